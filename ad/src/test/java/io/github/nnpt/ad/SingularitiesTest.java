package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.assertRelative;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract in the Javadoc of {@link Real}. */
class SingularitiesTest {
    private static Jet at(String function, double x) {
        return Functions.apply(function, Jet.variables(4, x).get(0));
    }

    private static void assertEndsAt(Jet jet, int rank) {
        double[] derivatives = jet.derivatives();
        assertThat(DoubleStream.of(derivatives).skip(rank)).isNotEmpty().noneMatch(Double::isFinite);
    }

    @ParameterizedTest
    @CsvSource({
        "sqrt,0,0",
        "cbrt,0,0",
        "root7,0,0",
        "log,0,-Infinity",
        "log10,0,-Infinity",
        "log1p,-1,-Infinity",
        "reciprocal,0,Infinity",
        "pow-2,0,Infinity",
        "abs,0,0",
        "relu,0,0",
        "signum,0,0",
        "floor,2,2",
        "ceil,2,2",
        "rint,2.5,2",
        "acos,1,0",
        "asin,-1,-1.5707963267948966",
        "acosh,1,0",
        "atanh,1,Infinity"
    })
    void whereNoSeriesExistsThereIsAValueAndNoDerivative(String function, double x, double value) {
        assertThat(at(function, x).value()).isEqualTo(value);
        assertEndsAt(at(function, x), 1);
        assertThat(Double.isFinite(Functions.apply(function, Dual.variable(x)).derivative()))
                .isFalse();
    }

    @Test
    void aSingularOrderLeavesTheLowerOnesSound() {
        assertThat(Jet.variables(3, 0).get(0).pow(2.5).derivatives()).containsExactly(0, 0, 0, POSITIVE_INFINITY);
        Jet nested =
                Jet.variables(4, 0).apply(x -> x.sin().pow(2.5).plus(x).exp().times(x.plus(2)));
        assertRelative(Arrays.copyOf(nested.derivatives(), 3), 0, 2, 3, 4);
        assertEndsAt(nested, 3);
        assertRelative(Arrays.copyOf(at("elu", 0).derivatives(), 2), 0, 0, 1);
        assertEndsAt(at("elu", 0), 2);
    }

    @Test
    void aPowerOfZeroWithAVariableExponent() {
        Jet power = Jet.variables(3, 0, 2.5).apply((x, y) -> x.pow(y));
        assertRelative(Arrays.copyOf(power.derivatives(), 6), 0, 0, 0, 0, 0, 0, 0);
        // Only ∂³/∂x³ is missing: the lower derivatives by x vanish for every y nearby.
        assertThat(power.derivative(0, 0, 0)).isNaN();
        assertRelative(Arrays.copyOfRange(power.derivatives(), 7, 10), 0, 0, 0, 0);
        assertRelative(
                Jet.variables(3, 0.5)
                        .get(0)
                        .constant(0)
                        .pow(Jet.variables(3, 0.5).get(0))
                        .derivatives(),
                0,
                0,
                0,
                0,
                0);
    }

    @Test
    void twoArgumentFunctionsHaveNoDerivativeAtTheirSingularities() {
        Variables origin = Jet.variables(2, 0, 0);
        assertEndsAt(origin.apply((x, y) -> x.hypot(y)), 1);
        assertEndsAt(origin.apply((x, y) -> x.atan2(y)), 1);
        assertEndsAt(origin.apply((x, y) -> x.pow(y)), 1);
        assertThat(origin.apply((x, y) -> x.plus(1).copySign(y)).toString())
                .endsWith("1.0, ∂[0] = 1.0, ∂[1] = NaN, ∂[0, 1] = NaN, ∂[1, 1] = NaN)");
        assertEndsAt(origin.apply((x, y) -> x.plus(1).remainder(y.plus(2))), 1);
        assertEndsAt(origin.apply((x, y) -> x.minus(2).pow(y.plus(2))), 1);
    }

    @Test
    void aKinkIsNotHiddenByAVanishingSlope() {
        // √(x⁴) = x² has the second derivative 2, which a jet of order 3 cannot know. Zero would be made up.
        assertEndsAt(Jet.variables(3, 0).apply(x -> x.pow(4).sqrt()), 1);
    }

