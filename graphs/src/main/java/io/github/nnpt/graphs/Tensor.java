package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Kernels;

/**
 * The value of a diagram on each neuron of a layer, with the displacement on all its legs: a homogeneous polynomial,
 * held as {@code rows[monomial][neuron]}. A diagram that vanishes for want of layers has no rows and costs nothing.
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
        return new Tensor(0, new double[][] {values});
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

    /** Carries the tensor to the next layer by weights held as [from][to]. */
    Tensor through(double[][] weights, Kernels kernels) {
        if (isZero()) {
            return this;
        }
        double[][] carried = new double[rows.length][weights[0].length];
        kernels.multiply(rows, weights, carried);
        return new Tensor(order, carried);
    }

    static double[][] transposed(double[][] matrix) {
        double[][] transposed = new double[matrix[0].length][matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < transposed.length; column++) {
                transposed[column][row] = matrix[row][column];
            }
        }
        return transposed;
    }

    /** Collects products of tensors, neuron by neuron, into a fresh tensor. */
    static final class Sum {
        private final Legs legs;
        private final int order;
        private double[][] rows = NO_ROWS;

        Sum(Legs legs, int order) {
            this.legs = legs;
            this.order = order;
        }

        /** Adds factor · left · right, whose orders add up to that of the sum. */
        Sum add(double factor, Tensor left, Tensor right) {
            if (left.order > right.order) {
                return add(factor, right, left);
            }
            if (left.isZero() || right.isZero()) {
                return this;
            }
            if (rows.length == 0) {
                rows = new double[legs.count(order)][left.rows[0].length];
            }
            int[][] joined = legs.joined(left.order, right.order);
            for (int b = 0; b < right.rows.length; b++) {
                for (int a = 0; a < left.rows.length; a++) {
                    addProduct(factor, left.rows[a], right.rows[b], rows[joined[a][b]]);
                }
            }
            return this;
        }

        Tensor total() {
            return new Tensor(order, rows);
        }

        private static void addProduct(double factor, double[] left, double[] right, double[] sum) {
            for (int m = 0; m < sum.length; m++) {
                sum[m] += factor * left[m] * right[m];
            }
        }
    }
}
