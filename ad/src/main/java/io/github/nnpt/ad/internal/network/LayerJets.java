package io.github.nnpt.ad.internal.network;

import io.github.nnpt.ad.internal.series.Divisors;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;

/**
 * Arithmetic on the jets of a whole layer at once. A block is {@code double[rank][neuron]}, so every inner loop runs over
 * a row of neurons and is vectorised. A block may end after any degree, and is then zero above it.
 */
final class LayerJets {
    private final Monomials monomials;

    /** The {@link Divisors} of each monomial. */
    private final int[][] divisors;

    LayerJets(Monomials monomials) {
        int[][] lists = new int[monomials.size()][];
        Divisors lister = new Divisors(monomials);
        monomials.forEach((rank, indices) -> {
            int count = lister.list(indices);
            lists[rank] = Arrays.copyOf(lister.ranks(), count);
        });
        this.monomials = monomials;
        this.divisors = lists;
    }

    /** The product, neuron by neuron. It may overwrite the first factor. */
    double[][] product(double[][] a, double[][] b) {
        int width = a[0].length;
        int degree = Math.min(degreeOf(a) + degreeOf(b), monomials.order());
        double[][] product = Arrays.copyOf(a, monomials.start(degree + 1));
        // From the top down, no row is needed again once its own product is known.
        for (int rank = product.length - 1; rank >= 0; rank--) {
            int[] factors = divisors[rank];
            int last = factors.length - 1;
            if (rank < a.length) {
                multiply(product[rank], b[0]);
            } else {
                product[rank] = new double[width];
            }
            for (int k = 0; k < last; k++) {
                if (factors[k] < a.length && factors[last - k] < b.length) {
                    addProduct(product[rank], a[factors[k]], b[factors[last - k]]);
                }
            }
        }
        return product;
    }

    /**
     * Σₖ fₖ·(z − z₀)ᵏ for several functions f, which share the powers. Each is given as {@code double[k][neuron]}, and may
     * end before the order.
     */
    double[][][] compose(double[][] z, double[][]... functions) {
        int width = z[0].length;
        int highest = 0;
        double[][][] results = new double[functions.length][][];
        for (int f = 0; f < functions.length; f++) {
            int degree = Math.min((functions[f].length - 1) * degreeOf(z), monomials.order());
            results[f] = new double[monomials.start(degree + 1)][];
            results[f][0] = functions[f][0].clone();
            for (int rank = 1; rank < results[f].length; rank++) {
                results[f][rank] = new double[width];
            }
            highest = Math.max(highest, Math.min(functions[f].length - 1, monomials.order()));
        }
        if (z.length > 1) {
            addPowers(z, highest, functions, results);
        }
        return results;
    }

    /** Goes rank by rank, so that each row is finished while it is in the cache, and the top degree is never stored. */
    private void addPowers(double[][] z, int highest, double[][][] functions, double[][][] results) {
        int width = z[0].length;
        int top = degreeOf(z);
        int stored = monomials.start(monomials.order());
        double[][][] powers = new double[highest + 2][stored][];
        powers[1] = z;
        double[] scratch = new double[width];
        for (int degree = 1; degree <= monomials.order(); degree++) {
            // (z − z₀)ᵏ has the degrees from k to k·top.
            int lowest = (degree + top - 1) / top;
            for (int rank = monomials.start(degree); rank < monomials.start(degree + 1); rank++) {
                for (int k = lowest; k <= Math.min(degree, highest); k++) {
                    double[] row = k == 1 ? z[rank] : rank < stored ? new double[width] : scratch;
                    if (k > 1) {
                        power(row, rank, k, z, top, powers[k - 1]);
                        if (rank < stored) {
                            powers[k][rank] = row;
                        }
                    }
                    for (int f = 0; f < functions.length; f++) {
                        if (k < functions[f].length) {
                            addProduct(results[f][rank], functions[f][k], row);
                        }
                    }
                }
            }
        }
    }

    /** One row of (z − z₀)ᵏ, from the power before it. */
    private void power(double[] row, int rank, int k, double[][] z, int top, double[][] previous) {
        int[] factors = divisors[rank];
        int last = factors.length - 1;
        int first = monomials.start(k - 1);
        int end = monomials.start(Math.min((k - 1) * top, monomials.order()) + 1);
        Arrays.fill(row, 0);
        for (int s = 1; s < last; s++) {
            int cofactor = factors[last - s];
            if (factors[s] < z.length && first <= cofactor && cofactor < end) {
                addProduct(row, z[factors[s]], previous[cofactor]);
            }
        }
    }

    private int degreeOf(double[][] block) {
        int degree = 0;
        while (monomials.start(degree + 1) < block.length) {
            degree++;
        }
        return degree;
    }

    private static void addProduct(double[] sum, double[] a, double[] b) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += a[n] * b[n];
        }
    }

    private static void multiply(double[] row, double[] factors) {
        for (int n = 0; n < row.length; n++) {
            row[n] *= factors[n];
        }
    }
}
