package io.github.nnpt.graphs.internal.counting;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Counts diagrams from their generating functions, so that a listing can be refused before it starts. */
public final class Census {
    /** The most vertices of one diagram. Its multiplicity is at most 20!, which fits a long. */
    public static final int MAX_VERTICES = 20;

    /** Every limit is far below the counts of this order, so higher ones need not be counted. */
    private static final int MAX_COUNTED = 100;

    private Census() {}

    /** Refuses an order below 1, or one with more than {@code limit} things. */
    public static void requireListable(int order, String things, IntFunction<BigInteger> census, long limit) {
        Require.that(order >= 1, "the order must be at least 1, but is %d", order);
        BigInteger count = census.apply(Math.min(order, MAX_COUNTED));
        Require.that(
                count.compareTo(BigInteger.valueOf(limit)) <= 0,
                "order %,d has %s%s %s, and the limit is %,d",
                order,
                order > MAX_COUNTED ? "more than " : "",
                readable(count),
                things,
                limit);
    }

    /** All digits while they can be read at a glance, and three of them after that. */
    public static String readable(BigInteger count) {
        return count.bitLength() < Long.SIZE
                ? String.format(Locale.ROOT, "%,d", count)
                : String.format(Locale.ROOT, "%.2e", new BigDecimal(count));
    }

    /** |𝔸^N|: a root and a set of propagators, each a set of arborescences, with the labels shared out among them. */
    public static BigInteger arborescences(int order) {
        return trees(order, Census::labelledSets)[order];
    }

    public static BigInteger shapes(int order) {
        return trees(order, Census::multisets)[order];
    }

    public static BigInteger forests(int order) {
        BigInteger[] shapes = trees(order, Census::multisets);
        BigInteger[] forests = startingWithOne(order);
        for (int n = 1; n <= order; n++) {
            forests[n] = multisets(shapes, forests, n);
        }
        return forests[order];
    }

    public static BigInteger partitions(int order) {
        BigInteger[] parts = new BigInteger[order + 1];
        Arrays.fill(parts, BigInteger.ONE);
        BigInteger[] partitions = startingWithOne(order);
        for (int n = 1; n <= order; n++) {
            partitions[n] = multisets(parts, partitions, n);
        }
        return partitions[order];
    }

    public static long factorial(int n) {
        return CombinatoricsUtils.factorial(n);
    }

    /** Counts the collections of total size n, from the counts of their members and of the smaller collections. */
    private interface Collecting {
        BigInteger count(BigInteger[] members, BigInteger[] smaller, int n);
    }

    private static BigInteger[] trees(int order, Collecting collections) {
        BigInteger[] trees = startingWithOne(order);
        BigInteger[] forests = startingWithOne(order);
        BigInteger[] belowRoot = startingWithOne(order);
        for (int n = 1; n <= order; n++) {
            trees[n] = belowRoot[n - 1];
            forests[n] = collections.count(trees, forests, n);
            belowRoot[n] = collections.count(forests, belowRoot, n);
        }
        return trees;
    }

    /** The exponential formula: the member with the first label takes k − 1 of the other n − 1. */
    private static BigInteger labelledSets(BigInteger[] members, BigInteger[] smaller, int n) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = 1; k <= n; k++) {
            sum = sum.add(Monomials.count(k - 1, n - k).multiply(members[k]).multiply(smaller[n - k]));
        }
        return sum;
    }

    /** The Euler transform. */
    private static BigInteger multisets(BigInteger[] members, BigInteger[] smaller, int n) {
        BigInteger sum = BigInteger.ZERO;
        for (int size = 1; size <= n; size++) {
            for (int taken = size; taken <= n; taken += size) {
                sum = sum.add(BigInteger.valueOf(size).multiply(members[size]).multiply(smaller[n - taken]));
            }
        }
        return sum.divide(BigInteger.valueOf(n));
    }

    private static BigInteger[] startingWithOne(int order) {
        BigInteger[] counts = new BigInteger[order + 1];
        counts[0] = BigInteger.ONE;
        return counts;
    }
}
