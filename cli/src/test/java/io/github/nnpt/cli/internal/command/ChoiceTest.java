package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.io.NetworkJson;
import io.github.nnpt.io.PolynomialJson;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChoiceTest {
    private static final int WIDE = 3000;

    @TempDir
    Path folder;

    /** y0 = sin(Σ x) and y1 = exp(Σ (k + 1)·x_k). */
    private Path network;

    @BeforeEach
    void writeNetwork() {
        double[][] weights = new double[2][WIDE];
        Arrays.fill(weights[0], 1);
        Arrays.setAll(weights[1], k -> k + 1);
        Mlp mlp = Mlp.of(Layer.of(weights, new double[2], Vector.of(Activation.SIN, Activation.EXP)));
        network = NetworkJson.write(mlp, folder.resolve("wide.json")).get();
    }

    private Polynomial expand(Object... arguments) throws IOException {
        String json = nnpt(Vector.<Object>of("expand", "--format", "json")
                        .appendAll(Arrays.asList(arguments))
                        .toJavaArray())
                .succeeds();
        return PolynomialJson.read(Files.writeString(folder.resolve("taylor.json"), json))
                .get();
    }

    @ParameterizedTest
    @ValueSource(strings = {"jets", "diagrams"})
    void twoOfThousandsOfInputsReachOrderSix(String method) throws IOException {
        String at = "--at=0.5,0.25" + ",0".repeat(WIDE - 2);
        Polynomial taylor = expand(network, at, "--wrt", "x2,x1", "--outputs", "y1", "--order", 6, "--method", method);
        assertThat(taylor.inputNames()).containsExactly("x2", "x1");
        assertThat(taylor.outputNames()).containsExactly("y1");
        assertThat(taylor.center()).containsExactly(0, 0.25);
        assertThat(taylor.derivative(0, 0, 0, 0, 1, 1)).isCloseTo(81 * 4 * Math.E, within(1e-10));
    }

    @Test
    void verifyComparesWhatIsChosen() {
        nnpt("verify", network, "--wrt", "x[0:2]", "--outputs", "y0", "--order", 4)
                .succeeds();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x[0:3]        | x0 x1 x2
            x[7], x[:2]   | x7 x0 x1
            x[2998:]      | x2998 x2999
            """)
    void rangesAreHalfOpen(String wrt, String names) throws IOException {
        assertThat(expand(network, "--wrt", wrt, "--outputs", "y").inputNames().mkString(" "))
                .isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t          | there is no input 't'; the inputs are 'x0'
            x0,x[0:2]  | 'x0' is chosen twice
            x[2:2]     | is empty
            x[1:3001]  | reaches past the 3,000 inputs of 'x'
            """)
    void aBadChoiceIsExplained(String wrt, String cause) {
        nnpt("expand", network, "--wrt", wrt).isRefused("--wrt", cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"expand", "verify"})
    void aRefusalForSizeSuggestsAChoice(String command) {
        nnpt(command, network, "--order", 3).isRefused("the limit is", "--wrt");
    }

    @Test
    void aRefusalForSizeNamesAFixedBatch() throws IOException {
        nnpt("expand", graph(64, "Exp"), "--order", 6).isRefused("fixed batch", "64 samples of 3 each");
    }

    @Test
    void operatorsOfOtherOutputsDoNotMatter() throws IOException {
        Path model = graph(1, "Exp", "Unheard", "Sin");
        nnpt("expand", model).isRefused("'Unheard'", "would work: 'exp', 'sin'", "--outputs");
        Polynomial taylor = expand(model, "--at=1,2,3", "--outputs", "sin[1],exp", "--wrt", "x[1:]");
        assertThat(taylor.outputNames()).containsExactly("sin[1]", "exp[0]", "exp[1]", "exp[2]");
        assertThat(taylor.output(0).derivative(0, 0)).isCloseTo(-Math.sin(2), within(1e-15));
        assertThat(taylor.output(1).derivatives(0))
                .containsExactly(new double[] {Math.E, 0, 0, 0, 0, 0}, within(1e-15));
    }

    /** Each operator applies to x, of the shape batch × 3, and gives an output under its own name. */
    private Path graph(int batch, String... operators) throws IOException {
        OnnxGraph graph = new OnnxGraph(batch, 3);
        for (String operator : operators) {
            graph.output(operator.toLowerCase(Locale.ROOT), operator, "x");
        }
        return graph.saveAs(folder.resolve("model.onnx"));
    }
}
