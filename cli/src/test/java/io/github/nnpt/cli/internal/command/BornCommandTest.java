package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.Run;
import io.github.nnpt.io.PolynomialJson;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BornCommandTest {
    /** Scripts read these keys, so every release has to write them. */
    private static final Path STORED_SUMMARY = Path.of("src/test/resources/version1/summary.json");

    @TempDir
    Path folder;

    @Test
    void aSmallRunLearnsTheSeriesAndLeavesMembersThatVerify() throws IOException {
        Run run = nnpt("born", "--order=2", "--members=2", "--epochs=3", "--hidden=48,48", "--out", folder);

        assertThat(run.succeeds())
                .contains("2.935951e-5", "(2.83 ± 0.17)e-5", "0.152%", "0 by construction", "‖U‖ ≤ 1")
                .containsPattern("\n2 +2 +2 +[\\d.]+% +0.438% ")
                .containsPattern("\n3 +2 +2 +- +- ");
        assertThat(run.err())
                .hasLineCount(6)
                .contains("round 3/3, member 2/2: trained")
                .doesNotContain("\r");
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        assertThat(summary.get("format").asText()).isEqualTo("nnpt-summary");
        assertThat(keys("", summary)).containsAll(keys("", new ObjectMapper().readTree(STORED_SUMMARY.toFile())));
        assertThat(summary.get("warnings")).isEmpty();
        assertThat(summary.get("stages"))
                .extracting(stage -> stage.get("order").asInt())
                .containsExactly(1, 2, 2);
        assertThat(summary.at("/configuration/rounds/0/hidden").asText()).isEqualTo("48,48");
        assertThat(summary.at("/alpha/mean").asDouble()).isCloseTo(2.93595e-5, withinPercentage(0.1));
        assertThat(summary.at("/beta/mean").asDouble()).isCloseTo(-2.79972e-8, withinPercentage(2));
        Polynomial proxy = PolynomialJson.read(folder.resolve("proxy.json")).get();
        assertThat(proxy.derivative(31))
                .isCloseTo((32.0 * 32 * 32 - 31 * 31 * 31) / (3 * 32 * 32 * 32), withinPercentage(0.1));
        assertThat(proxy.terms(0)).allMatch(term -> term.standardError().isDefined());
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
        nnpt("verify", folder.resolve(summary.at("/stages/2/members/0/file").asText()), "--order=3")
                .succeeds();
    }

    @Test
    void thePreciseRecipeReachesTheLastDigitsAndResumes() throws IOException {
        Object[] command = {"born", "--recipe=precise", "--order=2", "--epochs=6", "--out", folder};
        Run run = nnpt(command);

        assertThat(run.succeeds()).contains("within 3 stderr", "radius").doesNotContain("MAPE", "by construction");
        assertThat(run.err()).contains("round 1: trained").doesNotContain("warning");
        Polynomial proxy = PolynomialJson.read(folder.resolve("proxy.json")).get();
        // The integrals of r² over the last step, and of r² over the first times that of r over the last.
        assertThat(proxy.derivative(31)).isCloseTo(2977.0 / (3 * 32768), within(1e-15));
        assertThat(proxy.derivative(0, 31)).isCloseTo(-2.0 / (3 * 32768) * 63 / 2048, within(1e-12));
        assertThat(proxy.standardError(0, 31).get()).isBetween(1e-15, 1e-12);
        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        assertThat(summary.at("/relativeErrors/1/covered").asDouble()).isBetween(0.95, 1.0);
        assertThat(summary.at("/samples/1/calls").asInt()).isEqualTo(1601 + 2 * (4 * 529 + 1000));
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("mirror image")
                .doesNotContain("MAPE");
        Path last =
                folder.resolve(summary.at("/stages/" + (summary.get("stages").size() - 1) + "/members/0/file")
                        .asText());
        assertThat(nnpt("verify", last, "--order=2").succeeds()).doesNotContain("user-defined");

        byte[] first = Files.readAllBytes(folder.resolve("proxy.json"));
        Files.delete(last);
        Run again = nnpt(command);
        again.succeeds();
        assertThat(again.err()).contains("round 1: restored").containsOnlyOnce("trained");
        assertThat(folder.resolve("proxy.json")).hasBinaryContent(first);
        nnpt("born", "--recipe=precise", "--order=2", "--out", folder).isRefused("--epochs");
    }

    private static Set<String> keys(String path, JsonNode node) {
        Set<String> keys = new HashSet<>(Set.of(path));
        node.properties().forEach(field -> keys.addAll(keys(path + "/" + field.getKey(), field.getValue())));
        if (node.isArray()) {
            node.forEach(item -> keys.addAll(keys(path, item)));
        }
        return keys;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--members=0 | --members",
                "--epochs=-1 | --epochs",
                "--order=-1 | --order",
                "--order=0 | --order",
                "--order=9 | limit",
                "--threads=0 | --threads",
                "--hidden=8,0 | --hidden",
                "--hidden=8,,8 | --hidden",
                "--hidden=4096,4096,4096 | limit",
                "--recipe=best | --recipe",
                "--recipe=precise --order=0 | --order must be from 1 to 4",
                "--recipe=precise --order=5 | --order must be from 1 to 4",
                "--recipe=precise --members=2 | --members",
                "--recipe=precise --hidden=8 | --hidden"
            })
    void aBadOptionIsRefusedBeforeAnythingIsWritten(String options, String named) {
        nnpt(Vector.<Object>of("born", "--out", folder.resolve("out"))
                        .appendAll(Vector.of(options.split(" ", -1)))
                        .toJavaArray())
                .isRefused(named);

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFolderThatCannotBeMadeIsRefusedBeforeTraining() throws IOException {
        Path file = Files.writeString(folder.resolve("taken"), "mine");

        nnpt("born", "--out", file.resolve("out")).isRefused("taken", "output folder");

        assertThat(file).hasContent("mine");
    }
}
