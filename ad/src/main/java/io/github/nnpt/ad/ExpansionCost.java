package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;

/** What an expansion by {@link NetworkJets} will take, known before any of it is done. */
record ExpansionCost(double flops, double bytes) {
    /** Tens of minutes on one core. */
    private static final double MAX_FLOPS = 2e13;

    /** The rest of the heap is left to the collector and the caller. */
    private static final double HEAP_SHARE = 0.8;

    /** The header of a row and the reference to it, in doubles. */
    private static final int ROW_OVERHEAD = 3;

    private static final double MIB = 1 << 20;

    /** Row by row products run several times slower than a matrix product. */
    private static final double ROW_FLOPS = 8;

    static ExpansionCost forward(Mlp network, Monomials monomials) {
        return of(network, monomials, monomials.order(), 0);
    }

    static ExpansionCost backward(Mlp network, Monomials monomials) {
        return of(network, monomials, monomials.order() - 1, network.outputs());
    }

    private static ExpansionCost of(Mlp network, Monomials monomials, int order, int backwardPasses) {
        double parameters = 0;
        double neurons = 0;
        double widest = backwardPasses > 0 ? network.inputs() : 0;
        for (Layer layer : network.layers()) {
            parameters += (double) layer.width() * layer.inputs();
            neurons += layer.width() + ROW_OVERHEAD;
            widest = Math.max(widest, layer.width());
        }
        double rows = monomials.start(order + 1);
        double terms = Divisors.total(monomials.variables(), order);
        double powerRows = 0;
        for (int k = 2; k < order; k++) {
            powerRows += monomials.start(order) - monomials.start(k);
        }
        double products = Math.max(1, order / 2.0) + backwardPasses;
        double flops = 2 * rows * parameters * (1 + backwardPasses) + ROW_FLOPS * terms * neurons * products;
        double blocks = (3 * rows + powerRows) * (widest + ROW_OVERHEAD) + (backwardPasses > 0 ? rows * neurons : 0);
        double tables = terms / 2 + ROW_OVERHEAD * rows;
        return new ExpansionCost(flops, Double.BYTES * (blocks + tables));
    }

    /** Refuses unless the work fits, and so does its result in the given layout. */
    void requireFits(Monomials monomials, int outputs, long heap) {
        // The coefficients, the polynomial's copy of them, and its factorials.
        double total = bytes + Double.BYTES * (2.0 * outputs + 2) * monomials.size();
        Require.that(
                flops <= MAX_FLOPS,
                "%s have %,d coefficients, which take about %.1e operations in this network, and the limit is %.0e",
                monomials,
                monomials.size(),
                flops,
                MAX_FLOPS);
        Require.that(
                total <= HEAP_SHARE * heap,
                "%s have %,d coefficients, which take about %,.0f MiB in this network, and the limit is %,.0f MiB;"
                        + " lower the order, or give Java a larger heap with -Xmx",
                monomials,
                monomials.size(),
                total / MIB,
                HEAP_SHARE * heap / MIB);
    }
}
