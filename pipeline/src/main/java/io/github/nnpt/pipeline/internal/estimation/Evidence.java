package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The rows of one target in standard units, nearest to the center first, so that every window is a prefix. A row gives an
 * equation for its value, and one for each slope if those are known. The arrays are shared and never written.
 */
public final class Evidence {
    /** The rows' targets as a multiple of their stated uncertainties may be too large by this chance before they are scaled. */
    private static final double IMPLAUSIBLE = 0.01;

    private final Table table;
    private final int rows;

    /** The weight of the slopes along each input, and the factor on those of the values. Empty without slopes. */
    private final double[] slopeWeights;

    private final double valueWeight;

    private static final class Table {
        final Samples given;
        final Units units;
        final int order;
        final Samples scaled;
        final int[] places;
        final double[] weights;
        final boolean stated;
        final double[][] slopes;

        Table(Samples given, double[] center, int order, Option<double[]> uncertainties, Option<double[][]> gradients) {
            this.given = given;
            this.units = Units.fromMedians(given, center);
            this.order = order;
            Samples unsorted = units.toScaled(given);
            double[] distances = Vectors.tabulate(given.rows(), row -> distance(unsorted.point(row)));
            places = IntStream.range(0, given.rows())
                    .boxed()
                    .sorted(Comparator.comparingDouble(row -> distances[row]))
                    .mapToInt(row -> row)
                    .toArray();
            scaled = unsorted.select(places);
            stated = uncertainties.isDefined();
            weights = Vectors.tabulate(
                    places.length,
                    row -> uncertainties.fold(() -> 1.0, sigmas -> 1 / units.scaledError(sigmas[places[row]], 0)));
            slopes = gradients.fold(
                    () -> new double[0][],
                    known -> Arrays.stream(places)
                            .mapToObj(
                                    row -> Vectors.tabulate(center.length, k -> units.scaledSlope(known[row][k], 0, k)))
                            .toArray(double[][]::new));
        }
    }

    private Evidence(Table table, int rows, double[] slopeWeights, double valueWeight) {
        this.table = table;
        this.rows = rows;
        this.slopeWeights = slopeWeights;
        this.valueWeight = valueWeight;
    }

    /** From samples of one target. Slopes count only once they have weights. */
    public static Evidence of(
            Samples samples, double[] center, int order, Option<double[]> uncertainties, Option<double[][]> gradients) {
        return new Evidence(
                new Table(samples, center, order, uncertainties, gradients), samples.rows(), new double[0], 1);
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
        return new Evidence(table, Math.min(count, rows), slopeWeights, valueWeight);
    }

    public Evidence weighing(double values, double[] slopes) {
        return new Evidence(table, rows, slopes, values);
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
        return rows * (1L + slopes());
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

    /** The variance of a weighted residual: 1 where uncertainties are stated and the residuals allow it, or else measured. */
    public double noise(double sumOfSquares, double freedom) {
        boolean asStated = isStated() && (freedom < 1 || Chance.ofChiSquared(sumOfSquares, freedom) > IMPLAUSIBLE);
        return asStated ? 1 : sumOfSquares / freedom;
    }
}
