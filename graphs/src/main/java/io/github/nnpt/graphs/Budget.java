package io.github.nnpt.graphs;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.series.Monomials;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Estimates the memory and the work of an expansion from its sizes alone, and refuses what cannot be done. */
final class Budget {
    /** 512 MiB of doubles. */
    private static final long MAX_NUMBERS = 1L << 26;

    /** A few minutes at the worst. */
    private static final long MAX_MULTIPLICATIONS = 200_000_000_000L;

    /** What a row of a tensor costs beyond its neurons, in memory and in time. It matters for narrow layers. */
    private static final int ROW_OVERHEAD = 4;

    private final Mlp network;
    private final Monomials monomials;
    private final int order;
    private final double widest;
    private final double neurons;
    private final double weights;

    /** {@code pairs[n]} counts the pairs of monomials whose product has degree n. */
    private final double[] pairs;

    Budget(Mlp network, Monomials monomials) {
        this.network = network;
        this.monomials = monomials;
        this.order = monomials.order();
        this.pairs = new double[order + 1];
        pairs[0] = 1;
        for (int n = 1; n <= order; n++) {
            pairs[n] = pairs[n - 1] * (2.0 * network.inputs() + n - 1) / n;
        }
        double widest = 0;
        double neurons = 0;
        double weights = 0;
        for (Layer layer : network.layers().take(Background.depth(network))) {
            weights += neurons == 0 ? 0 : (double) layer.width() * layer.inputs();
            widest = Math.max(widest, layer.width() + ROW_OVERHEAD);
            neurons += layer.width() + ROW_OVERHEAD;
        }
        this.widest = widest;
        this.neurons = neurons;
        this.weights = weights;
    }

    /** The kernels that suit the sum of all diagrams, unless it is refused. */
    Kernels forTotal() {
        double multiplications = pairs[order] * neurons * network.outputs() + monomials.start(order) * weights;
        for (int n = 1; n < order; n++) {
            multiplications += (order - n + 1) * pairs[n] * neurons;
        }
        // The sums Δ, two generations of dressed propagators, and the tensor under construction.
        double tensors = 4.0 * monomials.start(order) * widest;
        double chains = neurons * network.outputs();
        return require("the sum of the diagrams", tensors + chains + 2 * polynomial(), multiplications);
    }

    /** The kernels that suit the shares, unless they are refused. */
    Kernels forShares() {
        Census.requireListable(Math.max(order, 1), "forests", Census::forests, Catalogue.LIMIT);
        double numbers = 0;
        double multiplications = 0;
        long all = 0;
        for (int n = 1; n <= order; n++) {
            long forests = Census.forests(n).longValueExact();
            double rows = n < order ? monomials.countWithin(n, network.inputs()) : 0;
            all += forests;
            numbers += forests * (polynomial() + 2 * rows * widest);
            // A product of two tensors takes one of the n + 1 ways to split the degree; a shape needs about two.
            multiplications += forests * (2 * pairs[n] / n * neurons * (n < order ? 1 : network.outputs()));
            multiplications += forests * rows * weights;
        }
        return require(
                "the shares of " + Census.readable(BigInteger.valueOf(all)) + " forests", numbers, multiplications);
    }

    private double polynomial() {
        return (double) monomials.size() * network.outputs();
    }

    private Kernels require(String job, double numbers, double multiplications) {
        double tables = 0;
        for (double count : pairs) {
            tables += count / 4;
        }
        requireAtMost(job, "hold", numbers + tables, "numbers", MAX_NUMBERS);
        requireAtMost(job, "take", multiplications, "multiplications", MAX_MULTIPLICATIONS);
        return Kernels.forWork(2 * multiplications);
    }

    private void requireAtMost(String job, String verb, double count, String things, long limit) {
        if (count > limit) {
            throw Require.refusal(
                    "for %,d inputs at order %d, %s would %s about %s %s, and the limit is %,d",
                    network.inputs(),
                    order,
                    job,
                    verb,
                    Census.readable(BigDecimal.valueOf(count).toBigInteger()),
                    things,
                    limit);
        }
    }
}
