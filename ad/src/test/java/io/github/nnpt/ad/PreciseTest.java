package io.github.nnpt.ad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** {@link AccuracyTest} and {@link LostDigitsTest} hold its numbers to mpmath. */
class PreciseTest {
    private static void assertRefused(UnaryOperator<Jet> function, double x, int order, String... words) {
        assertThatThrownBy(() -> Precise.derivatives(function, x, order))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void twoPrecisionsThatAgreeDoNotFoolIt() {
        assertThat(Precise.derivatives(x -> x.exp().plus(1).log(), -300, 0)).containsExactly(5.148200222412013e-131);
        assertThat(Precise.derivatives(x -> x.plus(1e300).minus(1e300), 0.1, 1)).containsExactly(0.1, 1);
    }

    @Test
    void whatCancelsIsZero() {
        Closeness.assertRelative(
                Precise.derivatives(x -> x.sin().square().plus(x.cos().square()), 0.7, 3), 0, 1, 0, 0, 0);
    }

    @Test
    void mixedPartialsAndNetworks() {
        Polynomial f = Precise.taylor(x -> x.reduce(Jet::times).square().sin(), new double[] {0.1, 0.2, 0.3, 0.4}, 4);
        assertThat(f.derivative(0, 1, 2, 3)).isEqualTo(0.038399999982800734);
        Mlp network = Mlp.of(
                Layer.of(new double[][] {{1}, {1}}, Activation.TANH),
                Layer.of(new double[][] {{1, 1}}, Activation.TANH));
        assertThat(Precise.expand(network, new double[] {0.5}, 4).derivatives(0))
                .containsExactly(
                        0.7278944044432927,
                        0.7395278459415461,
                        -2.3768705481620063,
                        6.320788458978916,
                        -0.8376263645922014);
    }

    @Test
    void calculusAndBranchesOnTheValue() {
        assertThat(Precise.derivatives(x -> x.pow(3).differentiate(0).integrate(0), 2, 2))
                .containsExactly(0, 12, 12);
        assertThat(Precise.derivatives(x -> x.value() > 1 ? x.square() : x, 3, 1))
                .containsExactly(9, 6);
        assertThat(Precise.expand(x -> List.of(x.head().toDegrees(), x.head().scalb(3)), new double[] {1}, 0)
                        .evaluate(1))
                .containsExactly(57.29577951308232, 8);
    }

    @Test
    void itSaysWhatItCannotGive() {
        assertRefused(Jet::abs, 0, 1, "no derivative of order 1");
        assertRefused(x -> x.pow(2.5), 0, 3, "no derivative of order 3");
        assertRefused(Jet::log, -1, 1, "no finite value");
        assertRefused(Jet::reciprocal, 1e-200, 2, "derivative [0] of the function is beyond the range of a double");
        assertRefused(x -> x.exp().log().minus(2).abs(), 2, 1, "derivative [0] of the function did not settle");
        assertThatThrownBy(() -> Precise.taylor(x -> x.head().sin(), new double[] {3}, 171))
                .hasMessageContaining("underflow");
        assertRefused(x -> x.compose(1, 2), 0, 1, "compose");
        assertRefused(x -> x.plus(Jet.ofCoefficients(1, 1, new double[] {1, 2})), 0, 1, "written down in doubles");
        assertThatThrownBy(() ->
                        Precise.expand(Mlp.of(Layer.of(new double[][] {{1}}, Activation.RELU)), new double[1], 1))
                .hasMessageContaining("layer 0, neuron 0");
        assertThatThrownBy(
                        () -> Precise.expand(Mlp.of(Layer.of(new double[99][99], Activation.TANH)), new double[99], 4))
                .hasMessageContaining("the limit is");
    }
}
