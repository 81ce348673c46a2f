package io.github.nnpt.graphs;

import io.vavr.collection.Seq;

/**
 * A vertex of an {@link Arborescence}. It stands for the sum over all paths from one input to one neuron, on which each
 * of its propagators takes the place of a first-order propagator, each in a different layer.
 *
 * @param index its number c, which is also the position of its input among the indices of the derivative
 * @param targets for each propagator that starts here, the vertices that it leads to
 */
public record Vertex(int index, Seq<Seq<Integer>> targets) {
    /** The number of propagators that start here, max_r A_cr. A leaf has none. */
    public int order() {
        return targets.size();
    }

    /**
     * Whether a path to this layer, counted from 0, has no room for one more propagator. Such a vertex commutes with
     * derivatives (Eq. 15).
     */
    public boolean isSaturatedAt(int layer) {
        return layer <= order();
    }

    @Override
    public String toString() {
        return "k" + index
                + targets.map(group -> group.mkString("(k", " k", ")")).mkString();
    }
}
