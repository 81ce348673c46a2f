package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.internal.counting.Catalogue;
import io.github.nnpt.graphs.internal.counting.Census;
import io.github.nnpt.graphs.internal.counting.Multisets;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Comparator;

/**
 * An arborescence with the numbering of its vertices and propagators forgotten: a root and a multiset of propagators,
 * each of which leads to a {@link Forest}. Arborescences of one shape have the same value once all their legs carry
 * the same displacement.
 *
 * <p>It prints as {@code o} for a vertex, followed by a bracket for each propagator that starts there: {@code o(o)(o)}
 * has two propagators of order 2, {@code o(o o)} has one of order 3, and {@code o(o(o))} is a chain.
 */
public final class Shape extends Diagram implements Comparable<Shape> {
    /** The lone vertex. */
    public static final Shape LEAF = new Shape(List.empty());

    private static final Comparator<Shape> CANONICAL =
            Comparator.comparingInt(Shape::order).thenComparing(Shape::toString);

    private final List<Forest> propagators;

    private Shape(List<Forest> propagators) {
        super(
                propagators.foldLeft(1, (sum, targets) -> sum + targets.order()),
                "o" + propagators.map(targets -> "(" + targets + ")").mkString());
        this.propagators = propagators;
    }

    /** A root with these propagators, in any sequence. At most 20 vertices. */
    public static Shape of(Seq<Forest> propagators) {
        Shape shape = new Shape(List.ofAll(propagators).sorted(Comparator.reverseOrder()));
        Require.that(
                shape.order() <= Census.MAX_VERTICES,
                "a diagram has %d vertices, and the limit is %d",
                shape.order(),
                Census.MAX_VERTICES);
        return shape;
    }

    /** The shapes with this many vertices: 1, 1, 3, 8, 25, 77, … of them, up to order 11. */
    public static Seq<Shape> all(int order) {
        Census.requireListable(order, "shapes", Census::shapes, Catalogue.LIMIT);
        return Catalogue.upTo(order).shapes(order);
    }

    /** For each propagator that starts at the root, what it leads to. Its order is 1 + the number of components. */
    public Seq<Forest> propagators() {
        return propagators;
    }

    @Override
    public int threshold() {
        return propagators.foldLeft(propagators.size(), (most, targets) -> Math.max(most, targets.threshold()));
    }

    @Override
    public int depth() {
        return 1 + propagators.map(Forest::depth).sorted().foldLeft(0, (taken, needed) -> Math.max(taken + 1, needed));
    }

    @Override
    long denominator() {
        return propagators.foldLeft(
                order() * Multisets.symmetries(propagators), (product, targets) -> product * targets.denominator());
    }

    @Override
    public int compareTo(Shape other) {
        return CANONICAL.compare(this, other);
    }
}
