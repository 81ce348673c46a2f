package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.control.Option;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rows of one target in standard units, nearest to the center first, so that every window is a prefix. A row gives an
 * equation for its value, and one for each slope if those are known. The arrays are shared and never written.
 */
public final class Evidence {
    /** The rows' targets as a multiple of their stated uncertainties may be too large by this chance before they are scaled. */
    private static final double IMPLAUSIBLE = 0.01;

    /** The normal equations would lose the other rows beside one with more than this many times their weight. */
    private static final double HEAVIEST = 1e4;

    /** So many of the nearest rows show what weight is usual at the center. */
    private static final int NEIGHBOURS = 9;

    /** Beside slopes alone, the values keep just enough weight to fix the constant. */
    private static final double SLIGHT = 1e-4;

    private final Table table;
    private final int rows;

    /** The weight of the slopes along each input, and the factor on those of the values. Empty without slopes. */
    private final double[] slopeWeights;

    private final double valueWeight;
    private final Option<String> discord;

    private static final class Table {
        final Samples given;
        final Units units;
        final int order;
        final Samples scaled;
        final int[] places;
        final double[] weights;
        final boolean stated;
        final double[][] slopes;

        /** The unit of each target's last digit. */
        final double[] steps;

        Table(Samples given, double[] center, int order, Option<double[]> uncertainties, Option<double[][]> gradients) {
            this.given = given;
            this.units = Units.fromMedians(given, center);
            this.order = order;
            Samples unsorted = units.toScaled(given);
            double[] distances = Vectors.tabulate(given.rows(), row -> distance(unsorted.point(row)));
            int[] sorted = IntStream.range(0, given.rows())
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> distances[row]))
                    .mapToInt(row -> row)
                    .toArray();
            stated = uncertainties.isDefined();
            places = stated ? sorted : withoutCopies(given, sorted, distances);
            scaled = unsorted.select(places);
            weights = uncertainties.fold(
                    () -> Vectors.tabulate(places.length, row -> 1),
                    sigmas -> bounded(Vectors.tabulate(
                            places.length, row -> 1 / units.scaledError(sigmas[places[row]], 0))));
            Digits digits = new Digits(Columns.target(given, 0));
            steps = Vectors.tabulate(
                    places.length, row -> units.scaledError(digits.step(given.target(places[row], 0)), 0));
            slopes = gradients.fold(
                    () -> new double[0][],
                    known -> Arrays.stream(places)
                            .mapToObj(
                                    row -> Vectors.tabulate(center.length, k -> units.scaledSlope(known[row][k], 0, k)))
                            .toArray(double[][]::new));
        }
    }

    private Evidence(Table table, int rows, double[] slopeWeights, double valueWeight, Option<String> discord) {
        this.table = table;
        this.rows = rows;
        this.slopeWeights = slopeWeights;
        this.valueWeight = valueWeight;
        this.discord = discord;
    }

    /** From samples of one target. Slopes count only once they have weights. */
    public static Evidence of(
            Samples samples, double[] center, int order, Option<double[]> uncertainties, Option<double[][]> gradients) {
        Table table = new Table(samples, center, order, uncertainties, gradients);
        return new Evidence(table, table.places.length, new double[0], 1, Option.none());
    }

    /** Rows at one point are repeated measurements if any of them differ. If none do, they would only feign a lack of noise. */
    private static int[] withoutCopies(Samples given, int[] sorted, double[] distances) {
        Map<DoubleBuffer, Integer> equallyFar = new HashMap<>();
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < sorted.length; i++) {
            int row = sorted[i];
            if (i > 0 && distances[row] > distances[sorted[i - 1]]) {
                equallyFar = new HashMap<>();
            }
            Integer first = equallyFar.putIfAbsent(DoubleBuffer.wrap(given.point(row)), row);
            if (first == null) {
                kept.add(row);
            } else if (given.target(first, 0) != given.target(row, 0)) {
                return sorted;
            }
        }
        return kept.build().toArray();
    }

    /** People pin a curve to a row by giving that next to no uncertainty. A bounded weight pins it as well. */
    private static double[] bounded(double[] weights) {
        double most = HEAVIEST
                * Math.max(
                        lowerMedian(weights),
                        lowerMedian(Arrays.copyOf(weights, Math.min(weights.length, NEIGHBOURS))));
        return Arrays.stream(weights).map(weight -> Math.min(weight, most)).toArray();
    }

    private static double lowerMedian(double[] values) {
        return Arrays.stream(values).sorted().toArray()[(values.length - 1) / 2];
    }

    /** In the maximum norm, so that a window is a box, on which products of polynomials stay well conditioned. */
    private static double distance(double[] point) {
        return Arrays.stream(point).map(Math::abs).max().orElseThrow();
    }

    /** At least so many of the nearest rows, and all others that are as near as the last of them. */
    public Evidence nearest(int count) {
        int end = Math.min(count, rows);
        double reach = distance(point(end - 1)) * (1 + 1e-9);
        while (end < rows && distance(point(end)) <= reach) {
            end++;
        }
        return first(end);
    }

    public Evidence first(int count) {
        return new Evidence(table, Math.min(count, rows), slopeWeights, valueWeight, discord);
    }

    public Evidence weighing(double[] slopes) {
        return new Evidence(table, rows, slopes, 1, discord);
    }

    /** All the values together then count as one equation. */
    public Evidence slopesAlone() {
        double weight = SLIGHT / Statistics.rootMeanSquare(table.weights);
        return new Evidence(table, rows, Vectors.tabulate(inputs(), k -> 1), weight, discord);
    }

    public Evidence withDiscord(Option<String> warning) {
        return new Evidence(table, rows, slopeWeights, valueWeight, warning);
    }

    /** A warning if the slopes do not seem to be those of the values. */
    public Option<String> discord() {
        return discord;
    }

    /** The rows that were left out as exact copies of others. */
    public int copies() {
        return table.given.rows() - table.places.length;
    }

    /** The samples of this target as they were given. */
    public Samples given() {
        return table.given;
    }

    /** Where a row stands among those given. */
    public int place(int row) {
        return table.places[row];
    }

    public Units units() {
        return table.units;
    }

    public Samples scaled() {
        return isWhole()
                ? table.scaled
                : table.scaled.select(IntStream.range(0, rows).toArray());
    }

    public boolean isWhole() {
        return rows == table.places.length;
    }

    /** The derivatives that are wanted. */
    public Monomials terms() {
        return Monomials.of(inputs(), table.order);
    }

    public int order() {
        return table.order;
    }

    public int rows() {
        return rows;
    }

    public int inputs() {
        return table.scaled.inputs();
    }

    /** The slopes that count in each row: none, or one for each input. */
    public int slopes() {
        return slopeWeights.length;
    }

    public long equations() {
        return (valueWeight == 1 ? rows : 1) + (long) rows * slopes();
    }

    public double[] point(int row) {
        return table.scaled.point(row);
    }

    public double target(int row) {
        return table.scaled.target(row, 0);
    }

    public double weight(int row) {
        return valueWeight * table.weights[row];
    }

    public double slope(int row, int input) {
        return table.slopes[row][input];
    }

    public double slopeWeight(int input) {
        return slopeWeights[input];
    }

    /** Whether the weights are the reciprocals of stated uncertainties, so that a weighted residual should be near 1. */
    public boolean isStated() {
        return table.stated;
    }

    /** The weighted residuals of the values. */
    public double[] residuals(Surface surface) {
        return Vectors.tabulate(rows, row -> weight(row) * (target(row) - surface.at(point(row))));
    }

    /** The variance of a weighted residual that the rounding of the targets to doubles brings alone. */
    public double rounding() {
        return IntStream.range(0, rows)
                                .mapToDouble(row -> Vectors.square(weight(row)
                                        * Math.ulp(1.0)
                                        * (Math.abs(target(row))
                                                + units().scaledError(Math.abs(given().target(place(row), 0)), 0))))
                                .sum()
                        / rows
                + 1e-100;
    }

    /** The variance that the targets' last written digit brings, unless uncertainties or slopes say more of the noise. */
    public double coarseness() {
        return isStated() || slopes() > 0 ? 0 : Vectors.dot(table.steps, table.steps, 0, rows) / rows / 12;
    }

    /** The variance of a weighted residual: 1 where uncertainties are stated and the residuals allow it, or else measured. */
    public double noise(double sumOfSquares, double freedom) {
        boolean asStated = isStated() && (freedom < 1 || Chance.ofChiSquared(sumOfSquares, freedom) > IMPLAUSIBLE);
        return asStated ? 1 : sumOfSquares / freedom;
    }
}
