package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.PowerSeries;

/** Logarithms and inverse functions: those whose slope is a power of a polynomial of degree at most two. */
public enum Inverses implements Rule {
    LOG,
    LOG1P,
    LOG10,
    ASIN,
    ACOS,
    ATAN,
    ASINH,
    ACOSH,
    ATANH;

    private static final double LN_2 = Math.log(2);
    private static final double LN_10 = Math.log(10);

    /** Above this, 1 + x² rounds to x². */
    private static final double LARGE = 0x1p27;

    @Override
    public double value(double x) {
        double size = Math.abs(x);
        // Commons Math's asinh and acosh overflow for large x, and its acosh cancels near 1.
        return switch (this) {
            case LOG -> Math.log(x);
            case LOG1P -> Math.log1p(x);
            case LOG10 -> Math.log10(x);
            case ASIN -> Math.asin(x);
            case ACOS -> Math.acos(x);
            case ATAN -> Math.atan(x);
            case ASINH ->
                Math.copySign(
                        size > LARGE ? Math.log(size) + LN_2 : Math.log1p(size + x * x / (1 + Math.sqrt(1 + x * x))),
                        x);
            case ACOSH -> x > LARGE ? Math.log(x) + LN_2 : Math.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
            case ATANH -> Math.copySign(Math.log1p(2 * size / (1 - size)) / 2, x);
        };
    }

    @Override
    public double unit(double x) {
        double length =
                switch (this) {
                    case LOG, LOG10 -> x;
                    case LOG1P -> 1 + x;
                    case ASIN, ACOS, ATANH -> 1;
                    case ATAN, ASINH, ACOSH -> Math.max(1, Math.abs(x));
                };
        return length > 0 && Double.isFinite(length) ? Math.scalb(1.0, Math.getExponent(length)) : 1;
    }

    @Override
    public double[] coefficients(double x, int order) {
        double value = value(x);
        if (Double.isNaN(value)) {
            return PowerSeries.endingAfter(order);
        }
        if (Double.isInfinite(x)) {
            return PowerSeries.of(order, value);
        }
        double unit = unit(x);
        double t = x / unit;
        double one = 1 / unit;
        double[] slope =
                switch (this) {
                    case LOG -> power(1, t, 1, 0, -1, order);
                    case LOG1P -> power(1, (1 + x) / unit, 1, 0, -1, order);
                    case LOG10 -> power(1 / LN_10, t, 1, 0, -1, order);
                    case ASIN -> power(1, (1 - x) * (1 + x), -2 * x, -1, -0.5, order);
                    case ACOS -> power(-1, (1 - x) * (1 + x), -2 * x, -1, -0.5, order);
                    case ATANH -> power(1, (1 - x) * (1 + x), -2 * x, -1, -1, order);
                    case ATAN -> power(one, t * t + one * one, 2 * t, 1, -1, order);
                    case ASINH -> power(1, t * t + one * one, 2 * t, 1, -0.5, order);
                    case ACOSH -> power(1, (t - one) * (t + one), 2 * t, 1, -0.5, order);
                };
        return PowerSeries.integral(value, slope);
    }

    /** The series of g = factor·(a + bt + ct²)ʳ for r = −1 or −½, from p·g′ = r·p′·g. */
    private static double[] power(double factor, double a, double b, double c, double r, int order) {
        double[] g = PowerSeries.of(order, factor / (r == -1 ? a : Math.sqrt(a)));
        for (int k = 1; k <= order; k++) {
            double quadratic = k < 2 || c == 0 ? 0 : (2 * r - (k - 2)) / k * c * g[k - 2];
            g[k] = ((r - (k - 1)) / k * b * g[k - 1] + quadratic) / a;
        }
        return g;
    }
}
