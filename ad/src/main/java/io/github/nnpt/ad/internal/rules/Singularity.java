package io.github.nnpt.ad.internal.rules;

import java.util.Arrays;

/** A function at a point where it has the given value, derivatives of zero below the given order, and none from it on. */
public record Singularity(double value, double order, boolean mayJump) implements Rule {
    @Override
    public double value(double x) {
        return value;
    }

    @Override
    public double[] coefficients(double x, int highest) {
        double[] series = new double[highest + 1];
        Arrays.setAll(series, k -> k == 0 ? value : k < order ? 0 : Double.NaN);
        return series;
    }
}
