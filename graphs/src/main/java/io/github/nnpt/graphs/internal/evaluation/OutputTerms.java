package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Underflow;
import java.util.Arrays;

/**
 * Collects Taylor coefficients of the outputs. A tensor on the neurons of a layer reaches them through a chain of
 * first-order propagators, given as {@code chain[output][neuron]}.
 */
final class OutputTerms {
    /** The numbers in one block of a product, few enough to stay in the cache until they are added. */
    private static final int BLOCK = 1 << 15;

    private static final int MIN_BLOCK_ROWS = 16;

    private final Monomials monomials;
    private final Legs legs;
    private final Kernels kernels;
    private final double[][] coefficients;

    OutputTerms(Monomials monomials, Legs legs, Kernels kernels, int outputs) {
        this.monomials = monomials;
        this.legs = legs;
        this.kernels = kernels;
        this.coefficients = new double[outputs][monomials.size()];
    }

    /** Sets the coefficients of one order, given as [output][monomial]. */
    void set(int order, double[][] values) {
        for (int n = 0; n < values.length; n++) {
            System.arraycopy(values[n], 0, coefficients[n], monomials.start(order), values[n].length);
        }
    }

    /**
     * Adds factor · Σ_m chain[n][m] · left_m · right_m. The sum over neurons is a matrix product of the two factors, so
     * their product, the largest tensor of all, is never held neuron by neuron.
     */
    void add(double factor, double[][] chain, Tensor left, Tensor right) {
        if (left.order() > right.order()) {
            add(factor, chain, right, left);
        } else if (!left.isZero() && !right.isZero()) {
            for (int n = 0; n < chain.length; n++) {
                double[][] weighted = weighted(factor, chain[n], left.rows());
                if (weighted[0].length == 1) {
                    contractOne(Matrices.transposed(weighted)[0], left.order(), right, coefficients[n]);
                } else {
                    contract(weighted, left.order(), right, coefficients[n]);
                }
            }
        }
    }

    Polynomial polynomial(double[] center) {
        for (double[] output : coefficients) {
            Underflow.requireNone(monomials.order(), output);
        }
        return Polynomial.ofCoefficients(center, monomials.order(), coefficients);
    }

    private static double[][] weighted(double factor, double[] chain, double[][] rows) {
        double[][] byNeuron = new double[chain.length][rows.length];
        for (int m = 0; m < chain.length; m++) {
            double weight = factor * chain[m];
            for (int a = 0; a < rows.length; a++) {
                byNeuron[m][a] = weight * rows[a][m];
            }
        }
        return byNeuron;
    }

    /** Kept from the kernels: after a product with one column, the JIT takes all rows to be too short to vectorise. */
    private void contractOne(double[] left, int leftOrder, Tensor right, double[] sum) {
        int[] positions = legs.joined(leftOrder, right.order())[0];
        int start = monomials.start(leftOrder + right.order());
        for (int b = 0; b < positions.length; b++) {
            double[] row = right.rows()[b];
            double product = 0;
            for (int m = 0; m < left.length; m++) {
                product += left[m] * row[m];
            }
            sum[start + positions[b]] += product;
        }
    }

    private void contract(double[][] left, int leftOrder, Tensor right, double[] sum) {
        int[][] joined = legs.joined(leftOrder, right.order());
        int start = monomials.start(leftOrder + right.order());
        double[][] rows = right.rows();
        int height = Math.min(rows.length, Math.max(MIN_BLOCK_ROWS, BLOCK / joined.length));
        double[][] block = new double[height][joined.length];
        for (int first = 0; first < rows.length; first += height) {
            int count = Math.min(height, rows.length - first);
            kernels.multiply(Arrays.copyOfRange(rows, first, first + count), left, Arrays.copyOf(block, count));
            for (int a = 0; a < joined.length; a++) {
                int[] positions = joined[a];
                for (int b = 0; b < count; b++) {
                    sum[start + positions[first + b]] += block[b][a];
                }
            }
        }
    }
}
