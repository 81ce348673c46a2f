package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.flow.MlpFlow;
import io.github.nnpt.ad.internal.flow.PreparedPartials;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.network.NetworkJets;
import io.github.nnpt.ad.internal.network.SweepCost;
import io.github.nnpt.ad.internal.rules.Composition;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Underflow;
import io.vavr.collection.Seq;
import java.util.Arrays;

/**
 * The Taylor polynomial of a network by jet arithmetic in doubles. {@link Precise} has every digit where terms cancel.
 *
 * <p>A neuron on a kink that the order would feel is refused with its layer and its index. So is, at once, an expansion
 * that would not fit the heap or would take more than 2·10¹³ operations. Past order 170 an expansion whose
 * coefficients underflow is refused too, since its highest derivatives would read as zero.
 */
public final class Jets {
    private Jets() {}

    /** All partial derivatives of all outputs at the point, up to the order. */
    public static Polynomial expand(Mlp network, double[] point, int order) {
        Require.point(point, network.inputs());
        Monomials monomials = Monomials.of(network.inputs(), order);
        Monomials carried = carried(network, monomials);
        Cost forward = SweepCost.forward(network, carried);
        Cost backward = order == 0 ? forward : SweepCost.backward(network, carried);
        // The two round differently, so the choice must not depend on the heap.
        boolean backwards = carried.order() < Composition.HIGH_ORDER && backward.operations() < forward.operations();
        NetworkJets jets = sized(network, point, monomials, backwards ? backward : forward);
        return fromCoefficients(point, monomials, backwards ? jets.backward() : jets.forward());
    }

    /** The expansion in some inputs alone, in the sequence given, with the others held at the point. Its cost follows them. */
    public static Polynomial expandIn(Mlp network, double[] point, int order, int... inputs) {
        return expand(network.restrict(point, inputs), Matrices.picked(point, inputs), order);
    }

    /**
     * The polynomial of t ↦ network(point + t·direction) around t = 0. It carries order + 1 coefficients through the
     * network, however many inputs there are.
     */
    public static Polynomial along(Mlp network, double[] point, double[] direction, int order) {
        Require.point(point, network.inputs());
        Derivatives.requireDirection(point, direction);
        Monomials monomials = Monomials.of(1, order);
        NetworkJets jets = sized(network, point, monomials, SweepCost.forward(network, carried(network, monomials)));
        return fromCoefficients(new double[1], monomials, jets.along(direction));
    }

    /**
     * Prepares partials of the network for many points. Only what they depend on is computed, and backwards where that is
     * cheaper.
     */
    public static BatchFunction prepare(Mlp network, Seq<Partial> partials) {
        return new PreparedPartials(
                new MlpFlow(network), partials, Kernels.preferred().blocks());
    }

    /** The polynomial whose outputs are these jets, which were expanded around the center. */
    public static Polynomial polynomial(double[] center, Seq<Jet> outputs) {
        Require.that(!outputs.isEmpty(), "a polynomial needs at least one output");
        Jet.sharedScope(outputs);
        Require.point(center, outputs.head().variableCount());
        return fromCoefficients(
                center,
                outputs.head().space().monomials(),
                outputs.map(Jet::coefficients).toJavaArray(double[][]::new));
    }

    /** Off its kinks, a piecewise linear network has nothing above the first order. */
    private static Monomials carried(Mlp network, Monomials monomials) {
        boolean linear = network.layers().forAll(layer -> layer.activations().forAll(Activation::isPiecewiseLinear));
        return linear && monomials.order() > 1 ? Monomials.of(monomials.variables(), 1) : monomials;
    }

    private static NetworkJets sized(Mlp network, double[] point, Monomials monomials, Cost cost) {
        cost.plus(SweepCost.result(monomials, network.outputs())).require("expanding this network in " + monomials);
        return new NetworkJets(network, point, carried(network, monomials), Kernels.forWork(cost.operations()));
    }

    /** Takes over the rows, which are zero past their ends. */
    private static Polynomial fromCoefficients(double[] center, Monomials monomials, double[][] rows) {
        for (int output = 0; output < rows.length; output++) {
            Underflow.requireNone(monomials.order(), rows[output]);
            rows[output] = Arrays.copyOf(rows[output], monomials.size());
        }
        return Polynomial.ofCoefficients(center, monomials.order(), rows);
    }
}
