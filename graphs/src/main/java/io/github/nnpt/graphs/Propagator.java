package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Require;

/**
 * The propagator D^(l,p) of Eq. 6: the weights after a layer times the p-th derivative of its activations.
 * {@link FeynmanRules#propagator} gives its matrix.
 *
 * @param layer counts from 0, so it is the paper's l − 1
 * @param order p, from 0
 */
public record Propagator(int layer, int order) {
    public Propagator {
        Require.that(
                layer >= 0 && order >= 0,
                "the layer and the order of a propagator must not be negative, but are %d and %d",
                layer,
                order);
    }

    /** The derivative by so many inputs, as a sum of symbols. */
    public PropagatorDerivative derivative(int inputs) {
        return new PropagatorDerivative(this, inputs);
    }

    @Override
    public String toString() {
        return "D(" + layer + "," + order + ")";
    }
}
