package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.Run;
import io.github.nnpt.io.PolynomialJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpandCommandTest {
    /** exp(3·exp(u) − 3) with u = x0 + 2·x1. At u = 0 its derivatives by u are 1, 3, 3 + 9 and 3 + 27 + 27. */
    private static final String NETWORK = """
            {"format": "nnpt-network", "version": 1, "layers": [
              {"weights": [[1, 2]], "activation": "exp"},
              {"weights": [[3]], "bias": [-3], "activation": "exp"},
              {"weights": [[1]], "activation": "identity"}]}
            """;

    private static final double[] DERIVATIVES = {1, 3, 6, 12, 24, 48, 57, 114, 228, 456};

    /** A few roundings of numbers below 500. */
    private static final Offset<Double> ROUNDING = within(1e-12);

    @TempDir
    Path folder;

    private Path network;

    @BeforeEach
    void writeNetwork() throws IOException {
        network = Files.writeString(folder.resolve("net.json"), NETWORK);
    }

    private Polynomial parse(String json) throws IOException {
        return PolynomialJson.read(Files.writeString(folder.resolve("p.json"), json))
                .get();
    }

    @ParameterizedTest
    @ValueSource(strings = {"jets", "diagrams"})
    void eachMethodGivesTheDerivatives(String method) throws IOException {
        Polynomial result =
                parse(nnpt("expand", network, "--at", "-0.5,0.25", "--order", 3, "--method", method, "--format", "json")
                        .succeeds());
        assertThat(result.center()).containsExactly(-0.5, 0.25);
        assertThat(result.derivatives(0)).containsExactly(DERIVATIVES, ROUNDING);
    }

    @Test
    void theDefaultIsATableToSecondOrderAtTheOriginInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(nnpt("expand", network)).isEqualTo(new Run(0, """
                    output  order  term         derivative       coefficient
                    y0          0  1      1.0000000000e+00  1.0000000000e+00
                    y0          1  x0     3.0000000000e+00  3.0000000000e+00
                    y0          1  x1     6.0000000000e+00  6.0000000000e+00
                    y0          2  x0^2   1.2000000000e+01  6.0000000000e+00
                    y0          2  x0*x1  2.4000000000e+01  2.4000000000e+01
                    y0          2  x1^2   4.8000000000e+01  2.4000000000e+01
                    """, ""));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void csvHasARowForEachTermOrEachShare() {
        assertThat(nnpt("expand", network, "--format", "csv").succeeds())
                .startsWith("output,order,indices,term,derivative,coefficient\ny0,0,,1,1.0,1.0\n")
                .endsWith("y0,2,1 1,x1^2,48.0,24.0\n")
                .hasLineCount(7);
        assertThat(nnpt("expand", network, "--format", "csv", "--by-diagram").succeeds())
                .contains("y0,0,,1,value,1.0,1.0\n", "y0,2,0 0,x0^2,o(o),3.0,1.5\n", "y0,2,0 0,x0^2,o o,9.0,4.5\n");
    }

    @Test
    void theTableRanksDiagramsBySize() {
        assertThat(nnpt("expand", network, "--by-diagram").succeeds())
                .containsPattern("x0\\^2 +total +1.20*e\\+01.*\n +o o +9.0.* 75.0%\n +o\\(o\\) +3.0.* 25.0%\n");
    }

    @Test
    void theSharesAndTheValueAddUpToTheExpansion() throws IOException {
        JsonNode result = new ObjectMapper()
                .readTree(nnpt("expand", network, "--order", 3, "--by-diagram", "--format", "json")
                        .succeeds());
        Polynomial sum = Polynomial.ofDerivatives(
                new double[2], 0, new double[][] {{result.at("/value/0").asDouble()}});
        for (JsonNode share : result.get("diagrams")) {
            sum = sum.plus(parse(share.get("polynomial").toString()));
        }
        assertThat(result.get("diagrams"))
                .extracting(share -> share.get("order").asInt())
                .containsExactly(1, 2, 2, 3, 3, 3, 3, 3);
        assertThat(sum.derivatives(0)).containsExactly(DERIVATIVES, ROUNDING);
    }

    @Test
    void aNoteGoesToStandardError() throws IOException {
        Files.writeString(network, NETWORK.replace("exp", "relu"));
        Run run = nnpt("expand", network, "--at=1,1", "--format", "json");
        assertThat(parse(run.succeeds()).derivatives(0)).containsExactly(6, 3, 6, 0, 0, 0);
        assertThat(run.err()).startsWith("note: ").contains("piecewise linear");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--method=jets", "--method=diagrams", "--by-diagram"})
    void whatHasNoAnswerIsRefusedBeforeAnyOutput(String method) throws IOException {
        nnpt("expand", network, method, "--at=9,9", "--format=json").isRefused("net.json");
        nnpt("expand", network, method, "--order=5000").isRefused("limit");
        Files.writeString(network, NETWORK.replace("exp", "relu"));
        nnpt("expand", network, method).isRefused("net.json", "kink");
    }

    @Test
    void badOptionsAreNamed() {
        nnpt("expand", network, "--at=1,2,3").isRefused("--at has 3 numbers", "net.json has 2 inputs");
        for (String number : new String[] {"NaN", "1e999", "1f", "0x10", ""}) {
            nnpt("expand", network, "--at=1," + number).isRefused("--at: '" + number + "' is not a finite number");
        }
        nnpt("expand", network, "--order", -1).isRefused("--order must not be negative");
        nnpt("expand", network, "--by-diagram", "--method=jets").isRefused("--by-diagram needs diagrams");
        nnpt("expand", network, "--activation=wobble").isRefused("'wobble'", "choose from identity");
    }
}
