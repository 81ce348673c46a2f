package io.github.nnpt.ad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class MlpTest {
    private static final Layer MIXED = Layer.of(
            new double[][] {{1, 2}, {-1, 0.5}}, new double[] {0.5, 0}, Vector.of(Activation.SIN, Activation.EXP));
    private static final Layer SUM = Layer.of(new double[][] {{1, 3}}, Activation.IDENTITY);

    @Test
    void eachNeuronHasItsOwnActivation() {
        Mlp network = Mlp.of(MIXED, SUM);

        assertThat(network.evaluate(1, -1)[0]).isCloseTo(Math.sin(-0.5) + 3 * Math.exp(-1.5), within(1e-15));
        assertThat(network).hasToString("Mlp(2 → 2 sin/exp → 1 identity)").isEqualTo(Mlp.of(Vector.of(MIXED, SUM)));
    }

    @Test
    void isNotChangedThroughItsArrays() {
        double[][] weights = {{2}};
        Layer layer = Layer.of(weights, Activation.IDENTITY);
        weights[0][0] = layer.weights()[0][0] = layer.bias()[0] = 99;

        assertThat(Mlp.of(layer).evaluate(3)).containsExactly(6);
    }

    @Test
    void refusalsNameThePlace() {
        assertThatThrownBy(() -> Mlp.of(SUM, MIXED)).hasMessage("layer 1 takes 2 inputs, but layer 0 has 1 neurons");
        assertThatThrownBy(() -> Layer.of(new double[][] {{1, 2}, {3}}, Activation.TANH))
                .hasMessage("neuron 1 has 1 weights, but neuron 0 has 2");
        assertThatThrownBy(() -> Layer.of(new double[][] {{1, Double.NaN}}, Activation.TANH))
                .hasMessage("weight 1 of neuron 0 is NaN");
    }
}
