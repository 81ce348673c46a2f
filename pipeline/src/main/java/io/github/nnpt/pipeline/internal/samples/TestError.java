package io.github.nnpt.pipeline.internal.samples;

import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Weighting;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/** How models are compared on the test rows: by errors in standard units, weighted towards the center. */
public final class TestError {
    /** A root mean square this much lower needs no test of significance, which a few rows could not pass. */
    private static final double CLEAR_GAIN = 0.6;

    private static final double SIGNIFICANT_DEVIATIONS = 2;

    private final Units units;
    private final int outputs;
    private final double[] weights;

    public TestError(Series series, Units standard) {
        this.units = standard;
        this.outputs = series.samples().outputs();
        this.weights = Weighting.nearCenter(2).weights(standard.toScaled(series.testSamples()), 0);
    }

    /** The weighted root mean square of an error for each row. */
    public double of(double[] errors) {
        double[] weighted = new double[weights.length];
        Arrays.setAll(weighted, row -> weights[row] * errors[row]);
        return Statistics.rootMeanSquare(weighted) / Statistics.rootMeanSquare(weights);
    }

    /** For each output, from its errors in the user's units. */
    public Seq<Double> of(Seq<double[]> errors) {
        return Vector.tabulate(outputs, output -> of(scaledErrors(errors, output)));
    }

    /** Whether one model beats another by more than chance, in a paired comparison of their errors row by row. */
    public boolean prefers(Seq<double[]> challenger, Seq<double[]> holder) {
        double[] gains = new double[weights.length];
        for (int output = 0; output < outputs; output++) {
            double[] theirs = scaledErrors(holder, output);
            double[] ours = scaledErrors(challenger, output);
            Arrays.setAll(gains, row -> gains[row] + weights[row] * (Math.abs(theirs[row]) - Math.abs(ours[row])));
        }
        return of(challenger).sum().doubleValue()
                        < CLEAR_GAIN * of(holder).sum().doubleValue()
                || Statistics.mean(gains) * Math.sqrt(gains.length)
                        > SIGNIFICANT_DEVIATIONS * Statistics.deviation(gains);
    }

    private double[] scaledErrors(Seq<double[]> errors, int output) {
        return Arrays.stream(errors.get(output))
                .map(error -> units.scaledError(error, output))
                .toArray();
    }
}
