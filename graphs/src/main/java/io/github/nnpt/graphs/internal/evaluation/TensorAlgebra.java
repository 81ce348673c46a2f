package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * The arithmetic of tensors for one evaluation. It hands the memory of finished tensors out again, since fresh pages
 * from the operating system can cost more than the arithmetic on them.
 */
final class TensorAlgebra {
    private final Monomials monomials;
    private final Legs legs;
    private final Kernels kernels;
    private final Map<Integer, Deque<double[][]>> spareByOrder = new HashMap<>();

    TensorAlgebra(Monomials monomials, Kernels kernels) {
        this.monomials = monomials;
        this.legs = new Legs(monomials);
        this.kernels = kernels;
    }

    OutputTerms readout(int outputs) {
        return new OutputTerms(monomials, legs, kernels, outputs);
    }

    Sum sum(int order) {
        return new Sum(order);
    }

    /** Carries a tensor to the next layer by weights held as [from][to], and releases it. */
    Tensor carry(Tensor tensor, double[][] weights) {
        if (tensor.isZero()) {
            return tensor;
        }
        double[][] carried = blank(tensor.order(), weights[0].length);
        kernels.multiply(tensor.rows(), weights, carried);
        release(tensor);
        return new Tensor(tensor.order(), carried);
    }

    /** Takes back a tensor that will not be read again. Those of order 0 belong to the {@link Background}. */
    void release(Tensor tensor) {
        if (tensor.order() > 0 && !tensor.isZero()) {
            spare(tensor.order()).push(tensor.rows());
        }
    }

    private double[][] blank(int order, int width) {
        Deque<double[][]> spare = spare(order);
        spare.removeIf(rows -> rows[0].length != width);
        if (spare.isEmpty()) {
            return new double[legs.count(order)][width];
        }
        double[][] rows = spare.pop();
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        return rows;
    }

    private Deque<double[][]> spare(int order) {
        return spareByOrder.computeIfAbsent(order, unused -> new ArrayDeque<>());
    }

    /** Collects products of tensors, neuron by neuron. */
    final class Sum {
        private Tensor total;

        private Sum(int order) {
            this.total = Tensor.zero(order);
        }

        /** Adds factor · left · right, whose orders add up to that of the sum. */
        Sum add(double factor, Tensor left, Tensor right) {
            if (left.order() > right.order()) {
                return add(factor, right, left);
            }
            if (left.isZero() || right.isZero()) {
                return this;
            }
            if (total.isZero()) {
                total = new Tensor(total.order(), blank(total.order(), left.rows()[0].length));
            }
            int[][] joined = legs.joined(left.order(), right.order());
            for (int b = 0; b < right.rows().length; b++) {
                for (int a = 0; a < joined.length; a++) {
                    addProduct(factor, left.rows()[a], right.rows()[b], total.rows()[joined[a][b]]);
                }
            }
            return this;
        }

        Tensor total() {
            return total;
        }

        private static void addProduct(double factor, double[] left, double[] right, double[] sum) {
            for (int m = 0; m < sum.length; m++) {
                sum[m] += factor * left[m] * right[m];
            }
        }
    }
}
