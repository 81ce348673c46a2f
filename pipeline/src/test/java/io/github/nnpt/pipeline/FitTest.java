package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.Examples.EXPONENTIAL;
import static io.github.nnpt.pipeline.Examples.ORIGIN;
import static io.github.nnpt.pipeline.Examples.fit;
import static io.github.nnpt.pipeline.Examples.samples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Error bars on a few functions. The suite {@code errors} of the benchmarks holds them to many more. */
class FitTest {
    private static final double[] EXACT = {1, 1, -2, 1, -2, 4};

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 3e-2})
    void errorBarsCoverTheTruthWithoutBeingIdle(double noise) {
        Random random = new Random(11);
        Proxy proxy = fit(samples(600, x -> EXPONENTIAL.applyAsDouble(x) + noise * random.nextGaussian()), ORIGIN, 2);

        assertCalibrated(proxy.polynomial(), EXACT);
        assertThat(proxy.warnings()).isEmpty();
    }

    @Test
    void columnsOfAnyScaleAndSeveralTargetsComeOutInTheirOwnUnits() {
        Samples unit = samples(600, EXPONENTIAL);
        Samples samples = Samples.tabulate(
                        600, row -> new double[] {1e9 + 1e6 * unit.input(row, 0), 1e-12 * unit.input(row, 1)}, row ->
                                new double[] {1e-20 * unit.target(row, 0), 7e8 + unit.input(row, 0)})
                .withNames(Vector.of("pressure", "time"), Vector.of("small", "large"));

        Polynomial polynomial = fit(samples, new double[] {1e9, 0}, 2).polynomial();

        assertThat(polynomial.inputNames()).containsExactly("pressure", "time");
        assertThat(polynomial.outputNames()).containsExactly("small", "large");
        assertCalibrated(polynomial.output(0), new double[] {1e-20, 1e-26, -2e-8, 1e-32, -2e-14, 4e4});
        assertThat(polynomial.output(1).derivative(0)).isCloseTo(1e-6, within(1e-10));
    }

    @Test
    void aConstantTargetIsLearnedExactly() {
        assertThat(fit(samples(100, x -> 0.1), ORIGIN, 2).polynomial().derivatives(0))
                .containsExactly(0.1, 0, 0, 0, 0, 0);
    }

    @Test
    void laterRoundsThatLearnOnlyNoiseAreLeftOut() {
        Random random = new Random(12);
        Proxy proxy = fit(samples(400, x -> x[0] + 0.05 * random.nextGaussian()), ORIGIN, 1);

        assertThat(proxy.series().rounds()).hasSize(4);
        assertThat(proxy.rounds()).hasSize(1);
        assertThat(proxy.polynomial().derivatives(0))
                .containsExactly(proxy.rounds().head().proxy().derivatives(0));
    }

    @Test
    void termsThatTheSamplesCannotDetermineHaveErrorsToMatch() {
        Samples line = samples(300, x -> 0);
        Samples samples =
                Samples.tabulate(300, row -> new double[] {line.input(row, 0), 2 * line.input(row, 0), 0}, row ->
                        new double[] {3 * line.input(row, 0)});

        Proxy proxy = fit(samples, new double[3], 1);

        // Both y = 3·x₀ and y = 1.5·x₁ + x₂/2 give these samples.
        assertCovers(proxy.polynomial(), new double[] {0, 3, 0, 0});
        assertCovers(proxy.polynomial(), new double[] {0, 0, 1.5, 0.5});
        assertThat(proxy.warnings()).hasSize(2);
    }

    @Test
    void samplesOnOneSideGiveAWarningAndErrorsThatStillCover() {
        Samples oneSide = Samples.draw(600, Sampler.box(new double[] {0.3, 0.3}, 0.3), EXPONENTIAL, Seed.of(8));

        Proxy proxy = fit(oneSide, ORIGIN, 2);

        assertCovers(proxy.polynomial(), EXACT);
        assertThat(proxy.warnings()).singleElement().asString().contains("outside the samples in 'x0', 'x1'");
    }

    @Test
    void tooFewRowsAreAFailureNotAnException() {
        assertThat(Fit.of(samples(9, EXPONENTIAL), ORIGIN, 2, Seed.of(1))
                        .getLeft()
                        .message())
                .startsWith("too few rows: there are 9");
    }

    private static Seq<Double> deviations(Polynomial polynomial, double[] exact) {
        return Vector.ofAll(polynomial.terms(0))
                .zipWithIndex((Term term, Integer rank) -> Math.abs(term.derivative() - exact[rank])
                        / term.standardError().get());
    }

    private static void assertCovers(Polynomial polynomial, double[] exact) {
        assertThat(deviations(polynomial, exact)).allMatch(deviation -> deviation < 3);
    }

    private static void assertCalibrated(Polynomial polynomial, double[] exact) {
        assertCovers(polynomial, exact);
        assertThat(deviations(polynomial, exact).sorted().get(exact.length / 2)).isGreaterThan(0.1);
    }
}
