package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.Require;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Numbers the monomials of some variables up to an order. This is the layout of every array of coefficients.
 *
 * <p>A monomial is a sorted list of variable indices, so {0, 0, 2} is x₀²x₂. Monomials are ranked by degree, and
 * within a degree by their last index, then the one before it, and so on. The layout of a lower order is therefore a
 * prefix of this one, and rank 1 + k is variable k.
 */
public final class Monomials {
    /** The most coefficients that one array may hold: 128 MiB of doubles. */
    public static final int MAX_COUNT = 1 << 24;

    /** The highest order. */
    public static final int MAX_ORDER = 1000;

    private final int variables;
    private final int order;
    private final int[] starts;

    /** {@code within[d][v]} counts the monomials of degree d in the variables below v. */
    private final int[][] within;

    private Monomials(int variables, int order) {
        this.variables = variables;
        this.order = order;
        this.starts = new int[order + 2];
        this.within = new int[order + 1][variables + 1];
        Arrays.fill(within[0], 1);
        starts[1] = 1;
        for (int degree = 1; degree <= order; degree++) {
            for (int v = 1; v <= variables; v++) {
                within[degree][v] = within[degree][v - 1] + within[degree - 1][v];
            }
            starts[degree + 1] = starts[degree] + within[degree][variables];
        }
    }

    /** Takes time and memory of variables × order, and refuses at once past the limits. */
    public static Monomials of(int variables, int order) {
        Require.that(variables >= 0, "the number of variables must not be negative, but is %d", variables);
        Require.that(variables < MAX_COUNT, "%,d variables are more than the limit of %,d", variables, MAX_COUNT - 1);
        Require.that(order >= 0, "the order must not be negative, but is %d", order);
        Require.that(order <= MAX_ORDER, "order %,d is above the limit of %,d", order, MAX_ORDER);
        BigInteger count = count(variables, order);
        if (count.compareTo(BigInteger.valueOf(MAX_COUNT)) > 0) {
            throw Oversize.refusal(
                    "%,d variables at order %d have %,d coefficients, and the limit is %,d",
                    variables, order, count, MAX_COUNT);
        }
        return new Monomials(variables, order);
    }

    /** The number of monomials up to the order, C(variables + order, order), however large. */
    public static BigInteger count(int variables, int order) {
        BigInteger count = BigInteger.ONE;
        long larger = Math.max(variables, order);
        for (int k = 1; k <= Math.min(variables, order); k++) {
            count = count.multiply(BigInteger.valueOf(larger + k)).divide(BigInteger.valueOf(k));
        }
        return count;
    }

    /** The number of terms in a truncated product: the pairs of monomials whose degrees add up to at most the order. */
    public static double productTerms(int variables, int order) {
        return count(2 * variables, order).doubleValue();
    }

    public int variables() {
        return variables;
    }

    public int order() {
        return order;
    }

    public int size() {
        return starts[order + 1];
    }

    /** The rank of the first monomial of a degree from 0 to order + 1. */
    public int start(int degree) {
        return starts[degree];
    }

    /** How many monomials of exactly this degree use only variables below the bound. They come first in the degree. */
    public int countWithin(int degree, int bound) {
        return within[degree][bound];
    }

    /** The rank of a sorted list of valid indices. */
    public int rank(int[] sorted) {
        int rank = starts[sorted.length];
        for (int k = 0; k < sorted.length; k++) {
            rank += within[k + 1][sorted[k]];
        }
        return rank;
    }

    /** The rank of a user's indices, which may come in any sequence. */
    public int checkedRank(int... indices) {
        Require.that(
                indices.length <= order,
                "a derivative of order %d is beyond an expansion of order %d",
                indices.length,
                order);
        int[] sorted = indices.clone();
        Arrays.sort(sorted);
        for (int index : sorted) {
            Require.that(0 <= index && index < variables, "index %d is not one of the %d variables", index, variables);
        }
        return rank(sorted);
    }

    /** The sorted indices of a rank. */
    public int[] indices(int rank) {
        int degree = 0;
        while (starts[degree + 1] <= rank) {
            degree++;
        }
        int[] indices = new int[degree];
        int rest = rank - starts[degree];
        for (int k = degree; k > 0; k--) {
            int found = Arrays.binarySearch(within[k], rest);
            indices[k - 1] = found >= 0 ? found : -found - 2;
            rest -= within[k][indices[k - 1]];
        }
        return indices;
    }

    /** Receives a monomial. The array is reused, so it must be neither kept nor changed. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int rank, int[] indices);
    }

    /** Visits every monomial by rank. */
    public void forEach(Visitor visitor) {
        for (int degree = 0; degree <= order; degree++) {
            forEach(degree, visitor);
        }
    }

    /** Visits the monomials of one degree by rank. */
    public void forEach(int degree, Visitor visitor) {
        int[] indices = new int[degree];
        for (int rank = starts[degree]; rank < starts[degree + 1]; rank++) {
            visitor.visit(rank, indices);
            advance(indices);
        }
    }

    private static void advance(int[] indices) {
        int k = 0;
        while (k + 1 < indices.length && indices[k] == indices[k + 1]) {
            indices[k++] = 0;
        }
        if (k < indices.length) {
            indices[k]++;
        }
    }

    /** Writes the value of every monomial at x into {@code values}, with one multiplication each. */
    public void evaluate(double[] x, double[] values) {
        values[0] = 1;
        int rank = 1;
        for (int degree = 1; degree <= order; degree++) {
            int lower = starts[degree - 1];
            for (int v = 0; v < variables; v++) {
                int count = within[degree - 1][v + 1];
                double factor = x[v];
                for (int i = 0; i < count; i++) {
                    values[rank + i] = factor * values[lower + i];
                }
                rank += count;
            }
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Monomials that && variables == that.variables && order == that.order;
    }

    @Override
    public int hashCode() {
        return 31 * variables + order;
    }

    @Override
    public String toString() {
        return variables + " variables at order " + order;
    }
}
