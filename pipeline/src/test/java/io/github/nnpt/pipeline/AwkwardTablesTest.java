package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.KnownTables.aboutOrigin;
import static io.github.nnpt.pipeline.KnownTables.pulls;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose residuals say less, or something else, than those of independent noise. */
class AwkwardTablesTest {
    private static Estimate fit(Problem problem) {
        return Estimators.polynomial().apply(problem).get();
    }

    private static Problem about(double center, Samples samples) {
        return Problem.of(samples, new double[] {center}, 2, Seed.of(1));
    }

    private static double[] grid(int rows) {
        return Vectors.tabulate(rows, k -> -1 + 2.0 * k / (rows - 1));
    }

    private static double[] pullsFrom(Estimate estimate, double... derivatives) {
        Polynomial found = estimate.polynomial();
        return pulls(found, Polynomial.ofDerivatives(found.center(), found.order(), new double[][] {derivatives}));
    }

    private static Problem withSlopes(Samples samples, int order, UnaryOperator<double[]> gradient) {
        return aboutOrigin(samples, order)
                .withGradients(
                        0,
                        IntStream.range(0, samples.rows())
                                .mapToObj(samples::point)
                                .map(gradient)
                                .toArray(double[][]::new));
    }

    @Test
    void roundedTargetsThatFallOnAPolynomialNearThePointAreNotExact() {
        Samples counts = KnownTables.at(x -> Math.rint(30 * Math.sqrt(x)), Vectors.tabulate(180, k -> 20 + k));
        Samples figures = KnownTables.at(
                x -> new BigDecimal(Math.exp(x), new MathContext(4)).doubleValue(),
                Vectors.tabulate(200, k -> k / 50.0));

        for (double x : new double[] {40, 60, 100, 140}) {
            double root = 30 * Math.sqrt(x);
            assertThat(StatUtils.max(pullsFrom(fit(about(x, counts)), root, root / (2 * x), -root / (4 * x * x))))
                    .isLessThan(4);
            double power = Math.exp(x / 50);
            assertThat(StatUtils.max(pullsFrom(fit(about(x / 50, figures)), power, power, power)))
                    .isLessThan(4);
        }
    }

    @Test
    void aCalibrationWhoseSettingsWereRepeatedAndMeasuredMostlyGetsItsStraightLine() {
        int ordinary = Vector.range(0, 40).count(seed -> {
            Random random = new Random(seed);
            double[] measured = Vectors.tabulate(36, row -> 100 * Math.floor(row / 3.0) + random.nextGaussian());
            Samples samples = KnownTables.at(x -> 100 * Math.rint(x / 100) + 0.4 * random.nextGaussian(), measured);
            SimpleRegression line = new SimpleRegression();
            IntStream.range(0, 36).forEach(row -> line.addData(measured[row], samples.target(row, 0)));
            double error =
                    fit(about(500, samples)).polynomial().standardError(0).get();
            return Math.abs(error / line.getSlopeStdErr() - 1) < 1e-6;
        });

        assertThat(ordinary).isGreaterThan(20);
    }

