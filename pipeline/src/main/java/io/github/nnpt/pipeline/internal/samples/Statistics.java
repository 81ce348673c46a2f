package io.github.nnpt.pipeline.internal.samples;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Summaries of arrays that neither overflow nor underflow, whatever the user's units. */
public final class Statistics {
    private Statistics() {}

    public static double rootMeanSquare(double[] values) {
        return rootMeanSquare(values, 0);
    }

    /** The root mean square of the distances from a point. */
    public static double rootMeanSquare(double[] values, double from) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value - from));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double value : values) {
            double relative = (value - from) / largest;
            sum += relative * relative;
        }
        return largest * Math.sqrt(sum / values.length);
    }

    public static double mean(double[] values) {
        return StatUtils.mean(values);
    }

    /** The standard deviation with Bessel's correction, and zero for a single value. */
    public static double deviation(double[] values) {
        int n = values.length;
        return n < 2 ? 0 : rootMeanSquare(values, mean(values)) * Math.sqrt(n / (n - 1.0));
    }

    public static double median(double[] values) {
        return StatUtils.percentile(values, 50);
    }

    /** The median of the positive values, and 1 if there are none, so that it can always divide. */
    public static double positiveMedian(double[] values) {
        double[] positive = Arrays.stream(values).filter(value -> value > 0).toArray();
        return positive.length == 0 ? 1 : median(positive);
    }
}
