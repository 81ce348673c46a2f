package io.github.nnpt.ad.internal.series;

import java.util.Arrays;

/** Truncated series in one variable, as arrays of Taylor coefficients: what the rules of functions are built from. */
public final class PowerSeries {
    private PowerSeries() {}

    /** The given leading coefficients, cut off at the order or filled up with zeros. */
    public static double[] of(int order, double... leading) {
        return Arrays.copyOf(leading, order + 1);
    }

    /** A series that does not go on after the given coefficients. */
    public static double[] endingAfter(int order, double... leading) {
        double[] series = of(order, leading);
        Arrays.fill(series, Math.min(leading.length, order + 1), order + 1, Double.NaN);
        return series;
    }

    /** The antiderivative with the given value, to the same order. */
    public static double[] integral(double value, double[] slope) {
        double[] series = new double[slope.length];
        series[0] = value;
        for (int k = 1; k < series.length; k++) {
            series[k] = slope[k - 1] / k;
        }
        return series;
    }

    /** The series of a function whose derivatives are f, f′, sign·f, sign·f′, f, and so on. */
    public static double[] periodic(double value, double slope, int sign, int order) {
        double[] series = of(order, value, slope);
        for (int k = 2; k <= order; k++) {
            series[k] = sign * series[k - 2] / (k * (k - 1));
        }
        return series;
    }

    /** The series of x·f(x). Where f has vanished it wins over an infinite x, as it does in every tail here. */
    public static double[] timesArgument(double x, double[] f) {
        double[] series = new double[f.length];
        series[0] = gated(x, f[0]);
        for (int k = 1; k < f.length; k++) {
            series[k] = gated(x, f[k]) + f[k - 1];
        }
        return series;
    }

    /** x·gate, with the limit 0 for an infinite x behind a closed gate. */
    public static double gated(double x, double gate) {
        return gate == 0 && Double.isInfinite(x) ? 0 : x * gate;
    }

    /**
     * coefficient·k!. Past k = 170, where k! overflows, a coefficient that may have underflowed says nothing about the
     * derivative, and the answer is NaN.
     */
    public static double[] derivatives(double[] coefficients) {
        double[] derivatives = coefficients.clone();
        double mantissa = 1;
        int exponent = 0;
        for (int k = 2; k < derivatives.length; k++) {
            mantissa *= k;
            int shift = Math.getExponent(mantissa);
            mantissa = Math.scalb(mantissa, -shift);
            exponent += shift;
            boolean lost = exponent > Double.MAX_EXPONENT && Math.abs(coefficients[k]) < Double.MIN_NORMAL;
            derivatives[k] = lost ? Double.NaN : Math.scalb(coefficients[k], exponent) * mantissa;
        }
        return derivatives;
    }
}
