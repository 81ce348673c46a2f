package io.github.nnpt.graphs;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.series.Monomials;

/** Expands a network by the paper's diagrams. */
public final class Diagrams {
    private Diagrams() {}

    /**
     * The Taylor expansion of a network around a point, exact but for rounding. The cost is linear in depth.
     *
     * <p>The paper's last layer is linear. Any other last layer is followed here by an identity, so that the forests
     * hang on its activation.
     *
     * @throws io.github.nnpt.ad.RefusalException for a point that does not fit, a neuron on a kink or past
     *     the range of a double, coefficients that underflow above order 170, or a job that
     *     would not fit the heap or would take more than 2·10¹³ operations
     */
    public static Expansion expand(Mlp network, double[] point, int order) {
        Require.point(point, network.inputs());
        return new Expansion(network, point, Monomials.of(network.inputs(), order));
    }

    /** The expansion in some inputs alone, in the sequence given, with the others held at the point. Its cost follows them. */
    public static Expansion expandIn(Mlp network, double[] point, int order, int... inputs) {
        return expand(network.restrict(point, inputs), Matrices.picked(point, inputs), order);
    }
}
