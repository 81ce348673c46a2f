package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.PowerSeries;
import java.util.Arrays;

/**
 * The quotients f = g/x whose singularity at 0 is removable. Their derivatives obey x·f⁽ᵏ⁾ + k·f⁽ᵏ⁻¹⁾ = g⁽ᵏ⁾, which damps
 * errors upwards while k is below |x|, and downwards from above. A quotient of jets goes upwards all the way.
 */
public enum Removable implements Rule {
    SINC,
    EXPREL;

    /** Each step down from twice the order at least halves the error of a start from 0. */
    private static final int DAMPING_STEPS = 60;

    /** Above this, eˣ − 1 is eˣ, which is split in two because it overflows before the quotient does. */
    private static final double LARGE = 700;

    @Override
    public double value(double x) {
        if (x == 0 || Double.isInfinite(x)) {
            return x == 0 ? 1 : this == EXPREL && x > 0 ? x : 0;
        }
        return this == SINC ? Math.sin(x) / x : x > LARGE ? Math.exp(x / 2) / x * Math.exp(x / 2) : Math.expm1(x) / x;
    }

    @Override
    public double[] coefficients(double x, int order) {
        double value = value(x);
        if (!Double.isFinite(value) || Double.isInfinite(x)) {
            double[] limits = new double[order + 1];
            Arrays.fill(limits, value);
            return limits;
        }
        double scale = this == EXPREL && x > LARGE ? Math.exp(x / 2) : 1;
        double[] numerator = numerator(x, scale);
        double[] derivatives = PowerSeries.of(order, value / scale);
        int upwards = (int) Math.min(order, Math.abs(x));
        for (int k = 1; k <= upwards; k++) {
            derivatives[k] = (numerator[k % 4] - k * derivatives[k - 1]) / x;
        }
        double lower = 0;
        for (int k = 2 * order + DAMPING_STEPS; upwards < order && k > upwards + 1; k--) {
            lower = (numerator[k % 4] - x * lower) / k;
            if (k - 1 <= order) {
                derivatives[k - 1] = lower;
            }
        }
        Factorials factorials = Factorials.of(Monomials.of(1, order));
        Arrays.setAll(derivatives, k -> k == 0 ? value : factorials.coefficient(k, derivatives[k]) * scale);
        return derivatives;
    }

    /** g⁽ᵏ⁾/scale for k ≥ 1, by k modulo 4. */
    private double[] numerator(double x, double scale) {
        if (this == SINC) {
            return new double[] {Math.sin(x), Math.cos(x), -Math.sin(x), -Math.cos(x)};
        }
        double exp = scale == 1 ? Math.exp(x) : scale;
        return new double[] {exp, exp, exp, exp};
    }
}
