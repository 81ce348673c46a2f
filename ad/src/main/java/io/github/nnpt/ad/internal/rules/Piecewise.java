package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.PowerSeries;

/** The functions that are linear between kinks or jumps. On one, they have a value and no derivative. */
public enum Piecewise implements Rule {
    ABS,
    SIGNUM,
    FLOOR,
    CEIL,
    RINT;

    @Override
    public double value(double x) {
        return switch (this) {
            case ABS -> Math.abs(x);
            case SIGNUM -> Math.signum(x);
            case FLOOR -> Math.floor(x);
            case CEIL -> Math.ceil(x);
            case RINT -> Math.rint(x);
        };
    }

    @Override
    public boolean mayJump() {
        return this != ABS;
    }

    @Override
    public double[] coefficients(double x, int order) {
        boolean broken =
                switch (this) {
                    case ABS, SIGNUM -> x == 0;
                    case FLOOR, CEIL -> x == Math.rint(x);
                    case RINT -> Math.abs(x - Math.rint(x)) == 0.5;
                };
        return broken || Double.isNaN(x)
                ? PowerSeries.endingAfter(order, value(x))
                : PowerSeries.of(order, value(x), this == ABS ? Math.signum(x) : 0);
    }
}