    @Test
    void aFunctionOfAConstantIsAConstant() {
        assertThat(Jet.constant(2, 3, 0).sqrt()).isEqualTo(Jet.constant(2, 3, 0));
        assertThat(Dual.variable(1).constant(0).abs()).isEqualTo(Dual.of(0, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "log,-1",
        "log10,-1",
        "log1p,-2",
        "sqrt,-1",
        "pow2.5,-1",
        "asin,2",
        "acosh,0.5",
        "acosh,-3",
        "atanh,2",
        "atanh,-2"
    })
    void outsideTheDomainEverythingIsNaN(String function, double x) {
        assertThat(DoubleStream.of(at(function, x).derivatives())).allMatch(d -> d.isNaN());
    }

    @Test
    void nanGivesNaN() {
        for (String function : Functions.<Jet>all().keySet()) {
            assertThat(DoubleStream.of(at(function, NaN).derivatives()))
                    .as(function)
                    .allMatch(d -> d.isNaN());
        }
    }

    @Test
    void atInfinityFunctionsHaveTheirLimits() {
        for (String function : List.of("gelu", "gelu-tanh", "softplus", "silu", "mish", "relu", "elu")) {
            assertThat(at(function, POSITIVE_INFINITY)).as(function).isEqualTo(series(POSITIVE_INFINITY, 1));
            assertThat(at(function, NEGATIVE_INFINITY))
                    .as(function)
                    .isEqualTo(series(function.equals("elu") ? -1 : 0, 0));
        }
        for (String function : List.of("tanh", "sigmoid", "erf")) {
            assertThat(at(function, POSITIVE_INFINITY)).as(function).isEqualTo(series(1, 0));
        }
        for (String function : List.of("log", "sqrt", "asinh")) {
            assertThat(at(function, POSITIVE_INFINITY)).as(function).isEqualTo(series(POSITIVE_INFINITY, 0));
        }
        assertThat(at("atan", NEGATIVE_INFINITY)).isEqualTo(series(-Math.PI / 2, 0));
        assertThat(at("exp", NEGATIVE_INFINITY)).isEqualTo(series(0, 0));
        assertThat(at("reciprocal", POSITIVE_INFINITY)).isEqualTo(series(0, 0));
        assertThat(at("sin", POSITIVE_INFINITY).value()).isNaN();
    }

    private static Jet series(double value, double slope) {
        return Jet.ofDerivatives(1, 4, new double[] {value, slope, 0, 0, 0});
    }

    @ParameterizedTest
    @ValueSource(
            doubles = {NEGATIVE_INFINITY, -1e200, -800, -1, -0.0, 0, 1e-310, 0.5, 1, 3, 800, POSITIVE_INFINITY, NaN})
    void scalarsDualsAndJetsAgreeEverywhere(double x) {
        Functions.<Jet>all().forEach((name, function) -> {
            Jet first = Jet.variables(1, x).apply(function);
            assertThat(Functions.apply(name, Dual.variable(x)))
                    .as(name)
                    .isEqualTo(Dual.of(first.value(), first.derivative(0)));
            Double value = Functions.apply(name, Scalar.of(x)).value();
            assertThat(List.of(
                            first.value(), Jet.variables(3, x).apply(function).value()))
                    .as(name)
                    .containsOnly(value);
        });
    }

    @Test
    void anActivationKnowsItsKinks() {
        assertThat(Activation.builtIn().reject(a -> a.isSmoothAt(0, 0))).isEmpty();
        assertThat(Activation.builtIn().reject(a -> a.isSmoothAt(-0.0, 1))).containsExactly(Activation.RELU);
        assertThat(Activation.builtIn().reject(a -> a.isSmoothAt(0, 2)))
                .containsExactly(Activation.ELU, Activation.RELU);
        assertThat(Activation.builtIn().reject(a -> a.isSmoothAt(Double.MIN_VALUE, 9)))
                .isEmpty();
        assertThat(Activation.of("abs", Jet::abs).isSmoothAt(0, 1)).isFalse();
    }
}
