package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.cli.Run;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.verify.CrossValidation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
    private static final String NETWORK = """
            {"format": "nnpt-network", "version": 1, "layers": [
              {"weights": [[0.5, -1.0], [0.25, 2.0]], "bias": [0.0, 0.3], "activation": "gelu"},
              {"weights": [[1.5, -0.75]], "activation": "tanh"}]}""";

    @TempDir
    Path folder;

    @Test
    void soundNetworkPassesAtOrderThreeByDefault() throws IOException {
        assertThat(nnpt("verify", saved(NETWORK), "--at=-0.5,1").succeeds())
                .endsWith("OK: jets, diagrams, forests and Commons Math agree to order 3.\n");
    }

    @Test
    void digitsAreCountedOnAChain() throws IOException {
        assertThat(nnpt("verify", saved(NETWORK), "--at=-0.5,1").succeeds())
                .containsPattern("order +digits +worst term.*\\n0 +1[456] .*\\n1 +1[456] ");
    }

    @Test
    void aGraphFailsOnlyWhereItLosesItsDigitsAndThePreciseModeHasThem() throws IOException {
        Path file = new OnnxGraph(1, 2)
                .node("sine", "Sin", "x")
                .node("sinc", "Div", "sine", "x")
                .output("y", "ReduceProd", "sinc")
                .saveAs(folder.resolve("sinc.onnx"));
        assertThat(nnpt("verify", file, "--at=1,2").succeeds()).contains("OK: every order to 3 has at least 1");

        Run lost = nnpt("verify", file, "--at=0.001,1e-200", "--wrt=x[0]", "--order=6");
        assertThat(lost.code()).isEqualTo(1);
        assertThat(lost.out())
                .containsPattern("\\n6 +0 +0 .* -0.14285708730159108\\n")
                .contains("DIGITS LOST");
        assertThat(nnpt("verify", file, "--at=0.001,1", "--order=6").code()).isEqualTo(1);
        assertThat(nnpt("expand", file, "--at=0.001,1e-200", "--wrt=x[0]", "--order=6", "--precise", "--format=csv")
                        .succeeds())
                .contains(",-0.14285708730159108,");
        nnpt("expand", file, "--precise").isRefused("sinc.onnx", "(Div, ", "no finite value");
        nnpt("expand", file, "--precise", "--by-diagram").isRefused("--precise");
    }

    /** tanh z + tanh(z′) with z′ one rounding from −z. Of the wider one, the precise mode takes only some inputs. */
    @ParameterizedTest
    @ValueSource(ints = {2, 40})
    void aChainWhoseTermsCancelPassesHoweverManyInputsItHas(int inputs) throws IOException {
        Path file = saved("""
                {"format": "nnpt-network", "version": 1, "layers": [
                  {"weights": [%s, %s], "bias": [0.3, -0.30000000000000004], "activation": "tanh"},
                  {"weights": [[1, 1]], "activation": "identity"}]}""".formatted(nCopies(inputs, 0.7), nCopies(inputs, -0.7)));

        String report = nnpt("verify", file, "--order=4").succeeds();

        assertThat(report).contains("Terms cancel, and the error is within").doesNotContain("DIGITS LOST");
        assertThat(report.contains("To save time")).isEqualTo(inputs > 2);
    }

    @Test
    void reportSaysWhatWasLeftOut() throws IOException {
        assertThat(nnpt("verify", saved(NETWORK), "--order=17").succeeds())
                .contains("Commons Math left out: order 17 is above its limit of 16.");
    }

    @Test
    void disagreementExitsWithOne() throws IOException {
        CrossValidation wrong = CrossValidation.of(
                        Mlp.of(Layer.of(new double[][] {{1}}, Activation.SIN)), new double[1], 1)
                .withCandidate("constant", (output, indices) -> 0);
        var out = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(out, OutputStream.nullOutputStream());
        assertThat(VerifyCommand.print(wrong, terminal)).isEqualTo(1);
        terminal.out().flush();
        assertThat(out.toString(UTF_8))
                .contains("DISAGREEMENT in constant: output 0, derivative [0] is 0.0, expected 1.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0.25, 2.0]  | [0.25]       | layers[0]
            [1.5, -0.75] | [1.5, 1, 1]  | layer
            -0.75        | NaN          | layers[1]
            tanh         | tanhh        | tanhh
            "version": 1 | "version": 2 | version
            gelu         | relu         | layer 0, neuron 0
            """)
    void badNetworkIsRefusedWithItsPlace(String sound, String spoilt, String place) throws IOException {
        nnpt("verify", saved(NETWORK.replace(sound, spoilt))).isRefused("net.json", place);
    }

    @Test
    void badRequestIsRefused() throws IOException {
        Path file = saved(NETWORK);
        nnpt("verify", file, "--at=1,2,3").isRefused("--at has 3 numbers", "2 inputs");
        nnpt("verify", file, "--order=-1").isRefused("--order");
        nnpt("verify", file, "--order=900").isRefused("order 900", "the limit is");
        nnpt("verify", folder.resolve("absent.json")).isRefused("absent.json");
    }

    private Path saved(String json) throws IOException {
        return Files.writeString(folder.resolve("net.json"), json);
    }
}
