package io.github.nnpt.graphs;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.graphs.internal.evaluation.Background;
import io.github.nnpt.graphs.internal.evaluation.DiagramCost;
import io.github.nnpt.graphs.internal.evaluation.Resummation;
import io.github.nnpt.graphs.internal.evaluation.ShapeValues;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.SortedMap;
import io.vavr.collection.TreeMap;

/** A network's Taylor expansion as a sum of diagrams: {@code total = value + Σ shares}, but for rounding. */
public final class Expansion {
    private final Background background;
    private final Polynomial total;
    private final Lazy<Seq<Share>> shares;

    Expansion(Mlp network, double[] point, Monomials monomials) {
        DiagramCost cost = new DiagramCost(network, monomials);
        Kernels kernels = cost.forTotal();
        Background background = new Background(network, point, monomials.order());
        this.background = background;
        this.total = Resummation.total(background, monomials, kernels);
        this.shares = Lazy.of(() -> ShapeValues.shares(background, monomials, cost.forShares()));
    }

    /** The Taylor polynomial. */
    public Polynomial total() {
        return total;
    }

    /** The network's value at the point, as a polynomial of the expansion's order that shares can be added to. */
    public Polynomial value() {
        return Resummation.value(background, Monomials.of(background.network().inputs(), total.order()));
    }

    /**
     * A share for each forest of 1 to N vertices, sorted by order and then by the number of components. A forest that
     * needs more layers than the network has is there too, with a zero polynomial. Computed on the first call.
     *
     * @throws io.github.nnpt.ad.RefusalException past the limits of {@link Diagrams#expand}, which the many forests of
     *     a high order reach long before their sum does
     */
    public Seq<Share> shares() {
        return shares.get();
    }

    /** The shares added up by their number of connected components, as the paper arranges the series. */
    public SortedMap<Integer, Polynomial> byComponents() {
        return TreeMap.ofEntries(
                shares().groupBy(share -> share.forest().components().size())
                        .mapValues(group -> group.map(Share::polynomial).reduce(Polynomial::plus)));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Expansion that
                && total.equals(that.total)
                && background.network().equals(that.background.network());
    }

    @Override
    public int hashCode() {
        return total.hashCode();
    }

    @Override
    public String toString() {
        return total.toString();
    }
}
