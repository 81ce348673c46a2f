package io.github.nnpt.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as PyTorch, NumPy and Keras write them, against the derivatives that those frameworks give. */
class SavedModelsTest {
    /** Both sides work in double precision, through at most 14 layers. */
    private static final double TOLERANCE = 1e-12;

    @TempDir
    Path folder;

    static List<Arguments> files() throws IOException {
        List<Arguments> files = new ArrayList<>();
        for (String framework : List.of("torch/", "keras/")) {
            for (JsonNode model : new ObjectMapper()
                    .readTree(SavedModels.path(framework + "expected.json").toFile())) {
                model.path("files").forEach(file -> files.add(Arguments.of(framework + file.asText(), model)));
            }
        }
        return files;
    }

    private static double[] numbers(JsonNode list) {
        return Vector.ofAll(list).toJavaStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void everyEvaluationAgreesWithTheFramework(String file, JsonNode expected) {
        Model model = Fuzzer.orRefuse(
                SavedModels.read(file, expected.path("activation").asText()));
        double[] point = numbers(expected.path("point"));
        Seq<int[]> terms = Vector.tabulate(point.length, k -> new int[] {k})
                .prepend(new int[0])
                .appendAll(Vector.tabulate(point.length, k -> new int[] {0, k}));
        Polynomial taylor = Fuzzer.orRefuse(model.expand(point, 2));
        Polynomial precise = Fuzzer.orRefuse(model.expandPrecisely(point, 2));
        assertThat(taylor.outputs()).isEqualTo(expected.path("outputs").size());
        for (int k = 0; k < taylor.outputs(); k++) {
            int output = k;
            double[] right = numbers(expected.path("outputs").path(k));
            var rounding =
                    within(TOLERANCE * Arrays.stream(right).map(Math::abs).max().orElseThrow());
            for (Polynomial expansion : List.of(taylor.output(k), precise.output(k))) {
                assertThat(terms.toJavaStream()
                                .mapToDouble(expansion::derivative)
                                .toArray())
                        .containsExactly(right, rounding);
            }
            assertThat(model.prepare(terms.map(term -> Partial.of(term).ofOutput(output)))
                            .get()
                            .applyFlat(point))
                    .containsExactly(right, rounding);
            model.network()
                    .forEach(chain -> assertThat(chain.evaluate(point)[output]).isCloseTo(right[0], rounding));
        }
    }

    @ParameterizedTest
    @CsvSource({"torch/sequential.pt,''", "torch/frozen.pt,''", "torch/siren.pt,sin:30", "keras/nested.h5,''"})
    void aChainServesDiagrams(String file, String activation) {
        assertThat(SavedModels.read(file, activation).flatMap(Model::network).isRight())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"torch/sequential.pt", "torch/norms.pt", "keras/norms.keras", "keras/keras2.h5"})
    void aWholeFunctionNeedsNoNote(String file) {
        assertThat(SavedModels.read(file, "").get().notes(1)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            torch/unsorted.pth | tanh | be: linear 'head' (3 to 3), tanh, linear 'body' (3 to 3), tanh, linear 'tail' (3 to 3);
            torch/unsorted.pth | tanh | not applied: 'x_mean'
            torch/unsorted.pt | tanh | also holds 'Tanh', but not where
            torch/siren.pt | sin:30 | sin(30x)
            torch/aliased.pth | tanh | read once: 'layers.0.weight'
            torch/norms.pth | tanh | batch normalisation '1' (epsilon 1.0E-5), tanh
            torch/checkpoint.pth | tanh | under 'model' is read, and not 'ema'
            torch/checkpoint.pth | tanh | not applied: 'y_std'
            torch/state.npz | tanh | are not read: 'about'
            torch/pinn-traced.pt | "" | forward is given 'x' as [1, 3]
            torch/odd.pt | tanh | cannot be followed: operation 'torch.digamma'
            keras/chain.weights.h5 | tanh | does not hold the whole function
            keras/own-activation.keras | sin:30 | 'wave' is taken to be sin(30x)
            """)
    void notesSayWhatWasAssumed(String file, String activation, String words) {
        assertThat(SavedModels.read(file, activation).get().notes(1).mkString("\n"))
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            torch/state.pth | "" | does not store the activation of its 3 linear layers
            torch/state.pth | tanh,tanh,tanh,tanh | 4 activations do not fit 3 layers
            torch/siren.pt | "" | does not store the activation
            torch/unsorted.pt | "" | the module holds 'Tanh'
            torch/sequential.pt | relu | stores its own activations
            torch/sequential.pt | tanh,tanh,tanh | stores its own activations
            torch/activations.pt | leaky-relu:0.7 | stores its own activations
            torch/activations-traced.pt | leaky-relu:0.7 | stores its own activations
            keras/norms.h5 | linear | stores its own activations
            torch/odd.pt | "" | operation 'torch.digamma'
            torch/convolution.pth | tanh | '0.weight'
            torch/convolution.pt | "" | layer '0' is a 'Conv1d'
            torch/two.pth | tanh | several networks: 'actor', 'critic'
            torch/data.pt | tanh | holds no PyTorch layers
            torch/square.npz | tanh | whether a row of 'W' belongs to an input or to an output
            keras/lambda.keras | "" | Python code, which is never run
            keras/own-activation.keras | "" | only the name of its activation 'wave'
            keras/norms.h5 | gelu | stores its own activations
            """)
    void refusesWhatItWouldHaveToGuess(String file, String activation, String words) {
        assertThat(SavedModels.read(file, activation).getLeft().message()).contains(words);
    }

    private Either<Failure, Model> read(byte[] file, String activation) throws IOException {
        return Models.read(Files.write(folder.resolve("model"), file), SavedModels.activations(activation));
    }

    /** The pickle library itself would answer this call with an array, or refuse its argument. */
    @ParameterizedTest
    @ValueSource(strings = {"array\narray", "builtins\nbytearray", "os\nsystem", "java.lang\nProcessBuilder"})
    void aCallInAPickleIsOnlyData(String callee) throws IOException {
        String call = "\200\2c" + callee + "\nK\1K\2K\3\207R0";
        assertThat(read(SavedModels.withText("torch/state.pth", "data.pkl", "\200\2", call), "tanh")
                        .get()
                        .network())
                .isEqualTo(SavedModels.read("torch/state.pth", "tanh").get().network());
    }

    @Test
    void aKerasActivationNamedSinMayBeTheAuthorsOwn() throws IOException {
        byte[] file = SavedModels.withText("keras/own-activation.keras", "config.json", "wave", "sin");
        assertThat(read(file, "").get().notes(1).mkString()).endsWith("'sin' is taken to be sin");
        assertThat(read(file, "sin:30").get().notes(1).mkString()).endsWith("'sin' is taken to be sin(30x)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            return torch.frobenius_norm(x) | 0.6 | 0.8
            return torch.prod(torch.type_as(x, x), 1) | 4 | 3
            return torch.logsumexp(torch.log(x), [1]) | 0.14285714285714285 | 0.14285714285714285
            return torch.sum(torch.log10(x)) | 0.14476482730108395 | 0.10857362047581296
            return torch.sum(torch.log2(x)) | 0.4808983469629878 | 0.36067376022224085
            return torch.prod(torch.repeat(x, [1, 2, 1])) | 96 | 72
            return torch.prod(torch.hstack([x, torch.sign(torch.neg(x)), x]), 1) | 96 | 72
            return torch.bmm(torch.unsqueeze(x, 1), torch.unsqueeze(x, 2)) | 6 | 8
            a, b, = torch.split_with_sizes(torch.hstack([x, x]), [1, 3], 1);return torch.div(torch.sum(b), a) | -0.8888888888888888 | 0.6666666666666666
            """)
    void aScriptHasTheGradientOfItsFormula(String lines, double byFirst, double bySecond) throws IOException {
        Model model = script(lines.split(";", -1)).get();
        assertThat(model.expand(new double[] {3, 4}, 1).get().gradient())
                .containsExactly(new double[] {byFirst, bySecond}, within(1e-13));
    }

    @Test
    void aViewMustLieWithinItsStorage() throws IOException {
        assertThat(read(SavedModels.withEntry("torch/state.pth", "data/0", new byte[44]), "tanh")
                        .getLeft()
                        .message())
                .contains("tensor '0.weight': it needs 48 bytes of its storage, which has 44");
    }

    private Either<Failure, Model> script(String... lines) throws IOException {
        String code =
                "class Pinn(Module):\n  def forward(self, x: Tensor) -> Tensor:\n    " + String.join("\n    ", lines);
        return read(SavedModels.withEntry("torch/pinn-scripted.pt", "/__torch__.py", code.getBytes(ISO_8859_1)), "");
    }

    @Test
    void aDetachedTensorStillDependsOnTheInputs() throws IOException {
        Model model = script("return torch.mul(x, torch.detach(x))").get();
        assertThat(model.expand(new double[] {3, 4}, 1).get().output(0).gradient())
                .containsExactly(6, 0);
        assertThat(model.notes(1).last()).contains("detaches");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            for i in range(1000000000):;  pass;return x | limit of 100,000 statements
            return (self).forward(x, ) | nest deeper than the limit of 100
            for i in range(300):;  x = torch.t(x);return x | views of views deeper than the limit of 200
            y = torch.tanh_(torch.flatten(x));return x | may or may not share its memory
            return torch.digamma(torch.matmul(x, torch.ones([5, 1]))) | operation 'torch.digamma'
            return torch.index(x, [torch.gt(self.low, 0.5)]) | only with stored integers
            """)
    void aScriptIsFollowedOnlySoFar(String lines, String words) throws IOException {
        assertThat(script(lines.split(";", -1)).getLeft().message()).contains(words);
    }
}
