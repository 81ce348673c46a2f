package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.ROUNDING;
import static io.github.nnpt.ad.Closeness.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Cases in which plain arithmetic in doubles gives a wrong number. The values are exact, or from mpmath at 60 digits. */
class LostDigitsTest {
    private static void assertInDoubles(UnaryOperator<Jet> function, double x, int order, double expected) {
        assertThat(Jet.variables(order, x).apply(function).derivatives()[order])
                .isCloseTo(expected, withinPercentage(1e-9));
        assertPrecisely(function, x, order, expected);
    }

    private static void assertPrecisely(UnaryOperator<Jet> function, double x, int order, double expected) {
        assertThat(Precise.derivatives(function, x, order)[order]).isEqualTo(expected);
    }

    @Test
    void aCurvedInnerFunctionAtHighOrder() {
        assertInDoubles(x -> x.exp().log1p(), 3, 25, 29103937.108288195);
        assertInDoubles(x -> x.exp().atan(), 3, 25, -17224984174.709053);
        assertInDoubles(x -> x.exp().erfcx(), 3, 25, -60006557980.69813);
        assertInDoubles(x -> x.exp().negate().exprel(), 3, 25, 235747574429048768.0);
    }

    @Test
    void aNetworkAtHighOrder() {
        // softplus(log(1 + eˣ)) is log(2 + eˣ), which is softplus shifted by log 2.
        Layer softplus = Layer.of(new double[][] {{1}}, Activation.SOFTPLUS);
        double[] point = {3 + Math.log(2)};
        assertThat(Jets.expand(Mlp.of(softplus, softplus), point, 25).derivatives(0)[25])
                .isCloseTo(29103937.108288195, withinPercentage(1e-8));
        assertThat(Jets.prepare(Mlp.of(softplus, softplus), List.of(Partial.of(new int[25])))
                        .applyFlat(point)[0])
                .isCloseTo(29103937.108288195, withinPercentage(1e-8));
    }

    @Test
    void theWinningClass() {
        Jet y = Real.softmax(Jet.variables(1, 38, 0).toSeq()).head();
        assertRelative(y.derivatives(), ROUNDING, 1, 3.1391327920480296e-17, -3.1391327920480296e-17);
        assertThat(Real.logSoftmax(List.of(Scalar.of(38), Scalar.of(0))).head().value())
                .isCloseTo(-3.1391327920480296e-17, withinPercentage(1e-12));
        Jet sum = Jet.variables(2, 838, 800).apply((a, b) -> a.logSumExp(b));
        double tail = 3.1391327920480296e-17;
        assertRelative(sum.derivatives(), ROUNDING, 838, 1, tail, tail, -tail, tail);
    }

    @Test
    void theLogOfATail() {
        assertInDoubles(Jet::logSigmoid, -40, 2, -4.248354255291589e-18);
        assertPrecisely(x -> x.apply(Activation.SIGMOID).log(), -40, 2, -4.248354255291589e-18);

        UnaryOperator<Jet> argument = x -> x.negate().dividedBy(x.constant(2).sqrt());
        assertPrecisely(x -> argument.apply(x).erfc().dividedBy(2).log(), -40, 0, -804.6084420137538);
        assertInDoubles(
                x -> argument.apply(x)
                        .erfcx()
                        .dividedBy(2)
                        .log()
                        .minus(x.square().dividedBy(2)),
                -40,
                0,
                -804.6084420137538);
    }

    @Test
    void nearARemovableSingularity() {
        assertPrecisely(x -> x.sin().dividedBy(x), 0.001, 6, -0.14285708730159108);
        assertInDoubles(Jet::sinc, 0.001, 6, -0.14285708730159108);
        assertPrecisely(x -> x.expm1().dividedBy(x), 1e-6, 3, 0.25000020000008333);
        assertInDoubles(Jet::exprel, 1e-6, 3, 0.25000020000008333);
        assertInDoubles(Jet::sinc, 0, 4, 1.0 / 5);
        assertInDoubles(Jet::exprel, 0, 6, 1.0 / 7);
    }

    @Test
    void cancellationOverflowAndUnderflowOnTheWay() {
        assertPrecisely(x -> x.exp().sqrt(), 0.4, 22, 2.9120511011127707e-7);
        assertPrecisely(x -> x.times(x.log()), 1e-160, 2, 1 / 1e-160);
        assertPrecisely(Jet::sin, 3, 171, 0.9899924966004454);
    }

    @Test
    void aSingularityLeavesThePartialsOfOtherVariablesAlone() {
        Jet f = Jet.variables(2, 3, 0).apply((x, y) -> x.square().plus(y.sqrt()));
        assertThat(new double[] {f.derivative(0), f.derivative(0, 0), f.derivative(0, 1)})
                .containsExactly(6, 2, 0);
        assertThat(Double.isFinite(f.derivative(1))).isFalse();
        assertThat(Precise.expandIn(v -> List.of(v.get(0).square().plus(v.get(1).sqrt())), new double[] {3, 0}, 1, 0)
                        .gradient())
                .containsExactly(6);
        // Its argument has the same jet to first order, but here the partial by x does not exist.
        Jet cone = Jet.variables(1, 0, 0).apply((x, y) -> x.square().plus(y).sqrt());
        assertThat(cone.derivative(0)).isNaN();
    }

    @Test
    void aVariableExponentAtBaseZero() {
        Jet f = Jet.variables(1, 0, 0.5).apply((x, y) -> x.pow(y));
        assertThat(f.derivative(1)).isZero();
        assertThat(Double.isFinite(f.derivative(0))).isFalse();
    }

    @Test
    void aVanishingFactorMakesUpForAKinkButNotForAJump() {
        Activation softsign = Activation.of("softsign", x -> x.dividedBy(x.abs().plus(1)));
        Mlp neuron = Mlp.of(Layer.of(new double[][] {{1}}, softsign));
        assertThat(Jets.expand(neuron, new double[1], 1).gradient()).containsExactly(1);
        assertThat(Precise.expand(neuron, new double[1], 1).gradient()).containsExactly(1);
        assertThat(softsign.derivatives(0, 2)[2]).isNaN();
        assertThat(Derivatives.derivative(x -> x.dividedBy(x.abs().plus(1)), 0)).isEqualTo(1);
        assertThat(Derivatives.derivative(x -> x.times(x.signum()), 0)).isNaN();
        assertThat(Derivatives.gradient(x -> x.head().times(x.head().signum()), 0)[0])
                .isNaN();
    }

    @Test
    void minAndMaxFollowTheWinnerAndATieIsAKink() {
        Variables v = Jet.variables(1, 2, 3);
        assertThat(v.get(0).max(v.get(1)).derivatives()).containsExactly(3, 0, 1);
        assertRelative(v.get(0).min(v.get(1)).derivatives(), 0, 2, 1, 0);
        assertRelative(v.get(0).min(1).derivatives(), 0, 1, 0, 0);
        assertRelative(new double[] {v.get(0).max(2).derivative(1)}, 0, 0);
        assertThat(v.get(0).max(2).derivative(0)).isNaN();
    }
}
