package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.PowerSeries;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The functions that saturate. In a tail the value says nothing about the slope (1 − tanh² 20 is 0 in doubles), so each
 * series starts from a slope of its own. That slope is split into two factors and one is applied last, because high
 * derivatives can be normal numbers where the slope has already underflowed.
 */
public enum Sigmoids implements Rule {
    TANH,
    LOGISTIC,
    ERF,
    ERFC,
    /** Φ, the distribution function of the standard normal distribution. */
    NORMAL;

    private static final double SQRT_HALF = Math.sqrt(0.5);
    private static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);
    private static final double NORMAL_SLOPE = 1 / Math.sqrt(2 * Math.PI);

    @Override
    public double value(double x) {
        return switch (this) {
            case TANH -> Math.tanh(x);
            case LOGISTIC -> logistic(x);
            case ERF -> Erf.value(x);
            case ERFC -> Erfc.value(x);
            case NORMAL -> Erfc.value(-x * SQRT_HALF) / 2;
        };
    }

    @Override
    public double[] coefficients(double x, int order) {
        return switch (this) {
            case TANH -> tanh(PowerSeries.of(order, x, 1));
            case LOGISTIC -> logistic(PowerSeries.of(order, x, 1));
            case ERF -> gaussianIntegral(value(x), ERF_SLOPE, 2, x, order);
            case ERFC -> gaussianIntegral(value(x), -ERF_SLOPE, 2, x, order);
            case NORMAL -> gaussianIntegral(value(x), NORMAL_SLOPE, 1, x, order);
        };
    }

    private static double logistic(double x) {
        double tail = Math.exp(-Math.abs(x));
        return (x < 0 ? tail : 1) / (1 + tail);
    }

    /** The series of tanh u, from y′ = (1 − y²)u′. */
    static double[] tanh(double[] u) {
        double value = Math.tanh(u[0]);
        return riccati(value, 4, Math.exp(-Math.abs(u[0])), -2 * value, u);
    }

    /** The series of 1/(1 + e⁻ᵘ), from y′ = (y − y²)u′. */
    static double[] logistic(double[] u) {
        return riccati(logistic(u[0]), 1, Math.exp(-Math.abs(u[0]) / 2), -Math.tanh(u[0] / 2), u);
    }

    /** Solves y′ = q·u′ with q = height·h²/(1 + h²)² + linear·(y − y₀) − (y − y₀)², for (y − y₀)/h. */
    private static double[] riccati(double value, double height, double h, double linear, double[] u) {
        double[] y = new double[u.length];
        double[] q = new double[u.length];
        q[0] = height * h / ((1 + h * h) * (1 + h * h));
        for (int k = 1; k < y.length && h != 0; k++) {
            double sum = 0;
            double square = 0;
            for (int j = 1; j <= k; j++) {
                sum += j * u[j] * q[k - j];
                square += y[j] * y[k - j];
            }
            y[k] = sum / k;
            q[k] = linear * y[k] - h * square;
        }
        for (int k = 1; k < y.length; k++) {
            y[k] *= h;
        }
        y[0] = value;
        return y;
    }

    /** The integral of g = height·exp(−rate·x²/2), from Hermite's recurrence g′ = −rate·x·g. */
    private static double[] gaussianIntegral(double value, double height, double rate, double x, int order) {
        double[] series = PowerSeries.of(order, value);
        double h = Math.exp(-rate * x * x / 4);
        double previous = 0;
        double current = height * h;
        for (int k = 1; k <= order && h != 0; k++) {
            series[k] = current / k * h;
            double next = -rate * (x * current + previous) / k;
            previous = current;
            current = next;
        }
        return series;
    }
}
