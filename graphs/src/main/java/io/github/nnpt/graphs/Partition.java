package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.internal.counting.Census;
import io.github.nnpt.graphs.internal.counting.Multisets;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Comparator;

/**
 * A partition π of a number N from 1 to 20 (Eq. 12): how the N indices of a derivative are shared out among the
 * tensors Δ on a propagator.
 *
 * @param parts positive, and put in descending order
 */
public record Partition(Seq<Integer> parts) {
    public Partition {
        parts = List.ofAll(parts).sorted(Comparator.reverseOrder());
        long sum = parts.foldLeft(0L, (total, part) -> total + part);
        Require.that(
                !parts.isEmpty() && parts.last() >= 1 && sum <= Census.MAX_VERTICES,
                "a partition needs positive parts whose sum is at most %d, but has %s",
                Census.MAX_VERTICES,
                parts.mkString("(", ",", ")"));
    }

    public static Partition of(int... parts) {
        return new Partition(List.ofAll(parts));
    }

    /** Π_N, longest first, as in the paper's table. */
    public static Seq<Partition> all(int order) {
        Census.requireListable(
                order,
                "partitions",
                Census::partitions,
                Census.partitions(Census.MAX_VERTICES).longValueExact());
        return Multisets.withTotal(order, Vector.rangeClosed(1, order), Integer::intValue)
                .map(Partition::new)
                .toVector()
                .sortBy(partition -> -partition.length());
    }

    /** Π_N^c, the partitions with c parts. */
    public static Seq<Partition> all(int order, int length) {
        return all(order).filter(partition -> partition.length() == length);
    }

    /** N, the sum of the parts. */
    public int order() {
        return parts.sum().intValue();
    }

    /** c, the number of parts. */
    public int length() {
        return parts.size();
    }

    /** ε_π: the permutations of the indices within each part and of equal parts, which all give the same summand. */
    public long symmetryFactor() {
        return parts.foldLeft(Multisets.symmetries(parts), (product, part) -> product * Census.factorial(part));
    }

    /** N!/ε_π, the number of distinct summands. */
    public long summands() {
        return Census.factorial(order()) / symmetryFactor();
    }

    /** The distinct summands, made on demand: each way to split the positions 0 to N − 1 into groups of these sizes. */
    public Iterator<Seq<Seq<Integer>>> groupings() {
        return groupings(List.range(0, order()), parts).map(groups -> groups.sortBy(group -> -group.size()));
    }

    /** The first free position picks the size of its group and its companions, so no grouping comes twice. */
    private static Iterator<List<Seq<Integer>>> groupings(List<Integer> free, Seq<Integer> sizes) {
        if (free.isEmpty()) {
            return Iterator.of(List.<Seq<Integer>>empty());
        }
        return sizes.distinct()
                .iterator()
                .flatMap(size -> free.tail()
                        .combinations(size - 1)
                        .iterator()
                        .flatMap(companions -> groupings(free.tail().removeAll(companions), sizes.remove(size))
                                .map(others -> others.prepend(companions.prepend(free.head())))));
    }

    @Override
    public String toString() {
        return parts.mkString("(", ",", ")");
    }
}
