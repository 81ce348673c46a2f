package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.assertNormwise;
import static io.github.nnpt.ad.Closeness.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlgebraTest {
    /** Thousands of roundings, in sums that cancel. */
    private static final double LAW = 1e-12;

    /** A dense map whose Jacobian is near the identity. */
    static Polynomial random(long seed, double[] center, int order, int outputs) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = Monomials.of(center.length, order).size();
        double[][] rows = new double[outputs][];
        for (int n = 0; n < outputs; n++) {
            rows[n] = random.doubles(size, -0.2, 0.2).toArray();
            rows[n][1 + n % center.length] += 1;
        }
        return Polynomial.ofCoefficients(center, order, rows);
    }

    private static double[] point(long seed, int size) {
        return new SplittableRandom(seed).doubles(size, -0.5, 0.5).toArray();
    }

    static double[] values(Polynomial polynomial) {
        return polynomial.evaluate(polynomial.center());
    }

    private static Polynomial series(double center, int order, UnaryOperator<Jet> function) {
        return Derivatives.taylor(x -> function.apply(x.head()), new double[] {center}, order);
    }

    private static Polynomial identity(double[] center, int order) {
        return Jets.polynomial(center, Jet.variables(order, center).toSeq());
    }

    private static void assertSame(Polynomial actual, Polynomial expected) {
        assertThat(actual.center()).containsExactly(expected.center());
        assertThat(actual.outputs()).isEqualTo(expected.outputs());
        for (int n = 0; n < expected.outputs(); n++) {
            assertNormwise(actual.coefficients(n), LAW, expected.coefficients(n));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 9", "2, 2", "2, 7", "3, 5", "5, 3"})
    void mapsFormAGroup(int variables, int order) {
        Polynomial h = random(1, point(2, variables), order, variables);
        Polynomial g = random(3, values(h), order, variables);
        Polynomial f = random(4, values(g), order, variables);

        assertSame(f.compose(g).compose(h), f.compose(g.compose(h)));
        assertSame(h.invert().compose(h), identity(h.center(), order));
        assertSame(h.compose(h.invert()), identity(values(h), order));
        assertSame(g.compose(h).invert(), h.invert().compose(g.invert()));
        assertThat(h.invert().inputNames()).isEqualTo(h.outputNames());
        assertThat(h.invert().outputNames()).isEqualTo(h.inputNames());
    }

    @Test
    void compositionAndEvaluationOnJetsAreTheChainRule() {
        double[] center = {0.3, -0.2, 0.5};
        UnaryOperator<Seq<Jet>> inner =
                x -> Vector.of(x.get(0).times(x.get(1)).sin(), x.get(2).exp().plus(x.get(0)));
        UnaryOperator<Seq<Jet>> outer = y ->
                Vector.of(y.get(0).dividedBy(y.get(1)), y.get(1).log(), y.get(0).cos());
        Seq<Jet> middle = inner.apply(Jet.variables(5, center).toSeq());
        Polynomial g = Jets.polynomial(center, middle);
        Polynomial f = Jets.polynomial(
                values(g), outer.apply(Jet.variables(7, values(g)).toSeq()));
        Polynomial direct = Jets.polynomial(center, outer.apply(middle));

        assertSame(f.compose(g), direct);
        assertSame(f.truncate(3).compose(g), direct.truncate(3));
        assertSame(f.truncate(0).compose(g), direct.truncate(0));
        assertSame(Jets.polynomial(center, f.evaluate(middle)), direct);
    }

    @Test
    void aPolynomialRunsOnEveryReal() {
        Polynomial cubic = Polynomial.ofCoefficients(new double[] {1}, 3, new double[][] {{1, 2, 0, 4}});

        assertThat(cubic.evaluate(Vector.of(Scalar.of(3))).head().value()).isEqualTo(37);
        assertThat(Derivatives.derivative(x -> cubic.evaluate(Vector.of(x)).head(), 3))
                .isEqualTo(50);
    }

    @Test
    void productsObeyLeibnizAndAreExactWhenExtended() {
        Polynomial a = random(1, point(2, 3), 4, 2);
        Polynomial b = random(3, point(2, 3), 3, 1);
        double[] x = point(4, 3);

        assertThat(a.times(b).order()).isEqualTo(3);
        assertSame(b.times(a), a.times(b));
        assertSame(
                a.times(b).differentiate(1),
                a.differentiate(1).times(b).truncate(2).plus(a.times(b.differentiate(1))));
        assertNormwise(
                a.extend(7).times(b.extend(7)).evaluate(x),
                LAW,
                Arrays.stream(a.evaluate(x)).map(y -> y * b.evaluate(x)[0]).toArray());
    }

    @Test
    void movingTheCenterAndFixingInputsKeepTheValues() {
        Polynomial p = random(1, point(2, 3), 5, 2);
        double[] x = point(3, 3);

        assertNormwise(p.recenter(point(4, 3)).evaluate(x), LAW, p.evaluate(x));
        assertSame(p.recenter(x).recenter(p.center()), p);
        assertNormwise(p.fix(1, x[1]).evaluate(x[0], x[2]), LAW, p.evaluate(x));
        assertNormwise(p.fix("x0", x[0]).fix("x2", x[2]).fix(0, x[1]).evaluate(), LAW, p.evaluate(x));
        assertThat(p.fix(1, 0).inputNames()).containsExactly("x0", "x2");
    }

    @Test
    void theIntegralStartsAtTheCenterAndTheDerivativeUndoesIt() {
        Polynomial p = random(1, point(2, 3), 4, 2);

        assertThat(p.integrate(1).differentiate(1)).isEqualTo(p);
        assertThat(p.integrate(1).evaluate(0.7, p.center()[1], 0.9)).containsExactly(0, 0);
        assertRelative(
                series(0, 4, t -> t.square().plus(1).reciprocal()).integrate(0).coefficients(0),
                1e-15,
                new double[] {0, 1, 0, -1.0 / 3, 0, 0.2});
    }

    @Test
    void pastTheRangeOfFactorialsCoefficientsStillHold() {
        Polynomial geometric = series(0, 300, x -> x.negate().plus(1).reciprocal());

        assertRelative(
                geometric.differentiate(0).coefficients(0),
                1e-13,
                IntStream.rangeClosed(1, 300).asDoubleStream().toArray());
    }

    /** W(x) = Σ (−n)ⁿ⁻¹ xⁿ/n!. */
    @Test
    void lambertsFunction() {
        double[] expected = new double[41];
        Arrays.setAll(expected, n -> n == 0 ? 0 : Math.pow(-n, n - 1));

        assertRelative(series(0, 40, w -> w.times(w.exp())).invert().derivatives(0), 1e-13, expected);
    }

    /** Lagrange's series of the eccentric anomaly E in the eccentricity e, where M = E − e·sin E. */
    @Test
    void keplersEquation() {
        double m = 0.7;
        Polynomial kepler = Derivatives.taylor(
                x -> x.get(0).minus(x.get(1).times(x.get(0).sin())).minus(x.get(2)), new double[] {m, 0, m}, 5);

        assertRelative(
                kepler.solveFor(0).fix("x2", m).coefficients(0),
                1e-13,
                m,
                Math.sin(m),
                Math.sin(2 * m) / 2,
                (3 * Math.sin(3 * m) - Math.sin(m)) / 8,
                (2 * Math.sin(4 * m) - Math.sin(2 * m)) / 6,
                (125 * Math.sin(5 * m) - 81 * Math.sin(3 * m) + 2 * Math.sin(m)) / 384);
    }

    /** A well of range 1 and depth u has a = 1 − tan √u/√u. The fractions are from Lagrange's formula. */
    @Test
    void theDepthOfASquareWellFromItsScatteringLength() {
        Polynomial length = Polynomial.ofCoefficients(
                new double[1], 4, new double[][] {{0, -1.0 / 3, -2.0 / 15, -17.0 / 315, -62.0 / 2835}});

        assertRelative(length.invert().coefficients(0), 1e-14, 0, -3, -18.0 / 5, -747.0 / 175, -876.0 / 175);
    }

    @Test
    void severalUnknownsInAnySequenceKeepTheOutputs() {
        Polynomial equations = random(1, point(2, 4), 4, 3);
        Polynomial solution = equations.solveFor(2, 0, 1);
        Seq<Jet> free = Jet.variables(4, solution.center()).toSeq();
        Seq<Jet> solved = solution.evaluate(free);
        Seq<Jet> outputs = equations.evaluate(Vector.of(solved.get(1), solved.get(2), solved.get(0), free.head()));

        assertThat(solution.outputNames()).containsExactly("x2", "x0", "x1");
        outputs.forEachWithIndex((output, n) ->
                assertNormwise(output.coefficients(), LAW, new double[] {values(equations)[n], 0, 0, 0, 0}));
    }

    @Test
    void unitsDoNotMakeAJacobianSingular() {
        Polynomial p = random(1, point(2, 2), 3, 2);
        double[] inputs = {0x1p-60, 0x1p40};
        double[] outputs = {0x1p70, 0x1p-50};

        assertSame(p.rescale(inputs, outputs).invert(), p.invert().rescale(outputs, inputs));
    }

    @Test
    void aSingularJacobianIsRefusedEvenWhereRoundingHidesIt() {
        Polynomial dependent =
                Polynomial.ofCoefficients(new double[2], 1, new double[][] {{0, 0.1, 0.7}, {0, 0.1 * 3, 0.7 * 3}});

        for (Polynomial singular : Vector.of(series(0, 3, Jet::square), series(Math.PI / 2, 3, Jet::sin), dependent)) {
            assertThatThrownBy(singular::invert)
                    .isInstanceOf(RefusalException.class)
                    .hasMessageContaining("is singular at the center");
        }
        assertThatThrownBy(() -> Derivatives.taylor(x -> x.get(0).hypot(x.get(1)), new double[] {1, 0}, 2)
                        .solveFor(1))
                .hasMessageStartingWith("the Jacobian of 'y0' by 'x1' is singular");
    }

    @Test
    void centersMustFitButForRounding() {
        Polynomial exp = series(0, 3, Jet::exp);

        assertSame(
                exp.compose(series(Math.PI, 3, Jet::sin)),
                series(Math.PI, 3, x -> x.sin().exp()));
        assertThatThrownBy(() -> exp.compose(exp))
                .hasMessageContaining("'y0' is 1.0 at its center, but the outer input 'x0' is centered at 0.0");
        assertThatThrownBy(() -> exp.times(series(1, 3, Jet::exp))).hasMessageContaining("centers [0.0] and [1.0]");
    }

    @Test
    void theSameNamesInAnotherSequenceAreRefused() {
        Seq<String> names = Vector.of("T", "p");
        Polynomial map = identity(new double[2], 2).withNames(names, names);
        Polynomial swappedOutputs = map.withNames(names, names.reverse());

        assertSame(map.compose(map), map);
        assertThatThrownBy(() -> map.compose(swappedOutputs)).hasMessageContaining("'T', 'p' and 'p', 'T'");
        assertThatThrownBy(() -> map.times(swappedOutputs)).hasMessageStartingWith("the outputs have the same names");
        assertThatThrownBy(() -> map.times(map.withNames(names.reverse(), names)))
                .hasMessageStartingWith("the inputs have the same names");
    }

    @Test
    void finiteOperandsNeverGiveInfiniteTerms() {
        Polynomial steep = Polynomial.ofCoefficients(new double[1], 3, new double[][] {{0, 1e200, 1, 1}});
        Polynomial flat = Polynomial.ofCoefficients(new double[1], 3, new double[][] {{0, 1e-100, 1, 0}});

        assertThatThrownBy(flat::invert).hasMessageContaining("overflow");
        assertThatThrownBy(() -> steep.times(steep)).hasMessageContaining("overflow");
        assertThatThrownBy(() -> steep.compose(steep)).hasMessageContaining("overflow");
        assertThatThrownBy(() -> steep.fix(0, 1e200)).hasMessageContaining("overflow");
    }

    @Test
    void shapesThatDoNotFitAreRefused() {
        Polynomial p = random(1, new double[3], 2, 2);

        assertThatThrownBy(p::invert).hasMessageEndingWith("3 inputs and 2 outputs");
        assertThatThrownBy(() -> p.compose(p)).hasMessageContaining("2 outputs, but the outer one takes 3 inputs");
        assertThatThrownBy(() -> p.solveFor(0)).hasMessageEndingWith("1 unknown and 2 outputs");
        assertThatThrownBy(() -> p.fix("z", 0)).hasMessage("there is no input 'z' among 'x0', 'x1', 'x2'");
        assertThatThrownBy(() -> p.truncate(0).differentiate(0)).hasMessageContaining("order 0");
        assertThatThrownBy(() -> p.recenter(0, Double.NaN, 0)).hasMessage("coordinate 1 of the point is NaN");
    }
}
