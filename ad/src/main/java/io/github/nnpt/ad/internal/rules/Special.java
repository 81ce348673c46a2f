package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.LinearAlgebra;
import io.github.nnpt.ad.internal.series.PowerSeries;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogGamma;

/** The scaled error function, and the logarithm of Γ with its derivative. */
public enum Special implements Rule {
    ERFCX,
    LOG_GAMMA,
    DIGAMMA;

    private static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

    /** B₂ₘ/(2m)! for m from 1. */
    private static final double[] BERNOULLI = {
        1.0 / 12,
        -1.0 / 720,
        1.0 / 30240,
        -1.0 / 1209600,
        1.0 / 47900160,
        -691.0 / 1307674368000L,
        1.0 / 74724249600L,
        -3617.0 / 510 / 20922789888000L,
        43867.0 / 798 / 6402373705728000L
    };

    /** Euler and Maclaurin's series starts this far beyond the order, where each term is below 1/39 of the last. */
    private static final int ASYMPTOTIC = 12;

    @Override
    public double value(double x) {
        return switch (this) {
            case ERFCX -> Erfcx.value(x);
            case LOG_GAMMA -> logGamma(x);
            case DIGAMMA -> digamma(x, 1, 0)[0];
        };
    }

    @Override
    public double unit(double x) {
        boolean scaled = x > 0 && Double.isFinite(x) && (this != ERFCX || x > 1);
        return scaled ? Math.scalb(1.0, Math.getExponent(x)) : 1;
    }

    @Override
    public double[] coefficients(double x, int order) {
        double value = value(x);
        if (x == Double.POSITIVE_INFINITY) {
            return this == LOG_GAMMA ? PowerSeries.of(order, x, x) : PowerSeries.of(order, value);
        }
        if (!Double.isFinite(value)) {
            return PowerSeries.endingAfter(order, value);
        }
        double unit = unit(x);
        double[] series =
                switch (this) {
                    case ERFCX -> erfcx(x, value, unit, order);
                    case DIGAMMA -> digamma(x, unit, order);
                    case LOG_GAMMA -> PowerSeries.integral(value, LinearAlgebra.times(digamma(x, unit, order), unit));
                };
        series[0] = value;
        return series;
    }

    /**
     * From y′ = 2xy − 2/√π. For x &gt; 0 going upwards multiplies errors by exp(2x√(2k)), so there the ratios of the
     * coefficients come from a continued fraction, started where it has forgotten its start.
     */
    private static double[] erfcx(double x, double value, double unit, int order) {
        double root = Math.sqrt(2.0 * order);
        double[] c = PowerSeries.of(order, value);
        if (x * root < 1) {
            for (int k = 1; k <= order; k++) {
                c[k] = (2 * x * c[k - 1] + (k == 1 ? -ERF_SLOPE : 2 * c[k - 2])) / k;
            }
            return c;
        }
        double start = root + 20 / x;
        double ratio = 0;
        for (int k = (int) (start * start / 2) + 30; k >= 1; k--) {
            ratio = 1 / ((k + 1) * ratio / 2 - x);
            if (k <= order) {
                c[k] = ratio * unit;
            }
        }
        for (int k = 1; k <= order; k++) {
            c[k] *= c[k - 1];
        }
        return c;
    }

    private static double logGamma(double x) {
        if (x > 0) {
            // The library's product overflows or underflows at the ends of the doubles.
            return x > 0x1p60 ? x * (Math.log(x) - 1) : x < 0x1p-60 ? -Math.log(x) : LogGamma.value(x);
        }
        double offset = Math.abs(x - Math.rint(x));
        if (offset == 0 || Double.isNaN(offset)) {
            return offset == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return -Math.log(offset * Removable.SINC.value(Math.PI * offset)) - logGamma(1 - x);
    }

    /** The series of t ↦ ψ(x + unit·t). */
    private static double[] digamma(double x, double unit, int order) {
        if (!(x > 0)) {
            return x < 0 && x != Math.rint(x) ? reflected(x, order) : PowerSeries.endingAfter(order);
        }
        // ψ(x) = ψ(x + n) − Σ 1/(x + j), the small terms first.
        int steps = (int) Math.max(0, order + ASYMPTOTIC - x);
        double[] series = asymptotic(x + steps, unit, order);
        for (int j = steps - 1; j >= 0; j--) {
            double term = -1 / (x + j);
            for (int k = 0; k <= order; k++) {
                series[k] += term;
                term *= -unit / (x + j);
            }
        }
        return series;
    }

    /** Coefficient k is ±ζ(k + 1, a), summed by Euler and Maclaurin. */
    private static double[] asymptotic(double a, double unit, int order) {
        double[] series = new double[order + 1];
        double power = -1;
        for (int k = 0; k <= order; k++) {
            double corrections = 0;
            double rising = (k + 1) / a / a;
            for (int m = 0; m < BERNOULLI.length; m++) {
                corrections += BERNOULLI[m] * rising;
                rising *= (k + 2.0 * m + 2) / a * (k + 2.0 * m + 3) / a;
            }
            series[k] = power * (corrections + 0.5 / a + (k == 0 ? -Math.log(a) : 1.0 / k));
            power *= -unit / a;
        }
        return series;
    }

    /** ψ(x) = ψ(1 − x) − π·cot πx. */
    private static double[] reflected(double x, int order) {
        double offset = x - Math.rint(x);
        double cotangent = Math.abs(offset) > 0.25
                ? Math.tan(Math.PI * (Math.copySign(0.5, offset) - offset))
                : 1 / Math.tan(Math.PI * offset);
        double[] series = digamma(1 - x, -1, order);
        double[] tangent = Tangent.withValue(-cotangent, order);
        double power = Math.PI;
        for (int k = 0; k <= order; k++) {
            series[k] += power * tangent[k];
            power *= Math.PI;
        }
        return series;
    }
}
