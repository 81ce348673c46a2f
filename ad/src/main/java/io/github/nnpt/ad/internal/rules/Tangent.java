package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.PowerSeries;

/** tan x, from y′ = 1 + y². */
public enum Tangent implements Rule {
    TAN;

    @Override
    public double value(double x) {
        return Math.tan(x);
    }

    @Override
    public double[] coefficients(double x, int order) {
        return withValue(value(x), order);
    }

    /** The series at the point where the tangent has this value. */
    static double[] withValue(double value, int order) {
        double[] y = PowerSeries.of(order, value);
        for (int k = 1; k <= order; k++) {
            double slope = k == 1 ? 1 : 0;
            for (int j = 0; j < k; j++) {
                slope += y[j] * y[k - 1 - j];
            }
            y[k] = slope / k;
        }
        return y;
    }
}
