package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.PowerSeries;

/**
 * x to a fixed exponent.
 *
 * @param root n if this is the nth root, which for odd n has a value at negative x; otherwise 0
 */
public record Power(double exponent, int root) implements Rule {
    public static final Power SQUARE_ROOT = root(2);
    public static final Power CUBE_ROOT = root(3);

    public static Power of(double exponent) {
        return new Power(exponent, 0);
    }

    public static Power root(int n) {
        return new Power(1.0 / n, n);
    }

    /** Whether this is a polynomial. */
    boolean isNatural() {
        return exponent >= 0 && exponent == Math.rint(exponent);
    }

    @Override
    public double value(double x) {
        return switch (root) {
            case 0 -> Math.pow(x, exponent);
            case 2 -> Math.sqrt(x);
            case 3 -> Math.cbrt(x);
            default -> root % 2 == 0 ? polishedRoot(x) : Math.copySign(polishedRoot(Math.abs(x)), x);
        };
    }

    /** One step of Newton's method removes the error that comes from rounding 1/n. */
    private double polishedRoot(double x) {
        double y = Math.pow(x, exponent);
        double correction = (x / Math.pow(y, root) - 1) / root;
        return Double.isFinite(correction) ? y + y * correction : y;
    }

    @Override
    public double unit(double x) {
        return isRegularAt(x) && !isNatural() ? x : 1;
    }

    /** Whether the whole series can be had as multiples of the value. */
    boolean isRegularAt(double x) {
        return isNormal(x) && isNormal(value(x));
    }

    @Override
    public double[] coefficients(double x, int order) {
        double value = value(x);
        if (Double.isNaN(value)) {
            return PowerSeries.endingAfter(order);
        }
        boolean relative = isRegularAt(x) && !isNatural();
        double[] series = PowerSeries.of(order, value);
        double binomial = 1;
        double sign = Math.copySign(1, value);
        for (int k = 1; k <= order && exponent != k - 1; k++) {
            binomial = binomial * (exponent - (k - 1)) / k;
            sign *= Math.copySign(1, x);
            double power = relative ? value : sign * Math.pow(Math.abs(x), exponent - k);
            series[k] = PowerSeries.gated(binomial, power);
        }
        return series;
    }

    private static boolean isNormal(double x) {
        return Math.abs(x) >= Double.MIN_NORMAL && Double.isFinite(x);
    }
}
