package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.internal.counting.Catalogue;
import io.github.nnpt.graphs.internal.counting.Census;
import io.github.nnpt.graphs.internal.counting.Multisets;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Comparator;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A multiset of shapes that hang on one propagator. With c components on the output's propagator D^(L−1,c) it is one
 * diagram of the Taylor series (Eq. 27). It prints its components with spaces between them, as {@code o(o) o}.
 */
public final class Forest extends Diagram implements Comparable<Forest> {
    private static final Comparator<Forest> CANONICAL = Comparator.comparingInt(Forest::order)
            .thenComparingInt(forest -> forest.components.size())
            .thenComparing(Forest::toString);

    private final List<Shape> components;

    private Forest(List<Shape> components) {
        super(components.foldLeft(0, (sum, shape) -> sum + shape.order()), components.mkString(" "));
        this.components = components;
    }

    /** These components, in any sequence. From 1 to 20 vertices in all. */
    public static Forest of(Seq<Shape> components) {
        Forest forest = new Forest(List.ofAll(components).sorted(Comparator.reverseOrder()));
        Require.that(
                1 <= forest.order() && forest.order() <= Census.MAX_VERTICES,
                "a forest needs 1 to %d vertices, but has %d",
                Census.MAX_VERTICES,
                forest.order());
        return forest;
    }

    public static Forest of(Shape... components) {
        return of(List.of(components));
    }

    /** The forests with this many vertices, connected ones first: 1, 2, 5, 14, 42, … of them, up to order 11. */
    public static Seq<Forest> all(int order) {
        Census.requireListable(order, "forests", Census::forests, Catalogue.LIMIT);
        return Catalogue.upTo(order).forests(order);
    }

    /** The connected components, largest first. */
    public Seq<Shape> components() {
        return components;
    }

    /** Its factor in the Taylor series, multiplicity / N!. */
    public BigFraction coefficient() {
        return new BigFraction(1L, denominator());
    }

    @Override
    public int threshold() {
        return components.foldLeft(0, (most, shape) -> Math.max(most, shape.threshold()));
    }

    @Override
    public int depth() {
        return components.foldLeft(0, (most, shape) -> Math.max(most, shape.depth()));
    }

    @Override
    long denominator() {
        return components.foldLeft(Multisets.symmetries(components), (product, shape) -> product * shape.denominator());
    }

    @Override
    public int compareTo(Forest other) {
        return CANONICAL.compare(this, other);
    }
}
