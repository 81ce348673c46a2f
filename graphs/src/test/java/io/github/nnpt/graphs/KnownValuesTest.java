package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

/** Expansions whose values are exact or come from mpmath at 60 digits. Each is checked as a sum and share by share. */
class KnownValuesTest {
    /** The relative error that activations promise, as a percentage. */
    private static final double PERCENT = 1e-10;

    private static final double[][] ONE = {{1}};

    @Test
    void crossTermsBetweenHiddenLayers() {
        Mlp network = Mlp.of(
                Layer.of(new double[][] {{1}, {1}}, Activation.TANH),
                Layer.of(new double[][] {{1, 1}}, Activation.TANH));
        assertDerivatives(
                network,
                0.5,
                0.7278944044432927,
                0.7395278459415461,
                -2.3768705481620063,
                6.320788458978915,
                -0.8376263645922014);
    }

    @Test
    void saturatedTailsKeepTheirRelativeAccuracy() {
        assertDerivatives(buried(Activation.TANH), 20, 1, 1.6993417021166355e-17, -3.398683404233271e-17);
        assertDerivatives(buried(Activation.SIGMOID), 40, 1, 4.248354255291589e-18, -4.248354255291589e-18);
        assertDerivatives(buried(Activation.SOFTPLUS), 37.5, 37.5, 1, 5.175555005801868e-17);
        assertDerivatives(
                buried(Activation.GELU), -10, -7.619853024160526e-23, -7.618400096464814e-22, -7.540706654172292e-21);
    }

    @Test
    void nothingOverflowsOnTheWayToAFiniteResult() {
        double tiny = 1.9151695967140057e-174;
        assertDerivatives(buried(Activation.SIGMOID), -400, tiny, tiny, tiny);
        assertDerivatives(buried(Activation.TANH), 800, 1, 0, 0, 0, 0, 0);
        assertDerivatives(buried(Activation.TANH), -800, -1, 0, 0, 0, 0, 0);
        assertDerivatives(buried(Activation.SOFTPLUS), 800, 800, 1, 0, 0, 0, 0);
    }

    @Test
    void geluAtZero() {
        assertDerivatives(
                buried(Activation.GELU), 0, 0, 0.5, 0.7978845608028654, 0, -1.5957691216057306, 0, 7.180961047225788);
    }

    @Test
    void reluNetworkHasItsExactGradientAndNothingAbove() {
        assertDerivatives(twoRamps(), 2, 3 * 4 - 5 * 1, 3 * 2 - 5, 0, 0);
        assertDerivatives(twoRamps(), 0.5, 3, 3 * 2, 0, 0);
    }

    @Test
    void kinkIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> Diagrams.expand(twoRamps(), new double[] {1}, 1))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("layer 0", "neuron 1", "relu");
        assertDerivatives(twoRamps(), 1, 6);
    }

    @Test
    void eluHasOneDerivativeOnItsKink() {
        assertDerivatives(buried(Activation.ELU), 0, 0, 1);
        assertThatThrownBy(() -> Diagrams.expand(buried(Activation.ELU), new double[] {0}, 2))
                .hasMessageContainingAll("layer 1", "neuron 0", "elu");
    }

    @Test
    void singleLinearLayerIsItsOwnExpansion() {
        assertDerivatives(Mlp.of(Layer.of(new double[][] {{3}}, new double[] {1}, Activation.IDENTITY)), 2, 7, 3, 0);
    }

    @Test
    void userDefinedActivationsNeedNothingMore() {
        assertDerivatives(buried(Activation.of("bump", x -> x.pow(2.0).negate().exp())), 0, 1, 0, -2, 0, 12);
        assertDerivatives(buried(Activation.of("cube", x -> x.pow(3.0))), -2, -8, 12, -12, 6, 0);
    }

    @Test
    void singularOrderIsRefusedAndTheSoundOnesBelowItAreNot() {
        Mlp network = buried(Activation.of("power", x -> x.pow(2.5)));
        assertDerivatives(network, 0, 0, 0, 0);
        assertThatThrownBy(() -> Diagrams.expand(network, new double[1], 3))
                .hasMessageContaining("layer 1, neuron 0: power has no derivative of order 3");
    }

    @Test
    void overflowAndUnderflowAreRefused() {
        assertThatThrownBy(() -> Diagrams.expand(buried(Activation.EXP), new double[] {800}, 2))
                .hasMessage("layer 1, neuron 0: exp is not finite at 800.0");
        assertThatThrownBy(() -> Diagrams.expand(buried(Activation.EXP), new double[1], 200))
                .hasMessageContaining("underflow");
    }

    @Test
    void sumReachesOrdersWhoseFactorialOverflows() {
        Mlp geometric =
                buried(Activation.of("geometric", x -> x.negate().plus(1).pow(-1.0)));
        assertThat(Diagrams.expand(geometric, new double[1], 200).total().coefficient(new int[200]))
                .isCloseTo(1, withinPercentage(PERCENT));
    }

    @Test
    void nestedExponentialsGiveTheBellNumbers() {
        Mlp network = Mlp.of(Layer.of(ONE, Activation.EXP), Layer.of(ONE, new double[] {-1}, Activation.EXP));
        double[] bell = Diagrams.expand(network, new double[] {0}, 100).total().derivatives(0);
        assertThat(bell[10]).isCloseTo(115_975, withinPercentage(PERCENT));
        assertThat(bell[100]).isCloseTo(4.758539127676483e+115, withinPercentage(PERCENT));
    }

    /** 3·relu(2x) − 5·relu(x − 1). */
    private static Mlp twoRamps() {
        return Mlp.of(
                Layer.of(new double[][] {{2}, {1}}, new double[] {0, -1}, Activation.RELU),
                Layer.of(new double[][] {{3, -5}}, Activation.IDENTITY));
    }

    /** The activation between identities, so that its derivatives travel along propagators. */
    private static Mlp buried(Activation activation) {
        Layer identity = Layer.of(ONE, Activation.IDENTITY);
        return Mlp.of(identity, Layer.of(ONE, activation), identity, identity);
    }

    private static void assertDerivatives(Mlp network, double x, double... expected) {
        Expansion expansion = Diagrams.expand(network, new double[] {x}, expected.length - 1);
        for (Polynomial polynomial : List.of(expansion.total(), Networks.sumOfShares(expansion))) {
            double[] actual = polynomial.derivatives(0);
            for (int n = 0; n < expected.length; n++) {
                assertThat(actual[n] + 0.0).as("order %d", n).isCloseTo(expected[n], withinPercentage(PERCENT));
            }
        }
    }
}
