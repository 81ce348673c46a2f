package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.ROUNDING;
import static io.github.nnpt.ad.Closeness.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that differentiation libraries get wrong. They are exact, or from mpmath at 60 digits. */
@SuppressWarnings("FloatingPointLiteralPrecision") // Digits of the true values, not of the nearest doubles.
class HardCasesTest {
    private static Jet at(double x, int order, UnaryOperator<Jet> function) {
        return Jet.variables(order, x).apply(function);
    }

    private static void assertActivation(Activation activation, double x, double tolerance, double... expected) {
        int order = expected.length - 1;
        assertRelative(activation.derivatives(x, order), tolerance, expected);
        assertRelative(at(x, order, t -> t.apply(activation)).derivatives(), tolerance, expected);
        Dual dual = Dual.variable(x).apply(activation);
        assertRelative(new double[] {dual.value(), dual.derivative()}, tolerance, expected[0], expected[1]);
    }

    @Test
    void wholePowersAtZero() {
        assertRelative(at(0, 3, x -> x.pow(2.0)).derivatives(), 0, 0, 0, 2, 0);
        assertRelative(at(0, 3, x -> x.pow(x.constant(2))).derivatives(), 0, 0, 0, 2, 0);
        assertRelative(at(0, 2, x -> x.pow(0.0)).derivatives(), 0, 1, 0, 0);
        assertRelative(at(0, 2, x -> x.pow(1e9)).derivatives(), 0, 0, 0, 0);
        assertRelative(at(0, 4, x -> x.pow(2.0).negate().exp()).derivatives(), 0, 1, 0, -2, 0, 12);
        assertThat(Dual.variable(0).pow(2.0)).isEqualTo(Dual.of(0, 0));
        assertThat(Dual.variable(0).pow(1.0)).isEqualTo(Dual.of(0, 1));
        assertThat(Dual.variable(0).pow(0.0)).isEqualTo(Dual.of(1, 0));
    }

    @Test
    void wholePowersOfANegativeBase() {
        assertRelative(at(-2, 4, x -> x.pow(3.0)).derivatives(), 0, -8, 12, -12, 6, 0);
        assertRelative(at(-2, 4, x -> x.pow(x.constant(3))).derivatives(), 0, -8, 12, -12, 6, 0);
        assertRelative(at(-2, 2, x -> x.pow(-1.0)).derivatives(), 0, -0.5, -0.25, -0.25);
        assertThat(Dual.variable(-2).pow(3.0)).isEqualTo(Dual.of(-8, 12));
    }

    @Test
    void aNegativeWholePower() {
        assertRelative(
                at(1.5, 2, x -> x.dividedBy(4).plus(1).pow(-2.0)).coefficients(),
                ROUNDING,
                64.0 / 121,
                -256.0 / 1331,
                768.0 / 14641);
    }

    @Test
    void aLargeExponentDoesNotCancel() {
        // C(100.5, 100), below coefficients of 1e29.
        assertRelative(new double[] {at(1, 100, x -> x.pow(100.5)).coefficients()[100]}, 1e-13, 11.326044280860541);
    }

    @Test
    void aPowerKeepsItsDerivativesWhereItsValueUnderflows() {
        assertRelative(at(1e-200, 3, x -> x.pow(2.5)).derivatives(), ROUNDING, 0, 2.5e-300, 3.75e-100, 1.875e100);
    }

    @Test
    void saturatedTails() {
        assertActivation(Activation.TANH, 20, ROUNDING, 1, 1.6993417021166356e-17, -3.3986834042332711e-17);
        assertActivation(Activation.SIGMOID, 40, ROUNDING, 1, 4.248354255291589e-18, -4.248354255291589e-18);
        assertActivation(Activation.SOFTPLUS, 37.5, ROUNDING, 37.5, 1, 5.175555005801868e-17);
        // Rounding x/√2 costs x² roundings.
        assertActivation(
                Activation.GELU, -10, 3e-14, -7.619853024160526e-23, -7.618400096464814e-22, -7.540706654172291e-21);
    }

