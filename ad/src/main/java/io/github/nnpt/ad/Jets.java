package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Kernels;
import io.github.nnpt.ad.internal.Monomials;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;

/**
 * The Taylor polynomial of a network by jet arithmetic, exact up to rounding.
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
        ExpansionCost forward = ExpansionCost.forward(network, monomials);
        ExpansionCost backward = order == 0 ? forward : ExpansionCost.backward(network, monomials);
        // The two round differently, so the choice must not depend on the heap.
        boolean backwards = backward.flops() < forward.flops();
        NetworkJets jets = prepare(network, point, monomials, backwards ? backward : forward);
        return fromCoefficients(point, order, backwards ? jets.backward() : jets.forward());
    }

    /**
     * The polynomial of t ↦ network(point + t·direction) around t = 0. It carries order + 1 coefficients through the
     * network, however many inputs there are.
     */
    public static Polynomial along(Mlp network, double[] point, double[] direction, int order) {
        Require.point(point, network.inputs());
        Derivatives.requireDirection(point, direction);
        Monomials monomials = Monomials.of(1, order);
        NetworkJets jets = prepare(network, point, monomials, ExpansionCost.forward(network, monomials));
        return fromCoefficients(new double[1], order, jets.along(direction));
    }

    /** The polynomial whose outputs are these jets, which were expanded around the center. */
    public static Polynomial polynomial(double[] center, Seq<Jet> outputs) {
        Require.that(!outputs.isEmpty(), "a polynomial needs at least one output");
        Jet.sharedScope(outputs);
        Require.point(center, outputs.head().variableCount());
        return fromCoefficients(
                center, outputs.head().order(), outputs.map(Jet::coefficients).toJavaArray(double[][]::new));
    }

    private static Polynomial fromCoefficients(double[] center, int order, double[][] coefficients) {
        for (double[] output : coefficients) {
            Underflow.requireNone(order, output);
        }
        return Polynomial.ofCoefficients(center, order, coefficients);
    }

    private static NetworkJets prepare(Mlp network, double[] point, Monomials monomials, ExpansionCost cost) {
        cost.requireFits(monomials, Runtime.getRuntime().maxMemory());
        return new NetworkJets(network, point, monomials, Kernels.forWork(cost.flops()));
    }
}
