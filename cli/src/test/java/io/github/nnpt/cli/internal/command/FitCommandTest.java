package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
    @TempDir
    Path folder;

    private Path data;
    private Path out;

    /** E = exp((T − 300)/50) + 10⁶·p, about T = 300 and p = 0. */
    @BeforeEach
    void writeSamples() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("T,p,label,E\n");
        for (int row = 0; row < 300; row++) {
            double t = random.nextDouble(280, 320);
            double p = random.nextDouble(-1e-6, 1e-6);
            text.append(t + "," + p + ",run" + row + "," + (Math.exp((t - 300) / 50) + 1e6 * p) + "\n");
        }
        data = Files.writeString(folder.resolve("data.csv"), text);
        out = folder.resolve("out");
    }

    private Run fit(Object... more) {
        return nnpt(Vector.<Object>of(
                        "fit", data, "--target=e", "--members=3", "--epochs=100", "--hidden=16,16", "--out", out)
                .appendAll(Vector.of(more))
                .toJavaArray());
    }

    private byte[] proxy() throws IOException {
        return Files.readAllBytes(out.resolve("proxy.json"));
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(out.resolve("summary.json").toFile());
    }

    @Test
    void coefficientsComeInTheUsersUnitsUnderTheirNames() throws IOException {
        Run run = fit("--at=300,0");

        assertThat(run.succeeds()).contains("T^2", "beats the networks", "baseline.json");
        assertThat(run.err()).contains("left out column 'label'").doesNotContain("warning");
        for (String file : new String[] {"proxy.json", "baseline.json"}) {
            Polynomial polynomial = PolynomialJson.read(out.resolve(file)).get();
            assertThat(polynomial.inputNames()).containsExactly("T", "p");
            assertThat(polynomial.outputNames()).containsExactly("E");
            assertThat(polynomial.derivative(1)).isCloseTo(1e6, withinPercentage(0.1));
            assertThat(polynomial.derivative(0, 0)).isCloseTo(1 / 2500.0, withinPercentage(2));
        }
        assertThat(summary().at("/baseline/verdict").asText()).isEqualTo("least-squares-wins");
    }

    @Test
    void anOriginOutsideTheSamplesIsToldWithAPointThatServes() throws IOException {
        Run run = fit();

        run.succeeds();
        assertThat(run.err()).contains("warning: the point lies outside the samples in 'T'");
        String advice = summary().at("/warnings/1").asText();
        assertThat(advice).contains("without --at");
        fit(advice.substring(advice.indexOf("--at=")), "--force").succeeds();
        assertThat(summary().get("warnings")).isEmpty();
    }

    @Test
    void threadsAndTheWayTheFileWasSavedChangeNoByte() throws IOException {
        fit("--at=300,0", "--threads=1").succeeds();
        byte[] clean = proxy();
        Files.writeString(
                data,
                "Run 7\r\n\r\n"
                        + Files.readString(data)
                                .replace(',', ';')
                                .replace('.', ',')
                                .replace("\n", "\r\n"),
                UTF_16);
        out = folder.resolve("other");

        fit("--at=300,0", "--threads=3").succeeds();

        assertThat(proxy()).isEqualTo(clean);
    }

    @Test
    void aRunResumesFromWhatIsWholeAndEndsWithTheSameBytes() throws IOException {
        fit("--at=300,0").succeeds();
        byte[] whole = proxy();
        Path damaged = out.resolve("members/round1-member002.json");
        Files.writeString(damaged, Files.readString(damaged).replaceFirst("\\[-", "["));
        Files.writeString(out.resolve("members/round2-member001.json"), "{\"format\": \"nnpt-net");
        Files.delete(out.resolve("members/round3-member003.json"));
        Files.delete(out.resolve("proxy.json"));

        Run again = fit("--at=300,0", "--force");

        again.succeeds();
        assertThat(again.err().lines().filter(line -> line.contains("restored")))
                .hasSize(9);
        assertThat(again.err().lines().filter(line -> line.contains("training it again")))
                .hasSize(2);
        assertThat(proxy()).isEqualTo(whole);
    }

    @Test
    void changedSettingsOrDataAreNoticedAndNothingIsLost() throws IOException {
        fit("--at=300,0").succeeds();
        byte[] first = proxy();

        fit("--at=300,0", "--seed=2").isRefused("--seed was '1', is now '2'", "--force");
        fit("--at=301,0").isRefused("--at was");
        Files.writeString(data, Files.readString(data) + "300,0,extra,1\n");
        fit("--at=300,0").isRefused("the digest of the samples");
        assertThat(proxy()).isEqualTo(first);
        assertThat(fit("--at=300,0", "--force").err()).doesNotContain("restored");
        assertThat(proxy()).isNotEqualTo(first);
    }

    @Test
    void theCommandInTheSummaryRepeatsTheRun() throws IOException {
        fit("--at=300.5,1e-7", "--inputs=t,p", "--order=1").succeeds();
        byte[] first = proxy();
        Vector<String> words = Vector.of(
                        summary().at("/configuration/commandLine").asText().split(" "))
                .tail();
        out = folder.resolve("other");

        nnpt(words.update(1, data.toString()).append("--out=" + out).toJavaArray())
                .succeeds();

        assertThat(proxy()).isEqualTo(first);
    }

    @Test
    void badInputNamesThePlace() throws IOException {
        nnpt("fit", data, "--target=energy", "--out", out).isRefused("'energy'", "'T', 'p'");
        fit("--at=1").isRefused("--at has 1 number", "2 inputs");
        fit("--inputs=T,E").isRefused("'E'");
        Files.writeString(data, "T,E\n1,2\n2,3\n");
        fit().isRefused("data.csv", "too few rows");

        assertThat(out).doesNotExist();
    }
}
