package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.PowerSeries;

/** The functions whose derivatives repeat. */
public enum Exponentials implements Rule {
    EXP,
    EXPM1,
    SIN,
    COS,
    SINH,
    COSH;

    @Override
    public double value(double x) {
        return switch (this) {
            case EXP -> Math.exp(x);
            case EXPM1 -> Math.expm1(x);
            case SIN -> Math.sin(x);
            case COS -> Math.cos(x);
            case SINH -> Math.sinh(x);
            case COSH -> Math.cosh(x);
        };
    }

    @Override
    public double[] coefficients(double x, int order) {
        double value = value(x);
        return switch (this) {
            case EXP -> PowerSeries.periodic(value, value, 1, order);
            case EXPM1 -> PowerSeries.integral(value, EXP.coefficients(x, order));
            case SIN -> PowerSeries.periodic(value, Math.cos(x), -1, order);
            case COS -> PowerSeries.periodic(value, -Math.sin(x), -1, order);
            case SINH -> PowerSeries.periodic(value, Math.cosh(x), 1, order);
            case COSH -> PowerSeries.periodic(value, Math.sinh(x), 1, order);
        };
    }
}
