package io.github.nnpt.pipeline.internal.polynomial;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Surface;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Weighs known slopes against the values. A polynomial is fitted to the slopes alone, so that the values are fresh to it,
 * and each kind of equation then counts by the inverse of what the fit leaves of it.
 */
public final class SlopeWeights {
    /** No weight rests on a misfit of less than this, in standard units. */
    private static final double LEAST_MISFIT = 1e-14;

    /** Slopes and values contradict each other if they are this many standard errors from agreeing. */
    private static final double SURE = 6;

    /** Slopes that differ by about this, in standard units, are no sign of a mistake in the columns. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A warning takes so many spare rows, and so many standard errors or this share of the slopes' mean square unexplained. */
    private static final double ENOUGH = 5, DISCORD = 10, SHAPELESS = 0.1;

    private SlopeWeights() {}

    public static Evidence balance(Evidence plain, Runnable checkpoint) {
        if (plain.rows() == 1) {
            return plain.weighing(Vectors.tabulate(plain.inputs(), k -> plain.weight(0)));
        }
        NestedFits fits = Regression.fit(plain.slopesAlone(), checkpoint);
        int degree = Degrees.crossValidated(fits);
        Surface surface = fits.surface(degree);
        requireAgreement(plain, surface);
        double[] misfits = fits.slopeMisfits(degree);
        double free = Math.sqrt(Math.max(fits.freedom(degree), 1) / ((double) plain.rows() * plain.inputs()));
        double values =
                plain.isStated() ? 1 : Math.max(LEAST_MISFIT, Statistics.rootMeanSquare(plain.residuals(surface)));
        // An input that the target hardly depends on must not outweigh the others without bound.
        double least = Math.max(LEAST_MISFIT, Statistics.rootMeanSquare(misfits) / 100);
        return plain.weighing(Arrays.stream(misfits)
                        .map(misfit -> values * free / Math.max(misfit, least))
                        .toArray())
                .withDiscord(discord(plain, fits, degree, checkpoint));
    }

    /** Columns in the wrong sequence or in slightly other units are too near the truth for a refusal. */
    private static Option<String> discord(Evidence plain, NestedFits ofSlopes, int degree, Runnable checkpoint) {
        if (plain.order() == 0 || plain.rows() < ENOUGH + plain.inputs()) {
            return Option.none();
        }
        String slopes =
                "the slopes of " + Words.quote(plain.given().targetNames().head());
        String advice = "; check the sequence and the units of their columns";
        if (ofSlopes.sumOfSquares(degree) / ofSlopes.freedom(degree)
                > SHAPELESS * ofSlopes.sumOfSquares(0) / ofSlopes.freedom(0)) {
            return Option.some(slopes + " are far from those of any smooth function, and so count for little" + advice);
        }
        double distance = distance(plain, PolynomialReading.plain(ofSlopes, Math.max(1, degree)), checkpoint);
        return Option.when(
                distance > DISCORD,
                () -> String.format(
                        Locale.ROOT,
                        "%s disagree with its values by %,.0f standard errors at the point%s",
                        slopes,
                        distance,
                        advice));
    }

    /** From the gradient that the values alone give, in standard errors. */
    private static double distance(Evidence plain, Candidate fromSlopes, Runnable checkpoint) {
        NestedFits fits = Regression.fit(plain, checkpoint);
        Candidate fromValues = PolynomialReading.smooth(fits, Degrees.crossValidated(fits));
        return IntStream.rangeClosed(1, plain.inputs())
                .mapToDouble(rank -> Math.abs(fromSlopes.derivatives[rank] - fromValues.derivatives[rank])
                        / Math.sqrt(fromSlopes.scatter.variance(rank)
                                + fromValues.scatter.variance(rank)
                                + NEGLIGIBLE * NEGLIGIBLE))
                .max()
                .orElseThrow();
    }

    /** Forces given as a gradient, or slopes in other units, would otherwise be averaged with the values in silence. */
    private static void requireAgreement(Evidence evidence, Surface fromSlopes) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, evidence.rows())
                .forEach(row -> line.addData(fromSlopes.at(evidence.point(row)), evidence.target(row)));
        double factor = line.getSlope();
        boolean contradict =
                Math.abs(factor - 1) > Math.max(0.25, SURE * line.getSlopeStdErr()) && line.getRSquare() > 0.9;
        Require.that(
                !contradict,
                "the slopes of %s contradict its values, which change %.3g times as fast; check their %s",
                Words.quote(evidence.given().targetNames().head()),
                factor,
                factor < 0 ? "sign: forces are minus the gradient" : "units");
    }
}
