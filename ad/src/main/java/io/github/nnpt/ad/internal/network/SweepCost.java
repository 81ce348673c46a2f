package io.github.nnpt.ad.internal.network;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.series.Monomials;

/** What a sweep of {@link NetworkJets} will take, known before any of it is done. */
public final class SweepCost {
    /** The header of a row and the reference to it, in doubles. */
    private static final int ROW_OVERHEAD = 3;

    private SweepCost() {}

    public static Cost forward(Mlp network, Monomials monomials) {
        return of(network, monomials, monomials.order(), 0);
    }

    public static Cost backward(Mlp network, Monomials monomials) {
        return of(network, monomials, monomials.order() - 1, network.outputs());
    }

    private static Cost of(Mlp network, Monomials monomials, int order, int backwardPasses) {
        double parameters = 0;
        double neurons = 0;
        double widest = backwardPasses > 0 ? network.inputs() : 0;
        for (Layer layer : network.layers()) {
            parameters += (double) layer.width() * layer.inputs();
            neurons += layer.width() + ROW_OVERHEAD;
            widest = Math.max(widest, layer.width());
        }
        double rows = monomials.start(order + 1);
        double terms = Monomials.productTerms(monomials.variables(), order);
        double powerRows = 0;
        for (int k = 2; k < order; k++) {
            powerRows += monomials.start(order) - monomials.start(k);
        }
        double products = Math.max(1, order / 2.0) + backwardPasses;
        double flops =
                2 * rows * parameters * (1 + backwardPasses) + Cost.LOOSE_MULTIPLICATION * terms * neurons * products;
        double blocks = (3 * rows + powerRows) * (widest + ROW_OVERHEAD) + (backwardPasses > 0 ? rows * neurons : 0);
        double tables = terms / 2 + ROW_OVERHEAD * rows;
        return Cost.of(flops, blocks + tables);
    }

    /** The coefficients, the polynomial's copy of them, and its factorials. */
    public static Cost result(Monomials monomials, int outputs) {
        return Cost.of(0, (2.0 * outputs + 2) * monomials.size());
    }
}
