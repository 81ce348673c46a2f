package io.github.nnpt.ad.internal.reach;

/** A half-line from the center, and what is known so far of where the polynomial first fails on it. */
public final class Probe {
    /** Of length 1. */
    final double[] direction;

    /** Each output of the polynomial, as a series in the distance. */
    private final double[][] series;

    /** The polynomial held at every distance tried up to here. */
    double holds;

    double fails = Double.POSITIVE_INFINITY;

    /** The spacing of the current scan. */
    double stride;

    Probe(double[] direction, double[][] series) {
        this.direction = direction;
        this.series = series;
    }

    public double[] direction() {
        return direction.clone();
    }

    public double holds() {
        return holds;
    }

    boolean hasFailed() {
        return Double.isFinite(fails);
    }

    double polynomial(int output, double distance) {
        double value = 0;
        for (int degree = series[output].length - 1; degree >= 0; degree--) {
            value = value * distance + series[output][degree];
        }
        return value;
    }
}
