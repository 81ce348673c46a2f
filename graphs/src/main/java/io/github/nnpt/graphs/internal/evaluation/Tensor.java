package io.github.nnpt.graphs.internal.evaluation;

/**
 * The value of a diagram on each neuron of a layer, with the displacement on all its legs: a homogeneous polynomial,
 * held as {@code rows[monomial][neuron]}. A diagram that vanishes for want of layers or of curvature has no rows and costs nothing.
 */
final class Tensor {
    private static final double[][] NO_ROWS = {};

    private final int order;
    private final double[][] rows;

    Tensor(int order, double[][] rows) {
        this.order = order;
        this.rows = rows;
    }

    static Tensor zero(int order) {
        return new Tensor(order, NO_ROWS);
    }

    /** A number for each neuron. */
    static Tensor constant(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return new Tensor(0, new double[][] {values});
            }
        }
        return zero(0);
    }

    int order() {
        return order;
    }

    double[][] rows() {
        return rows;
    }

    boolean isZero() {
        return rows.length == 0;
    }
}
