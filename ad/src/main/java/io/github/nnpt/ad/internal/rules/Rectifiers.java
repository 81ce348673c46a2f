package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.PowerSeries;

/** The activations that approach x for large x. */
public enum Rectifiers implements Rule {
    IDENTITY,
    GELU,
    GELU_TANH,
    SOFTPLUS,
    SILU,
    MISH,
    ELU,
    RELU;

    // (1 + tanh u)/2 is the logistic function of 2u, which does not cancel in the left tail.
    static final double LINEAR = 2 * Math.sqrt(2 / Math.PI);
    static final double CUBIC = 0.044715 * LINEAR;

    @Override
    public double value(double x) {
        return switch (this) {
            case IDENTITY -> x;
            case GELU -> PowerSeries.gated(x, Sigmoids.NORMAL.value(x));
            case GELU_TANH -> PowerSeries.gated(x, Sigmoids.LOGISTIC.value(cubic(x)));
            case SOFTPLUS -> Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
            case SILU -> PowerSeries.gated(x, Sigmoids.LOGISTIC.value(x));
            case MISH -> PowerSeries.gated(x, mishGate(x));
            case ELU -> x > 0 ? x : Math.expm1(x);
            case RELU -> Math.max(x, 0);
        };
    }

    @Override
    public double[] coefficients(double x, int order) {
        if (Double.isNaN(x)) {
            return PowerSeries.endingAfter(order);
        }
        return switch (this) {
            case IDENTITY -> PowerSeries.of(order, x, 1);
            case GELU -> PowerSeries.timesArgument(x, Sigmoids.NORMAL.coefficients(x, order));
            case GELU_TANH -> PowerSeries.timesArgument(x, Sigmoids.logistic(cubic(x, order)));
            case SOFTPLUS -> PowerSeries.integral(value(x), Sigmoids.LOGISTIC.coefficients(x, order));
            case SILU -> PowerSeries.timesArgument(x, Sigmoids.LOGISTIC.coefficients(x, order));
            case MISH -> mish(x, order);
            case ELU -> elu(x, order);
            case RELU -> x == 0 ? PowerSeries.endingAfter(order, 0) : PowerSeries.of(order, value(x), x > 0 ? 1 : 0);
        };
    }

    private static double cubic(double x) {
        return x * (LINEAR + CUBIC * x * x);
    }

    private static double[] cubic(double x, int order) {
        return PowerSeries.of(order, cubic(x), LINEAR + 3 * CUBIC * x * x, 3 * CUBIC * x, CUBIC);
    }

    /** tanh(log(1 + eˣ)) from one exponential. Past 20 it is 1 in doubles. */
    private static double mishGate(double x) {
        double e = Math.exp(Math.min(x, 20));
        return e * (e + 2) / (e * (e + 2) + 2);
    }

    private static double[] mish(double x, int order) {
        double[] gate = Sigmoids.tanh(SOFTPLUS.coefficients(x, order));
        gate[0] = mishGate(x);
        return PowerSeries.timesArgument(x, gate);
    }

    private static double[] elu(double x, int order) {
        if (x == 0) {
            return PowerSeries.endingAfter(order, x, 1);
        }
        return x > 0 ? PowerSeries.of(order, x, 1) : Exponentials.EXPM1.coefficients(x, order);
    }
}
