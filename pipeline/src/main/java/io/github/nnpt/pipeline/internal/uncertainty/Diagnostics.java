package io.github.nnpt.pipeline.internal.uncertainty;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Forest;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Round;
import io.vavr.collection.Seq;
import java.util.Comparator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The numbers that a report shows of a proxy, beyond those that the proxy holds. */
public record Diagnostics(Proxy proxy) {

    /**
     * A forest's tensor S against the whole tensor T of its order, in standard units.
     *
     * @param share ⟨S, T⟩ / ⟨T, T⟩, which adds up to 1 over the order
     * @param size ‖S‖ / ‖T‖
     */
    public record Weight(Forest forest, double share, double size) {}

    /** The standard deviation of a derivative among the members of a round, for a single target. */
    public static double deviation(Round round, int... indices) {
        return statistics(round.estimates().map(estimate -> estimate.derivative(indices)))
                .getStandardDeviation();
    }

    /**
     * The forests of the orders that do not vanish, largest first.
     *
     * @throws io.github.nnpt.ad.RefusalException at an order that has too many forests
     */
    public Seq<Weight> weights(Context context) {
        Polynomial whole = proxy.inStandardUnits(proxy.polynomial());
        return proxy.shares(context)
                .filter(share -> whole.norm(share.forest().order()) > 0)
                .map(share -> {
                    int order = share.forest().order();
                    Polynomial part = proxy.inStandardUnits(share.polynomial());
                    double size = part.norm(order) / whole.norm(order);
                    double rest = whole.minus(part).norm(order) / whole.norm(order);
                    // The law of cosines.
                    return new Weight(share.forest(), (1 + size * size - rest * rest) / 2, size);
                })
                .sorted(Comparator.comparingDouble(Weight::size).reversed());
    }

    private static SummaryStatistics statistics(Seq<Double> values) {
        SummaryStatistics statistics = new SummaryStatistics();
        values.forEach(statistics::addValue);
        return statistics;
    }
}
