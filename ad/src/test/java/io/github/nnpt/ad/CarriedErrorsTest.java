package io.github.nnpt.ad;

import static io.github.nnpt.ad.AlgebraTest.random;
import static io.github.nnpt.ad.AlgebraTest.values;
import static io.github.nnpt.ad.Closeness.assertNormwise;
import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Carried errors against central differences of each operation on exact polynomials. */
class CarriedErrorsTest {
    private static final int ORDER = 3;
    private static final double STEP = 1e-6;

    /** The error of the differences: rounding over the step. */
    private static final double TOLERANCE = 1e-7;

    private static final double[] CENTER = {0.3, -0.4};
    private static final Polynomial ONE = random(1, CENTER, ORDER, 1);
    private static final Polynomial TWO = random(2, CENTER, ORDER, 2);

    /** Three independent causes, each of which moves all derivatives of an output. */
    private static Vector<double[]> causes(Polynomial polynomial, int output) {
        SplittableRandom random = new SplittableRandom(output);
        return Vector.fill(
                3, () -> random.doubles(polynomial.derivatives(0).length, -1, 1).toArray());
    }

    private static double[][] covariance(Vector<double[]> causes) {
        double[][] matrix = new double[causes.head().length][causes.head().length];
        for (double[] cause : causes) {
            for (int i = 0; i < cause.length; i++) {
                for (int j = 0; j < cause.length; j++) {
                    matrix[i][j] += cause[i] * cause[j];
                }
            }
        }
        return matrix;
    }

    private static Polynomial measured(Polynomial exact) {
        return exact.withCovariances(Vector.tabulate(exact.outputs(), n -> covariance(causes(exact, n))));
    }

    private static Polynomial check(Polynomial exact, UnaryOperator<Polynomial> operation) {
        return check(exact, operation, operation);
    }

    /** The reference does the same to a disturbed polynomial, whose centers no longer fit. */
    private static Polynomial check(
            Polynomial exact, UnaryOperator<Polynomial> operation, UnaryOperator<Polynomial> reference) {
        Vector<Polynomial> effects = Vector.range(0, exact.outputs())
                .flatMap(m -> causes(exact, m).map(cause -> {
                    double[][] rows = new double[exact.outputs()][cause.length];
                    rows[m] = cause;
                    Polynomial step = Polynomial.ofDerivatives(exact.center(), exact.order(), rows)
                            .times(STEP);
                    return reference
                            .apply(exact.plus(step))
                            .minus(reference.apply(exact.minus(step)))
                            .times(0.5 / STEP);
                }));
        Polynomial result = operation.apply(measured(exact));
        assertThat(result.withoutErrors()).isEqualTo(operation.apply(exact));
        for (int n = 0; n < result.outputs(); n++) {
            int output = n;
            double[][] expected = covariance(effects.map(effect -> effect.derivatives(output)));
            double[] errors = Vector.ofAll(result.terms(n))
                    .toJavaStream()
                    .mapToDouble(term -> term.standardError().get())
                    .toArray();
            double[] expectedErrors = new double[expected.length];
            Arrays.setAll(expectedErrors, rank -> Math.sqrt(expected[rank][rank]));
            assertNormwise(errors, TOLERANCE, expectedErrors);
            result.covariance(n).forEach(matrix -> assertNormwise(flat(matrix), TOLERANCE, flat(expected)));
        }
        return result;
    }

    private static double[] flat(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    @Test
    void linearOperationsKeepTheCovariance() {
        assertThat(Vector.of(
                        check(TWO, p -> p.recenter(1, 2)),
                        check(TWO, p -> p.fix(0, 1)),
                        check(TWO, p -> p.differentiate(1)),
                        check(TWO, p -> p.integrate(0)),
                        check(TWO, p -> p.extend(4))))
                .allMatch(Polynomial::hasCovariance);
    }

    @Test
    void productsWithExactFactorsAndSquares() {
        assertThat(check(TWO, p -> p.times(ONE.truncate(2))).hasCovariance()).isTrue();
        assertThat(check(TWO, p -> p.times(p)).hasCovariance()).isTrue();
    }

    @Test
    void theErrorsOfDifferentFactorsAddInQuadrature() {
        Polynomial three = Polynomial.ofDerivatives(new double[1], 0, new double[][] {{3}})
                .withCovariances(Vector.<double[][]>of(new double[][] {{1}}));
        Polynomial four = Polynomial.ofDerivatives(new double[1], 0, new double[][] {{4}})
                .withCovariances(Vector.<double[][]>of(new double[][] {{1}}));

        assertThat(three.times(four).standardError()).contains(5.0);
    }

    @Test
    void compositionFromEitherSide() {
        Polynomial outer = random(3, values(TWO), ORDER + 1, 1);

        assertThat(check(outer, p -> p.compose(TWO)).hasCovariance()).isTrue();
        assertThat(check(TWO, outer::compose, p -> outer.recenter(values(p)).compose(p))
                        .hasCovariance())
                .isTrue();
    }

    @Test
    void anInverseHasTheErrorsOfItsTermsAtAFixedCenter() {
        for (Polynomial map : Vector.of(ONE.fix(1, 0), TWO)) {
            Polynomial inverse = check(
                    map,
                    Polynomial::invert,
                    p -> p.extend(ORDER + 1).invert().recenter(values(map)).truncate(ORDER));

            assertThat(inverse.hasCovariance())
                    .as("only outputs that stay independent keep a covariance")
                    .isEqualTo(map.outputs() == 1);
        }
    }

    @Test
    void anImplicitFunctionStaysOnItsLevel() {
        check(ONE, p -> p.solveFor(0), p -> {
            Variables x = Jet.variables(ORDER + 1, CENTER);
            return Jets.polynomial(CENTER, p.evaluate(x.toSeq()).append(x.get(1)))
                    .invert()
                    .fix(0, values(ONE)[0])
                    .output(0)
                    .truncate(ORDER);
        });
    }

    @Test
    void withoutACovarianceErrorsSurviveOnlyWhereNoTermsMix() {
        Polynomial rough = TWO.withStandardErrors(TWO.times(0.5));

        assertThat(Vector.of(
                        rough.recenter(1, 2),
                        rough.fix(0, 1),
                        rough.invert(),
                        rough.output(0).solveFor(0),
                        rough.times(measured(ONE)),
                        measured(random(3, values(TWO), ORDER, 1)).compose(rough)))
                .noneMatch(Polynomial::hasStandardErrors);
        assertThat(rough.output(0).differentiate(1).standardError(0))
                .isEqualTo(rough.output(0).standardError(0, 1));
        assertThat(rough.output(0).fix(0, CENTER[0]).standardError(0))
                .isEqualTo(rough.output(0).standardError(1));
    }
}
