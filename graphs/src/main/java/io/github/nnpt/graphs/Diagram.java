package io.github.nnpt.graphs;

import io.github.nnpt.graphs.internal.counting.Census;

/** What shapes and forests have in common. Each is held in a canonical form, so equal diagrams print the same. */
public abstract sealed class Diagram permits Shape, Forest {
    private final int order;
    private final String text;

    Diagram(int order, String text) {
        this.order = order;
        this.text = text;
    }

    /** The number of vertices, which is the order of the derivative. */
    public final int order() {
        return order;
    }

    /** The ways to number the vertices: the matrices in 𝔸^N of a shape, the summands of the derivative of a forest. */
    public final long multiplicity() {
        return Census.factorial(order) / denominator();
    }

    /**
     * The saturation threshold α: the most propagators that start at one vertex. In a network of L layers a forest
     * carries Θ(L − 1 − α).
     */
    public abstract int threshold();

    /**
     * The fewest layers on which the diagram has a value. It exceeds {@link #threshold()}, sometimes by more than 1:
     * each propagator needs a layer of its own, and one deep enough for all that it leads to.
     */
    public abstract int depth();

    /** N! / multiplicity: the product of all subtrees' sizes and of the symmetries. */
    abstract long denominator();

    /** A forest of one component prints like that shape, but is not equal to it. */
    @Override
    public final boolean equals(Object other) {
        return other instanceof Diagram that && getClass().isInstance(that) && text.equals(that.text);
    }

    @Override
    public final int hashCode() {
        return text.hashCode();
    }

    @Override
    public final String toString() {
        return text;
    }
}
