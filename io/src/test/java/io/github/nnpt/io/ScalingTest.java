package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Partial;
import io.github.nnpt.io.internal.onnx.GraphBuilder;
import io.github.nnpt.io.internal.weights.StateDict;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScalingTest {
    private static final double[] AT = {7};

    @TempDir
    Path folder;

    /** The activation of x itself. */
    private Model neuron(Activation activation) throws IOException {
        Path file = Files.write(
                folder.resolve("neuron"), new StateDict().layer("0", 1, 1).bytes());
        return Models.read(file, Vector.of(activation)).get();
    }

    private static Model scaled(Model model) {
        return model.withInputScaling(new double[] {5}, new double[] {4})
                .flatMap(inner -> inner.withOutputScaling(new double[] {10}, new double[] {-3}))
                .get();
    }

    @Test
    void derivativesComeInTheUsersUnits() throws IOException {
        GraphBuilder g = new GraphBuilder();
        Path graph = Files.write(
                folder.resolve("graph"),
                g.outputs(g.node("Sin", g.input("x", -1, 1))).bytes());
        double[] right = {10 - 3 * Math.sin(0.5), -3 * Math.cos(0.5) / 4, 3 * Math.sin(0.5) / 16};
        for (Model plain :
                List.of(Models.read(graph).get(), neuron(Activation.SIN), neuron(Activation.of("own", Jet::sin)))) {
            Model model = scaled(plain);
            Seq<Partial> partials = Vector.of(Partial.of(), Partial.of(0), Partial.of(0, 0));
            assertThat(model.inputNames()).isEqualTo(plain.inputNames());
            assertThat(model.expand(AT, 2).get().derivatives(0)).containsExactly(right, within(1e-14));
            assertThat(model.expandPrecisely(AT, 2).get().derivatives(0)).containsExactly(right, within(1e-14));
            assertThat(model.prepare(partials).get().applyFlat(AT)).containsExactly(right, within(1e-14));
            assertThat(model.network().get().evaluate(AT)[0]).isCloseTo(right[0], within(1e-14));
        }
    }

    @Test
    void aLargeOffsetCostsNoDigits() throws IOException {
        Model model = neuron(Activation.SIN)
                .withInputScaling(new double[] {1e12}, new double[] {3})
                .get();
        assertThat(model.expand(new double[] {1e12 + 1}, 0).get().derivative())
                .isCloseTo(Math.sin(1 / 3.0), within(1e-15));
    }

    @Test
    void refusesScalesThatDoNotFit() throws IOException {
        Model model = neuron(Activation.SIN);
        assertThat(model.withInputScaling(AT, new double[1]).getLeft().message())
                .contains("scale of input 'x0' is 0");
        assertThat(model.withOutputScaling(AT, new double[2]).getLeft().message())
                .contains("do not fit 1 output");
    }

    /** The values at −0.5 are Python's. */
    @ParameterizedTest
    @CsvSource({
        "Swish,-0.18877033439907271",
        "linear,-0.5",
        "leaky-relu,-0.005",
        "LeakyReLU(0.2),-0.1",
        "leaky_relu:0,0",
        "sin:30,-0.6502878401571168",
        "sine(30*x),-0.6502878401571168",
        "tanh*-2,0.7615941559557649"
    })
    void activationsTakeAliasesAndFactors(String spelling, double value) throws IOException {
        Activation activation = Models.activation(spelling).get();
        assertThat(activation.apply(-0.5)).isCloseTo(value, within(1e-15));
        assertThat(neuron(activation).expand(new double[] {-0.5}, 0).get().derivative())
                .isCloseTo(value, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "wobble", "sin:", "sin:1e999", "leaky-relu(2x)"})
    void otherSpellingsAreRefused(String spelling) {
        assertThat(Models.activation(spelling).getLeft().message()).contains("unknown activation");
    }
}
