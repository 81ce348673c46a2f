package io.github.nnpt.ad.internal.series;

import java.util.Arrays;

/**
 * Lists the monomials that divide a monomial, at a constant cost each. The list starts with 1, ends with the monomial
 * itself, and the cofactor of each entry is its mirror image. One instance serves one thread.
 */
public final class Divisors {
    private final Monomials monomials;
    private int[] ranks = new int[8];
    private int[] degrees = new int[8];

    public Divisors(Monomials monomials) {
        this.monomials = monomials;
    }

    /** Lists the divisors of the monomial with these sorted indices, and returns how many there are. */
    public int list(int[] indices) {
        int count = 1;
        int freeOfVariable = 1;
        for (int k = 0; k < indices.length; k++) {
            if (k > 0 && indices[k] != indices[k - 1]) {
                freeOfVariable = count;
            }
            reserve(count + freeOfVariable);
            // The new divisors are the latest ones times the variable, which is the highest so far.
            for (int from = count - freeOfVariable; from < count; from++) {
                int degree = degrees[from] + 1;
                degrees[from + freeOfVariable] = degree;
                ranks[from + freeOfVariable] = ranks[from]
                        + monomials.start(degree)
                        - monomials.start(degree - 1)
                        + monomials.countWithin(degree, indices[k]);
            }
            count += freeOfVariable;
        }
        return count;
    }

    /** The ranks that were listed last. The array is reused. */
    public int[] ranks() {
        return ranks;
    }

    private void reserve(int count) {
        if (count > ranks.length) {
            ranks = Arrays.copyOf(ranks, 2 * count);
            degrees = Arrays.copyOf(degrees, 2 * count);
        }
    }
}
