package io.github.nnpt.pipeline.internal.uncertainty;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Forest;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Round;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Comparator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The numbers that a report shows of a proxy, beyond those that the proxy holds. */
public record Diagnostics(Proxy proxy) {

    /** A test row. Its distance from the center is the root mean square of its inputs in standard units. */
    public record Prediction(double distance, double target, double predicted) {
        public double error() {
            return Math.abs(predicted - target);
        }
    }

    /** The mean distance and the root mean square error of some test rows. */
    public record Shell(double distance, double error) {}

    /**
     * A forest's tensor S against the whole tensor T of its order, in standard units.
     *
     * @param share ⟨S, T⟩ / ⟨T, T⟩, which adds up to 1 over the order
     * @param size ‖S‖ / ‖T‖
     */
    public record Weight(Forest forest, double share, double size) {}

    /** What a polynomial, the proxy's or a rival, makes of each test row. */
    public Seq<Prediction> heldOut(Polynomial polynomial, int output) {
        Samples test = proxy.series().testSamples();
        Polynomial one = polynomial.output(output);
        Units units = Units.standard(proxy.series().samples(), polynomial.center());
        return Vector.tabulate(test.rows(), row -> {
            double[] point = test.point(row);

            return new Prediction(
                    Statistics.rootMeanSquare(units.scaledPoint(point)),
                    test.target(row, output),
                    one.evaluate(point)[0]);
        });
    }

    /** At most so many groups of equal size, from the center outwards. */
    public static Seq<Shell> shells(Seq<Prediction> rows, int count) {
        Seq<Prediction> sorted = rows.toVector().sortBy(Prediction::distance);
        int shells = Math.min(count, rows.size());
        return Vector.tabulate(shells, k -> sorted.slice(k * rows.size() / shells, (k + 1) * rows.size() / shells))
                .map(shell -> new Shell(
                        statistics(shell.map(Prediction::distance)).getMean(),
                        statistics(shell.map(Prediction::error)).getQuadraticMean()));
    }

    /** The standard deviation of the targets: what a constant would leave of them. */
    public static double spread(Seq<Prediction> rows) {
        return Math.sqrt(statistics(rows.map(Prediction::target)).getPopulationVariance());
    }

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
