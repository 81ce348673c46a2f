package io.github.nnpt.pipeline.internal.polynomial;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Surface;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Weighs known slopes against the values. A polynomial is fitted to the slopes alone, so that the values are fresh to it,
 * and each kind of equation then counts by the inverse of what the fit leaves of it.
 */
public final class SlopeWeights {
    /** The values keep just enough weight to fix the constant. */
    private static final double SLIGHT = 1e-4;

    /** No weight rests on a misfit of less than this, in standard units. */
    private static final double LEAST_MISFIT = 1e-14;

    /** Slopes and values contradict each other if they are this many standard errors from agreeing. */
    private static final double SURE = 6;

    private SlopeWeights() {}

    public static Evidence balance(Evidence plain, Runnable checkpoint) {
        double typical = Statistics.rootMeanSquare(Vectors.tabulate(plain.rows(), plain::weight));
        Evidence pilot = plain.weighing(SLIGHT / typical, Vectors.tabulate(plain.inputs(), k -> 1));
        NestedFits fits = Regression.fit(pilot, checkpoint);
        int degree = Degrees.crossValidated(fits);
        Surface surface = fits.surface(degree);
        requireAgreement(plain, surface);
        double[] misfits = fits.slopeMisfits(degree);
        double free =
                Math.sqrt(Math.max(fits.freedom(degree) - plain.rows(), 1) / ((double) plain.rows() * plain.inputs()));
        double values =
                plain.isStated() ? 1 : Math.max(LEAST_MISFIT, Statistics.rootMeanSquare(plain.residuals(surface)));
        // An input that the target hardly depends on must not outweigh the others without bound.
        double least = Math.max(LEAST_MISFIT, Statistics.rootMeanSquare(misfits) / 100);
        return plain.weighing(
                1,
                Arrays.stream(misfits)
                        .map(misfit -> values * free / Math.max(misfit, least))
                        .toArray());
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
