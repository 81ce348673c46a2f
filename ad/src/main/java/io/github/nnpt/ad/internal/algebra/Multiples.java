package io.github.nnpt.ad.internal.algebra;

import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For each monomial below the highest order, its product with one variable. */
public final class Multiples {
    private final Monomials monomials;
    private final int[] ranks;

    /** The power of the variable in the lower monomial. */
    private final int[] powers;

    public Multiples(Monomials monomials, int variable) {
        this.monomials = monomials;
        this.ranks = new int[monomials.start(monomials.order())];
        this.powers = new int[ranks.length];
        for (int degree = 0; degree < monomials.order(); degree++) {
            int[] product = new int[degree + 1];
            monomials.forEach(degree, (rank, indices) -> {
                System.arraycopy(indices, 0, product, 1, indices.length);
                product[0] = variable;
                Arrays.sort(product);
                ranks[rank] = monomials.rank(product);
                for (int index : indices) {
                    powers[rank] += index == variable ? 1 : 0;
                }
            });
        }
    }

    /** For each derivative of the derivative by the variable, the rank that it has in the polynomial. */
    public int[] ranks() {
        return ranks.clone();
    }

    /** For each derivative of an integral, the rank that it has in the integrand, or −1. */
    public int[] quotients() {
        int[] quotients = new int[monomials.size()];
        Arrays.fill(quotients, -1);
        for (int rank = 0; rank < ranks.length; rank++) {
            quotients[ranks[rank]] = rank;
        }
        return quotients;
    }

    /** The ranks of the monomials without the variable, which keep their sequence among the other variables. */
    public int[] others() {
        int[] quotients = quotients();
        return IntStream.range(0, quotients.length)
                .filter(rank -> quotients[rank] < 0)
                .toArray();
    }

    /** Moves the variable's origin by repeated synthetic division, in place. */
    void shift(double[] coefficients, double step) {
        for (int pass = 0; pass < monomials.order(); pass++) {
            for (int rank = ranks.length - 1; rank >= monomials.start(pass); rank--) {
                if (powers[rank] >= pass) {
                    coefficients[rank] += step * coefficients[ranks[rank]];
                }
            }
        }
    }

    /** The derivative's coefficients, cut or filled to a length. */
    double[] derivative(double[] coefficients, int length) {
        double[] derivative = new double[length];
        for (int rank = 0; rank < Math.min(length, ranks.length); rank++) {
            derivative[rank] = (powers[rank] + 1) * coefficients[ranks[rank]];
        }
        return derivative;
    }
}
