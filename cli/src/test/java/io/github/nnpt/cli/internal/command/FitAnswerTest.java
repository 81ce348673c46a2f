package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.Run;
import io.github.nnpt.io.PolynomialJson;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default method of {@code fit}. */
class FitAnswerTest {
    @TempDir
    Path folder;

    private Run fit(String header, int rows, IntFunction<String> row, Object... options) throws IOException {
        Path data = Files.write(
                folder.resolve("data.csv"), Vector.tabulate(rows, row::apply).prepend(header));
        return nnpt(Vector.<Object>of("fit", data, "--target=y", "--out", folder.resolve("out"), "--force")
                .appendAll(Vector.of(options))
                .toJavaArray());
    }

    private Polynomial result(String name) {
        return PolynomialJson.read(folder.resolve("out").resolve(name)).get();
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    }

    @Test
    void sevenRowsGiveOneAnswerEverywhere() throws IOException {
        String screen = fit("x,y", 7, k -> k + "," + k * k, "--at=x=4").succeeds();

        assertThat(screen)
                .contains("about x = 4", "coefficient", "Method: a polynomial of degree 2", "describe all rows");
        for (String file : new String[] {"proxy.json", "baseline.json"}) {
            assertThat(result(file).derivatives(0)).containsExactly(new double[] {16, 8, 2}, within(1e-13));
            assertThat(result(file).hasCovariance()).isTrue();
        }
        assertThat(summary().at("/stages/0/estimator").asText()).isEqualTo("global polynomial");
        assertThat(summary().at("/baseline/degree").asInt()).isEqualTo(2);
        assertThat(folder.resolve("out/members")).isDirectory();
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("The data of y", "a polynomial of degree 2")
                .doesNotContain("Hessian");
    }

    @Test
    void aColumnOfUncertaintiesIsNoticedAndThenUsed() throws IOException {
        IntFunction<String> row = k -> k + "," + (k % 2 == 0 ? "4.9" : "5.1") + ",0.1";
        assertThat(fit("x,y,y_err", 16, row, "--order=0", "--at=mean").err())
                .contains("'y_err' looks like the uncertainty of 'y'", "--sigma 'y_err'");

        assertThat(fit("x,y,y_err", 16, row, "--order=0", "--at=mean", "--sigma=y_err")
                        .succeeds())
                .contains("x = 7.5", "5.000 ± 0.025", "χ² per degree of freedom: 1.07 (16 over 15)");
        assertThat(result("proxy.json").inputNames()).containsExactly("x");
        assertThat(fit("x,y", 16, k -> k + (k % 2 == 0 ? ",4.90(10)" : ",5.10(10)"), "--order=0", "--sigma=y")
                        .succeeds())
                .contains("5.000 ± 0.025");
        fit("x,y,s", 5, k -> k + ",1," + (k == 2 ? 0 : 1), "--sigma=s").isRefused("'s'", "row 3");
    }

    @Test
    void forcesEnterWithTheirSign() throws IOException {
        IntFunction<String> row = k -> (k - 2) + "," + Math.pow(k - 2, 3) + "," + -3 * Math.pow(k - 2, 2);
        fit("x,y,f", 5, row, "--forces=f", "--order=5", "--at=1").succeeds();

        assertThat(result("proxy.json").derivatives(0)).containsExactly(new double[] {1, 3, 6, 6, 0, 0}, within(1e-9));
        fit("x,y,f", 5, row, "--gradient=f").isRefused("contradict", "sign");
        fit("x,y,f", 5, row, "--forces=f", "--members=2").isRefused("--forces need --method auto");
    }

    @Test
    void aMinimumIsFoundAndAMissingOneRefused() throws IOException {
        IntFunction<String> row = k -> 0.1 * k + "," + Math.pow(1 - Math.exp(1.37 - 0.1 * k), 2);

        assertThat(fit("r,y", 60, row, "--at=min").succeeds()).contains("The minimum lies at r = 1.3");
        assertThat(summary().at("/extremum/place/0").asDouble()).isCloseTo(1.37, within(1e-9));
        assertThat(result("proxy.json").derivative(0, 0)).isCloseTo(2, within(1e-8));
        fit("r,y", 60, row, "--at=max").isRefused("data.csv", "no maximum of 'y'");
    }
}
