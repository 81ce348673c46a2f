package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.KnownTables.aboutOrigin;
import static io.github.nnpt.pipeline.KnownTables.pulls;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nnpt.ad.Derivatives;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatorsTest {
    private static Jet wave(Seq<Jet> x) {
        return x.head().times(0.8).plus(0.3).sin().times(x.last().times(0.5).exp());
    }

    private static double wave(double[] x) {
        return Math.sin(0.8 * x[0] + 0.3) * Math.exp(0.5 * x[x.length - 1]);
    }

    private static Polynomial truth(int inputs, int order) {
        return Derivatives.taylor(EstimatorsTest::wave, new double[inputs], order);
    }

    private static Estimate best(Problem problem) {
        return Estimators.best().apply(problem).get();
    }

    @Test
    void aPolynomialPlusNoiseGetsOrdinaryLeastSquares() {
        Samples samples = KnownTables.of(80, 2, 3, 0.1, 1, x -> 1 + 2 * x[0] - x[1] + x[0] * x[1] + 0.5 * x[1] * x[1]);
        double[] center = {0.5, -1};
        OLSMultipleLinearRegression peer = new OLSMultipleLinearRegression();
        peer.newSampleData(
                Columns.target(samples, 0),
                IntStream.range(0, 80)
                        .mapToObj(row -> {
                            double u = samples.input(row, 0) - center[0], v = samples.input(row, 1) - center[1];
                            return new double[] {u, v, u * u / 2, u * v, v * v / 2};
                        })
                        .toArray(double[][]::new));

        Estimate estimate = best(Problem.of(samples, center, 2, Seed.of(1)));

        assertThat(estimate.polynomial().derivatives(0))
                .containsExactly(peer.estimateRegressionParameters(), within(1e-12));
        double[][] unscaled = peer.estimateRegressionParametersVariance();
        for (int i = 0; i < 6; i++) {
            assertThat(estimate.polynomial().covariance(0).get()[i])
                    .containsExactly(Vectors.times(peer.estimateErrorVariance(), unscaled[i]), within(1e-15));
        }
        assertThat(estimate.extent(0).get().rows()).isEqualTo(80);
    }

    @Test
    void soDoesOneWithTooFewRowsForAHigherDegree() {
        Samples samples = KnownTables.of(45, 5, 1, 0.01, 2, x -> x[0] + x[1] * x[2] - x[3] * x[3] + x[4] * x[0]);
        assertThat(best(aboutOrigin(samples, 2)).method(0)).contains("degree 2 by ordinary least squares");
    }

    @Test
    void statedUncertaintiesWeightTheRowsAndSetTheErrors() {
        double[] sigmas = {0.1, 0.2, 0.1, 0.4};
        Samples samples = Samples.of(new double[][] {{0}, {1}, {2}, {3}}, new double[] {5.05, 4.9, 4.97, 5.3});
        double weights = 100 + 25 + 100 + 6.25;

        Estimate estimate = best(aboutOrigin(samples, 0).withUncertainties(0, sigmas));

        double mean = (505 + 122.5 + 497 + 33.125) / weights;
        assertThat(estimate.polynomial().derivative()).isCloseTo(mean, within(1e-14));
        assertThat(estimate.polynomial().standardError().get()).isCloseTo(1 / Math.sqrt(weights), within(1e-14));
        double sum = IntStream.range(0, 4)
                .mapToDouble(row -> Math.pow((samples.target(row, 0) - mean) / sigmas[row], 2))
                .sum();
        assertThat(estimate.chiSquared(0).get().reduced()).isCloseTo(sum / 3, within(1e-12));
    }

    @Test
    void uncertaintiesThatAreTooSmallAreToldAndOverruled() {
        Samples samples = KnownTables.of(200, 1, 1, 0.1, 3, x -> x[0]);
        Estimate estimate = best(aboutOrigin(samples, 1).withUncertainties(0, Vectors.tabulate(200, row -> 0.01)));

        assertThat(estimate.polynomial().standardError().get()).isCloseTo(0.1 / Math.sqrt(200), withinPercentage(15));
        assertThat(estimate.warnings()).singleElement().asString().contains("times as much as its uncertainties allow");
    }

    @Test
    void aNoisyStepIsLeftToNarrowNetworks() {
        Samples samples = KnownTables.of(200, 1, 6, 0.001, 5, x -> Math.tanh(x[0] - 0.4));
        Estimate estimate = best(aboutOrigin(samples, 2));

        assertThat(estimate.sources(0).head().estimator()).contains("Levenberg-Marquardt");
        double error = estimate.polynomial().standardError(0, 0).get();
        assertThat(estimate.polynomial().derivative(0, 0))
                .isCloseTo(2 * Math.tanh(0.4) / Math.pow(Math.cosh(0.4), 2), within(3 * error));
        assertThat(error)
                .isLessThan(Estimators.polynomial()
                        .apply(estimate.problem())
                        .get()
                        .polynomial()
                        .standardError(0, 0)
                        .get());
    }

    @Test
    void aCleanCurveThatRunsFarKeepsItsDigits() {
        Samples samples =
                KnownTables.at(r -> Math.pow(r, -12) - Math.pow(r, -6), Vectors.tabulate(300, k -> 0.6 + 0.02 * k));
        Estimate estimate = best(Problem.of(samples, new double[] {1.2}, 2, Seed.of(1)));

        assertThat(estimate.polynomial().derivative(0, 0))
                .isCloseTo(156 * Math.pow(1.2, -14) - 42 * Math.pow(1.2, -8), withinPercentage(1e-6));
        assertThat(estimate.method(0)).contains("nearest");
        assertThat(estimate.extent(0).get().upper().head()).isBetween(1.2, 1.35);
    }

    @ParameterizedTest
    @CsvSource({"1, 9, 0", "1, 12, 0.001", "1, 100, 0.01", "2, 40, 0", "2, 60, 0.01"})
    void theErrorsHoldAndAreNotIdle(int inputs, int rows, double noise) {
        double[] pulls = IntStream.range(0, 15)
                .mapToObj(
                        seed -> best(aboutOrigin(KnownTables.of(rows, inputs, 1, noise, seed, EstimatorsTest::wave), 2))
                                .polynomial())
                .flatMapToDouble(found -> Arrays.stream(pulls(found, truth(inputs, 2))))
                .toArray();

        assertThat(StatUtils.percentile(pulls, 90)).isLessThan(3);
        assertThat(StatUtils.percentile(pulls, 90)).isGreaterThan(0.2);
    }

    @Test
    void asManyRowsAsCoefficientsAreInterpolatedWithoutErrors() {
        Estimate estimate = best(aboutOrigin(KnownTables.at(Math::exp, -1, 0, 1), 2));

        assertThat(estimate.polynomial().derivatives(0))
                .containsExactly(new double[] {1, Math.sinh(1), 2 * Math.cosh(1) - 2}, within(1e-14));
        assertThat(estimate.polynomial().standardError()).isEmpty();
        assertThat(estimate.warnings()).singleElement().asString().contains("errors are unknown");
        assertThat(Estimators.best()
                        .apply(aboutOrigin(KnownTables.at(Math::exp, -1, 1), 2))
                        .getLeft()
                        .message())
                .contains("too few rows: 2", "3 coefficients");
    }

    @Test
    void whatTheRowsCannotTellIsNotClaimed() {
        Samples line = KnownTables.of(50, 1, 1, 0, 4, x -> 3 * x[0]);
        Samples twins =
                Samples.tabulate(50, row -> new double[] {line.input(row, 0), 2 * line.input(row, 0)}, line::targets);
        Estimate estimate = best(aboutOrigin(twins, 1));

        assertThat(estimate.polynomial().standardError(0).get()).isGreaterThan(1);
        assertThat(estimate.polynomial().standardErrorsAt(0.5, 1).get()[0]).isLessThan(1e-6);
        assertThat(estimate.warnings()).anyMatch(warning -> warning.contains("collinear"));
    }

    @Test
    void unitsChangeNothing() {
        Samples plain = KnownTables.of(60, 1, 1, 0.01, 5, EstimatorsTest::wave);
        Samples stretched = Samples.tabulate(60, row -> new double[] {0x1p-60 * plain.input(row, 0)}, row ->
                new double[] {0x1p100 * plain.target(row, 0)});

        assertThat(best(aboutOrigin(stretched, 2)).polynomial())
                .isEqualTo(
                        best(aboutOrigin(plain, 2)).polynomial().rescale(new double[] {0x1p-60}, new double[] {0x1p100
                        }));
    }

    private static Problem withSlopes(Samples samples, double factor) {
        return aboutOrigin(samples, 2)
                .withGradients(
                        0,
                        IntStream.range(0, samples.rows())
                                .mapToObj(row -> Vectors.times(
                                        factor,
                                        Derivatives.taylor(EstimatorsTest::wave, samples.point(row), 1)
                                                .gradient()))
                                .toArray(double[][]::new));
    }

    @Test
    void slopesGainDigitsUnlessTheyContradictTheValues() {
        Samples samples = KnownTables.of(20, 2, 0.5, 0, 6, EstimatorsTest::wave);
        double without =
                best(aboutOrigin(samples, 2)).polynomial().minus(truth(2, 2)).norm(2);

        assertThat(best(withSlopes(samples, 1)).polynomial().minus(truth(2, 2)).norm(2))
                .isLessThan(without / 100);
        assertThat(Estimators.best().apply(withSlopes(samples, -1)).getLeft().message())
                .contains("contradict its values", "sign");
    }

    @Test
    void networksLearnWithErrorsThatHoldAndAreRecalledBitForBit() {
        Problem problem = aboutOrigin(KnownTables.of(120, 4, 1, 0.001, 7, EstimatorsTest::wave), 2);
        java.util.Map<MemberId, Mlp> saved = new ConcurrentHashMap<>();
        AtomicInteger trained = new AtomicInteger();
        Listener keeper = new Listener() {
            @Override
            public Option<Mlp> recall(MemberId id) {
                return Option.of(saved.get(id));
            }

            @Override
            public void trained(MemberId id, Mlp network) {
                saved.put(id, network);
                trained.incrementAndGet();
            }
        };

        Estimate first = Estimators.levenbergMarquardt()
                .apply(problem, new Context(ForkJoinPool.commonPool(), keeper))
                .get();

        assertThat(first.polynomial().minus(truth(4, 2)).norm(2))
                .isLessThan(0.05 * truth(4, 2).norm(2));
        assertThat(StatUtils.percentile(pulls(first.polynomial(), truth(4, 2)), 80))
                .isLessThan(3);
        assertThat(Estimators.levenbergMarquardt()
                        .apply(problem, new Context(Runnable::run, keeper))
                        .get())
                .isEqualTo(first);
        assertThat(trained).hasValue(saved.size());
    }

    @Test
    void combiningWeighsByTheErrorsAndMindsNoSequence() {
        Problem problem = aboutOrigin(KnownTables.of(30, 1, 1, 1, 8, x -> 0), 0);
        Estimate sharp = Estimate.of(problem, "sharp", constant(1).withStandardErrors(constant(1)));
        Estimate blunt = Estimate.of(problem, "blunt", constant(18).withStandardErrors(constant(2)));

        Estimate both = Estimators.combine().apply(Vector.of(sharp, blunt)).get();

        // The weights are 16 to 1.
        assertThat(both.polynomial().derivative()).isCloseTo(2, within(1e-13));
        assertThat(both.sources(0).map(Estimate.Source::estimator)).containsExactly("sharp", "blunt");
        assertThat(Estimators.combine().apply(Vector.of(blunt, sharp)).get()).isEqualTo(both);
    }

    @Test
    void aTaylorPolynomialOfYourOwnNeedNotDescribeTheRows() {
        Problem problem = aboutOrigin(KnownTables.of(60, 1, 2, 0.01, 8, x -> Math.exp(x[0])), 0);
        Estimate known = Estimate.of(problem, "known", constant(1).withStandardErrors(constant(1e-6)));
        Estimate both = Estimators.combine()
                .apply(Vector.of(known, Estimators.polynomial().apply(problem).get()))
                .get();

        assertThat(both.polynomial().standardError().get()).isLessThan(2e-6);
    }

    private static Polynomial constant(double value) {
        return Polynomial.ofDerivatives(new double[1], 0, new double[][] {{value}});
    }

    @Test
    void anExtremumIsFoundWithTheErrorsOfItsPlace() {
        Samples samples = KnownTables.of(
                200, 2, 1, 0.002, 9, x -> Math.cos(x[0] - 0.3) * Math.cos(x[1] + 0.2 + 0.5 * (x[0] - 0.3)));

        Extremum top = Estimators.atMaximum(Estimators.best())
                .apply(aboutOrigin(samples, 2))
                .get();

        assertThat(top.standardErrors().get()).allMatch(error -> error < 0.005);
        assertThat(top.place().get(0))
                .isCloseTo(0.3, within(3 * top.standardErrors().get().get(0)));
        assertThat(top.place().get(1))
                .isCloseTo(-0.2, within(3 * top.standardErrors().get().get(1)));
        assertThat(Estimators.atMinimum(Estimators.polynomial())
                        .apply(aboutOrigin(samples, 2))
                        .getLeft()
                        .message())
                .contains("show no minimum");
    }
}
