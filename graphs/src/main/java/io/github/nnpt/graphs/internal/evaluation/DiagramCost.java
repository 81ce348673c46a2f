package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.graphs.internal.counting.Catalogue;
import io.github.nnpt.graphs.internal.counting.Census;
import java.math.BigInteger;
import java.util.Arrays;

/** Estimates the memory and the work of an expansion from its sizes alone, and refuses what cannot be done. */
public final class DiagramCost {
    /** The estimate counts tensors that vanish in many networks, so a job of up to 512 MiB is tried in any heap. */
    private static final double ALWAYS_TRIED = 1L << 26;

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

    public DiagramCost(Mlp network, Monomials monomials) {
        this.network = network;
        this.monomials = monomials;
        this.order = monomials.order();
        this.pairs = new double[order + 1];
        Arrays.setAll(pairs, n -> Monomials.count(2 * network.inputs() - 1, n).doubleValue());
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
    public Kernels forTotal() {
        double multiplications = pairs[order] * neurons * network.outputs() + monomials.start(order) * weights;
        for (int n = 1; n < order; n++) {
            multiplications += (order - n + 1) * pairs[n] * neurons;
        }
        // The sums Δ, two generations of dressed propagators, and the tensor under construction.
        double tensors = 4.0 * monomials.start(order) * widest;
        double chains = neurons * network.outputs();
        return require("summing the diagrams", tensors + chains + 2 * polynomial(), multiplications);
    }

    /** The kernels that suit the shares, unless they are refused. */
    public Kernels forShares() {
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
                "listing the shares of " + Census.readable(BigInteger.valueOf(all)) + " forests",
                numbers,
                multiplications);
    }

    private double polynomial() {
        return (double) monomials.size() * network.outputs();
    }

    private Kernels require(String job, double numbers, double multiplications) {
        double tables = 0;
        for (double count : pairs) {
            tables += count / 4;
        }
        double doubles = numbers + tables;
        Cost.of(Cost.LOOSE_MULTIPLICATION * multiplications, doubles > ALWAYS_TRIED ? doubles : 0)
                .require("for " + monomials + ", " + job);
        return Kernels.forWork(2 * multiplications);
    }
}
