package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;

/**
 * The N-th derivative of a propagator as the sum of Eq. 11, with equal summands combined as in Table I.
 * {@link FeynmanRules#derivative} gives its value.
 *
 * @param order N, from 1 to 10
 */
public record PropagatorDerivative(Propagator propagator, int order) {
    /** Order 10 has 115,975 summands. */
    private static final int MAX_ORDER = 10;

    /**
     * D^(l,p+c) times c tensors Δ.
     *
     * @param groups for each Δ, the positions of its indices among the N
     */
    public record Summand(Propagator propagator, Seq<Seq<Integer>> groups) {
        @Override
        public String toString() {
            return groups.map(group -> group.mkString("Delta(k", ",k", ")")).mkString(propagator + " ", " ", "");
        }
    }

    public PropagatorDerivative {
        Require.that(
                1 <= order && order <= MAX_ORDER,
                "the derivative of a propagator is written out for orders 1 to %d, not %d",
                MAX_ORDER,
                order);
    }

    /** N!/ε_π summands for each partition π of N. */
    public Seq<Summand> summands() {
        return Partition.all(order).flatMap(partition -> {
            Propagator raised = new Propagator(propagator.layer(), propagator.order() + partition.length());
            return partition.groupings().map(groups -> new Summand(raised, groups));
        });
    }

    @Override
    public String toString() {
        return summands().mkString(" + ");
    }
}