    @Test
    void noOverflowOnTheWayToASmallResult() {
        double tail = 1.9151695967140057e-174;
        assertActivation(Activation.SIGMOID, -400, ROUNDING, tail, tail, tail);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-Double.MAX_VALUE, -1e200, -800, -100, 100, 800, 1e200, Double.MAX_VALUE})
    void activationsAreFiniteFarOut(double x) {
        for (Activation activation : Activation.builtIn().reject(a -> a.equals(Activation.EXP) && x > 700)) {
            assertThat(DoubleStream.of(activation.derivatives(x, 40)))
                    .as("%s", activation)
                    .allMatch(Double::isFinite);
            assertThat(DoubleStream.of(at(x, 200, t -> t.apply(activation)).coefficients()))
                    .as("%s", activation)
                    .allMatch(Double::isFinite);
        }
    }

    @Test
    void hugeAndTinyArgumentsKeepTheirScaleFreeDerivatives() {
        for (double scale : new double[] {1e-200, 1e200}) {
            double root = Math.sqrt(scale);
            assertRelative(at(1, 3, x -> x.times(scale).log()).derivatives(), ROUNDING, Math.log(scale), 1, -1, 2);
            assertRelative(at(1, 2, x -> x.times(scale).sqrt()).derivatives(), ROUNDING, root, root / 2, -root / 4);
            assertRelative(
                    at(1, 2, x -> x.times(scale).reciprocal()).derivatives(),
                    ROUNDING,
                    1 / scale,
                    -1 / scale,
                    2 / scale);
        }
        assertRelative(at(1, 3, x -> x.times(1e200).asinh()).derivatives(), ROUNDING, Math.log(2e200), 1, -1, 2);
        assertRelative(at(1, 2, x -> x.times(1e200).atan()).derivatives(), ROUNDING, Math.PI / 2, 1e-200, -2e-200);
        assertRelative(new double[] {Dual.of(1e200, 1e200).atan().derivative()}, ROUNDING, 1e-200);
    }

    @Test
    void specialFunctionsToAnyOrder() {
        double slope = 0.8787825789354448;
        assertRelative(
                at(0.5, 4, Jet::erf).derivatives(),
                ROUNDING,
                0.5204998778130465,
                slope,
                -slope,
                -slope,
                4.393912894677224);
        assertActivation(
                Activation.GELU, 0, ROUNDING, 0, 0.5, 0.7978845608028654, 0, -1.5957691216057307, 0, 7.180961047225788);
    }

    @Test
    void atan2() {
        Jet angle = Jet.variables(1, 3, -2).apply((y, x) -> y.atan2(x));
        assertRelative(angle.derivatives(), ROUNDING, 2.1587989303424642, -2.0 / 13, -3.0 / 13);
        assertRelative(at(1, 3, y -> y.atan2(y.constant(0))).derivatives(), 0, Math.PI / 2, 0, 0, 0);
        assertThat(Dual.variable(1).atan2(Dual.of(0, 0))).isEqualTo(Dual.of(Math.PI / 2, 0));
    }

    @Test
    void twoArgumentFunctionsHaveTheValuesOfMath() {
        List<Double> special =
                List.of(0.0, -0.0, 1.0, -2.0, 0.5, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN);
        special.crossProduct().forEach(pair -> {
            double a = pair._1;
            double b = pair._2;
            double[] expected = {
                Math.atan2(a, b), Math.hypot(a, b), Math.pow(a, b), Math.copySign(a, b), Math.IEEEremainder(a, b)
            };
            assertThat(Jet.variables(2, a, b).<double[]>apply(HardCasesTest::values))
                    .as("%s", pair)
                    .isEqualTo(expected);
            assertThat(values(Dual.of(a, 1), Dual.of(b, 1))).as("%s", pair).isEqualTo(expected);
            assertThat(values(Scalar.of(a), Scalar.of(b))).as("%s", pair).isEqualTo(expected);
        });
    }

    private static <T extends Real<T>> double[] values(T a, T b) {
        return List.of(a.atan2(b), a.hypot(b), a.pow(b), a.copySign(b), a.remainder(b))
                .toJavaStream()
                .mapToDouble(T::value)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void hypotAtAnyScale(double size) {
        double slope = Math.sqrt(0.5);
        double bend = 0.35355339059327376 / size;
        Jet radius = Jet.variables(2, size, size).apply((x, y) -> x.hypot(y));
        assertRelative(radius.derivatives(), ROUNDING, Math.sqrt(2) * size, slope, slope, bend, -bend, bend);
    }

    @Test
    void hypotKeepsASmallCurvatureNearAnAxis() {
        // ∂x² = y²/r³, which 1/r − x²/r³ would lose.
        Jet radius = Jet.variables(2, 1, 1e-10).apply((x, y) -> x.hypot(y));
        assertRelative(radius.derivatives(), ROUNDING, 1, 1, 1e-10, 1e-20, -1e-10, 1);
    }

    @Test
    void factorialsDoNotOverflow() {
        Jet geometric = at(0, 200, x -> x.negate().plus(1).reciprocal());
        assertThat(geometric.coefficients()).hasSize(201).containsOnly(1);
        assertThat(geometric.taylor(0.5)).isEqualTo(2);
        assertThat(Jets.polynomial(new double[1], List.of(geometric)).evaluate(0.5))
                .containsExactly(2);
        assertThat(geometric.derivative(new int[200])).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void anUnderflowedCoefficientGivesNoMadeUpDerivative() {
        for (double[] derivatives : List.of(at(0, 200, Jet::exp).derivatives(), Activation.EXP.derivatives(0, 200))) {
            assertRelative(new double[] {derivatives[170]}, 1e-13, 1);
            assertThat(DoubleStream.of(Arrays.copyOfRange(derivatives, 171, 201)))
                    .allMatch(d -> d.isNaN());
        }
        // 1/200! underflows, but 100²⁰⁰/200! does not.
        assertRelative(
                new double[] {at(0, 200, x -> x.times(100).cos()).coefficients()[200]}, 1e-13, 1.2679769534809625e25);
    }

    @Test
    void theCountsOfTheChainRuleDoNotOverflow() {
        // The derivatives of exp(eˣ − 1) are the Bell numbers, which count all terms of Faà di Bruno's formula.
        double[] ones = DoubleStream.generate(() -> 1).limit(21).toArray();
        for (Jet bell : List.of(
                at(0, 20, x -> x.expm1().exp()), at(0, 20, x -> x.expm1().compose(ones)))) {
            assertRelative(
                    Arrays.copyOfRange(bell.derivatives(), 17, 21),
                    ROUNDING,
                    82864869804.0,
                    682076806159.0,
                    5832742205057.0,
                    51724158235372.0);
        }
    }

    @Test
    void mixedPartials() {
        Jet f = Jet.variables(4, 0.1, 0.2, 0.3, 0.4)
                .apply((a, b, c, d) -> a.times(b).times(c).times(d).pow(2.0).sin());
        assertRelative(new double[] {f.derivative(3, 0, 2, 1)}, ROUNDING, 0.038399999982800732);
    }
}