    @Test
    void aPolynomialOfWholeNumbersStaysExact() {
        Samples cubes = KnownTables.at(x -> x * x * x, 0, 1, 2, 3, 4, 5);
        assertThat(fit(about(2, cubes)).polynomial().standardError(0, 0).get()).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 8, 9, 12})
    void symmetryIsNotTakenForAPerfectFit(int rows) {
        assertThat(StatUtils.max(pullsFrom(fit(about(0, KnownTables.at(x -> 1 / (1 + x * x), grid(rows)))), 1, 0, -2)))
                .isLessThan(3);
        assertThat(StatUtils.max(pullsFrom(fit(about(0, KnownTables.at(Math::atan, grid(rows)))), 0, 1, 0)))
                .isLessThan(3);
    }

    @Test
    void noiseThatADegreeHappensToFitIsStillNoise() {
        double[] x = grid(12);
        // Its eleventh difference vanishes but for 1e-4, as happens by chance.
        double[] noise = new Random(3).doubles(12, -0.01, 0.01).toArray();
        double[] difference = {1, -11, 55, -165, 330, -462, 462, -330, 165, -55, 11, -1};
        Vectors.addTo(noise, (1e-4 - Vectors.dot(noise, difference)) / Vectors.dot(difference, difference), difference);
        Samples samples = Samples.tabulate(12, k -> new double[] {x[k]}, k -> new double[] {Math.exp(x[k]) + noise[k]});

        assertThat(StatUtils.max(pullsFrom(fit(about(0, samples)), 1, 1, 1))).isLessThan(4);
    }

    @Test
    void copiesOfRowsCountOnceButRepeatedMeasurementsDo() {
        Samples once = KnownTables.of(15, 1, 1, 0.01, 1, x -> Math.exp(x[0]));
        Estimate thrice = fit(
                about(0, once.select(IntStream.range(0, 45).map(row -> row % 15).toArray())));
        Estimate plain = fit(about(0, once));

        assertThat(thrice.polynomial().derivatives(0))
                .containsExactly(plain.polynomial().derivatives(0), within(1e-9));
        assertThat(thrice.polynomial().standardError(0).get())
                .isCloseTo(plain.polynomial().standardError(0).get(), within(1e-9));
        assertThat(thrice.warnings()).anyMatch(warning -> warning.contains("15 of the 45 rows"));
        assertThat(Estimators.best()
                        .apply(about(0, once.select(new int[] {0, 1, 0, 1})))
                        .getLeft()
                        .message())
                .contains("too few rows: 2 without the exact copies");

        Samples repeated = Samples.of(new double[][] {{0}, {0}, {0}, {0}}, new double[] {1, 1, 1, 5});
        assertThat(fit(aboutOrigin(repeated, 0)).polynomial().derivative()).isCloseTo(2, within(1e-14));
    }

    @Test
    void levelsThatCannotShowAHigherDegreeAreTold() {
        Random random = new Random(1);
        Samples samples =
                KnownTables.at(x -> Math.exp(x) + 0.001 * random.nextGaussian(), Vectors.tabulate(18, k -> k % 3 - 1));
        assertThat(fit(about(0, samples)).warnings())
                .singleElement()
                .asString()
                .contains("the 3 values of", "degree above 2");
    }

    @Test
    void anInputThatAModelShutsOutKeepsTheErrorsThatTheRowsAllow() {
        Samples samples = KnownTables.of(80, 2, 1, 0.01, 3, x -> Math.sin(3 * x[0]) + 0.002 * x[1] * x[1]);
        // Least squares for x² alone: its variance over ±1 is 4/45.
        double least = 2 * 0.01 / Math.sqrt(80 * 4.0 / 45);

        Vector.of(Estimators.gaussianProcess(), Estimators.levenbergMarquardt())
                .map(model -> model.apply(aboutOrigin(samples, 2)).get().polynomial())
                .forEach(found -> assertThat(found.standardError(1, 1).get()).isGreaterThan(0.7 * least));
    }

    @Test
    void aFastWaveUnderNoiseIsNotTakenForNoise() {
        Random random = new Random(2);
        Samples samples = KnownTables.at(x -> Math.cos(45 * x) + 0.5 * x + 0.5 * random.nextGaussian(), grid(150));
        Estimate estimate = Estimators.best().apply(about(0, samples)).get();

        assertThat(StatUtils.max(pullsFrom(estimate, 1, 0.5, -45 * 45))).isLessThan(3);
        Estimate process = estimate.by("Gaussian process").get();
        assertThat(StatUtils.max(pullsFrom(process, 1, 0.5, -45 * 45))).isLessThan(3);
        // The noise alone leaves 0.5, and with the wave 0.87.
        assertThat(process.sources(0).head().residual()).isLessThan(0.7);
    }

    @Test
    void aWindowOfRepeatedMeasurementsClaimsNoCurvature() {
        Random random = new Random(1);
        Samples samples = KnownTables.at(
                x -> Math.exp(-2 * x) + 0.3 * random.nextGaussian(),
                Vectors.tabulate(200, k -> k < 11 ? 0 : k < 40 ? -0.25 : k < 50 ? -0.5 : 0.25 * (1 + k % 15)));
        assertThat(StatUtils.max(pullsFrom(fit(about(0, samples)), 1, -2, 4))).isLessThan(3);
    }

    @Test
    void aSmallWindowThatIsQuietByLuckTakesTheNoiseOfAWiderOne() {
        // With this noise the nearest seven rows lie almost on a quintic.
        Random random = new Random(61 * 7919);
        Samples samples = KnownTables.at(x -> Math.tanh(2 * x) + 0.02 * random.nextGaussian(), grid(15));
        assertThat(StatUtils.max(pullsFrom(fit(about(0, samples)), 0, 2, 0))).isLessThan(4);
    }

    @Test
    void aDegreeThatTheRowsOnlyHintAtIsTold() {
        // The orthogonal polynomials of degrees 2 and 6 on seven points give F = 84 · 4 / (924 · 0.25²) = 5.8, or p =
        // 7%.
        double[] second = {5, 0, -3, -4, -3, 0, 5}, sixth = {1, -6, 15, -20, 15, -6, 1};
        DoubleFunction<Estimate> bent = bend -> fit(about(3, Samples.tabulate(7, k -> new double[] {k}, k ->
                new double[] {100 * k + bend * second[k] + 0.25 * sixth[k]})));

        assertThat(bent.apply(1).warnings()).singleElement().asString().contains("hint at degree 2");
        assertThat(bent.apply(0.5).warnings()).isEmpty();
    }

    @Test
    void aStrayRowIsNamed() {
        Random random = new Random(1);
        double[] x = grid(60);
        Samples samples = KnownTables.at(at -> at + 0.01 * random.nextGaussian() + (at == x[40] ? 1 : 0), x);
        assertThat(Estimators.globalPolynomial().apply(about(0, samples)).get().warnings())
                .singleElement()
                .asString()
                .contains("row 41");
    }

    @Test
    void aTrendShowsWithOneSpareRow() {
        Samples samples = Samples.of(new double[][] {{-1}, {0}, {1}}, new double[] {1, 2.2, 2.9});
        assertThat(fit(aboutOrigin(samples, 1)).polynomial().derivative(0)).isCloseTo(0.95, within(1e-14));
    }

    @Test
    void aRowWithNextToNoUncertaintyPinsTheCurve() {
        Random random = new Random(1);
        Samples samples = KnownTables.at(x -> 1 + 2 * x + (x == -1 ? 0 : 0.01 * random.nextGaussian()), grid(30));
        Estimate estimate =
                fit(about(0, samples).withUncertainties(0, Vectors.tabulate(30, row -> row == 0 ? 1e-9 : 0.01)));

        assertThat(estimate.polynomial().derivative(0)).isCloseTo(2, within(0.01));
        assertThat(estimate.fitted(0, -1)).isCloseTo(-1, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.003})
    void theErrorsHoldWithFewSlopes(double noise) {
        double[] pulls = IntStream.range(0, 20)
                .mapToObj(seed -> {
                    Random random = new Random(seed + 100);
                    Samples samples = KnownTables.of(
                            noise == 0 ? 6 : 15, noise == 0 ? 1 : 2, 1, noise, seed * 7919L, x -> Math.exp(x[0]));
                    return fit(withSlopes(
                            samples,
                            2,
                            x -> Vectors.tabulate(
                                    x.length, k -> (k == 0 ? Math.exp(x[0]) : 0) + 5 * noise * random.nextGaussian())));
                })
                .flatMapToDouble(found ->
                        Arrays.stream(noise == 0 ? pullsFrom(found, 1, 1, 1) : pullsFrom(found, 1, 1, 0, 1, 0, 0)))
                .toArray();
        assertThat(StatUtils.percentile(pulls, 90)).isLessThan(3);
    }

    @Test
    void oneRowWithItsSlopeIsATangent() {
        Estimate estimate = fit(withSlopes(KnownTables.at(x -> 2, 0), 1, x -> new double[] {3}));

        assertThat(estimate.polynomial().derivatives(0)).containsExactly(new double[] {2, 3}, within(1e-14));
        assertThat(estimate.warnings()).singleElement().asString().contains("errors are unknown");
    }

    @Test
    void slopesInOtherUnitsOrInAnotherSequenceAreTold() {
        Samples samples = KnownTables.of(40, 2, 1, 0.001, 1, x -> Math.exp(x[0]) + 2 * x[1] * x[1]);

        assertThat(fit(withSlopes(samples, 2, x -> new double[] {Math.exp(x[0]), 4 * x[1]}))
                        .warnings())
                .isEmpty();
        assertThat(fit(withSlopes(samples, 2, x -> new double[] {1.15 * Math.exp(x[0]), 4.6 * x[1]}))
                        .warnings())
                .anyMatch(warning -> warning.contains("disagree with its values"));
        assertThat(fit(withSlopes(samples, 2, x -> new double[] {4 * x[1], Math.exp(x[0])}))
                        .warnings())
                .anyMatch(warning -> warning.contains("check the sequence"));
    }

    @Test
    void aWellIsFoundThoughAnEdgeLiesLower() {
        Problem cubic = about(0, KnownTables.at(x -> x * x * x - 3 * x, Vectors.tabulate(40, k -> -3 + 0.15 * k)));
        Extremum well = Estimators.atMinimum(Estimators.best()).apply(cubic).get();

        assertThat(well.local()).isTrue();
        assertThat(well.place().head()).isCloseTo(1, within(1e-12));
        assertThat(Estimators.atMinimum(Estimators.polynomial())
                        .apply(about(0, KnownTables.of(90, 1, 1, 0.2, 1, x -> x[0])))
                        .getLeft()
                        .message())
                .contains("no minimum");
    }

    @Test
    void theStepsOfASearchKeepTheirNetworksApart() {
        List<MemberId> trained = new ArrayList<>();
        Listener keeper = new Listener() {
            @Override
            public void trained(MemberId id, Mlp network) {
                trained.add(id);
            }
        };
        Problem problem = about(0, KnownTables.of(60, 1, 1, 0.01, 2, x -> Math.exp(2 * x[0]) - 2 * x[0]));
        Estimators.atMinimum(Estimators.levenbergMarquardt())
                .apply(problem, new Context(Runnable::run, keeper))
                .get();

        assertThat(Vector.ofAll(trained).map(MemberId::round).distinct()).hasSizeGreaterThan(1);
        assertThat(Vector.ofAll(trained).map(id -> id.round() + "/" + id.member()))
                .doesNotHaveDuplicates();
    }
}
