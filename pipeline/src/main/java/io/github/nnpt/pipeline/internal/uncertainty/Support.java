package io.github.nnpt.pipeline.internal.uncertainty;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Coverage;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.regression.OrthonormalPolynomials;
import io.github.nnpt.pipeline.internal.regression.ProductBasis;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The findings behind {@link Coverage}, also as the standard errors need them. */
public final class Support {
    /** The point is on the edge if no more than this fraction of the samples lies on one side of it. */
    private static final double EDGE = 0.05;

    /** Inputs are collinear where the others predict one to a tenth of its spread. */
    private static final double MAX_INFLATION = 100;

    private static final int ROWS_PER_COEFFICIENT = 2;
    private static final int FEW_ROWS = 50;
    private static final int NAMES_SHOWN = 6;

    private final Samples samples;
    private final int order;
    private final Cloud cloud;

    /** For each input: the fraction of samples on the emptier side of the point, and the degree its values determine. */
    private final double[] sides;

    private final int[] degrees;
    private final Option<String> misplacement;

    public Support(Samples samples, double[] center, int order) {
        Require.point(center, samples.inputs());
        Samples scaled = Units.standard(samples, center).toScaled(samples);
        this.samples = samples;
        this.order = order;
        this.cloud = new Cloud(scaled);
        this.sides = IntStream.range(0, center.length)
                .mapToDouble(k -> Cloud.emptierSide(Columns.input(scaled, k)))
                .toArray();
        // Degree 1 at least, to tell a constant column.
        this.degrees = OrthonormalPolynomials.ofInputs(scaled, Math.max(order, 1))
                .toJavaStream()
                .mapToInt(OrthonormalPolynomials::supportedDegree)
                .toArray();
        this.misplacement = misplacement(center);
    }

    public boolean surroundsPoint() {
        return misplacement.isEmpty();
    }

    public double[] middle() {
        double[] medians = IntStream.range(0, samples.inputs())
                .mapToDouble(k -> Statistics.median(Columns.input(samples, k)))
                .toArray();
        Cloud about = new Cloud(Units.standard(samples, medians).toScaled(samples));
        double[] point = about.hasGapAtOrigin() ? samples.point(about.nearestRow()) : medians;
        Arrays.setAll(point, k -> rounded(point[k], Statistics.deviation(Columns.input(samples, k))));
        return point;
    }

    private static double rounded(double value, double spread) {
        return spread > 0
                ? BigDecimal.valueOf(value)
                        .setScale(1 - (int) Math.floor(Math.log10(spread)), RoundingMode.HALF_EVEN)
                        .doubleValue()
                : value;
    }

    public Seq<String> warnings() {
        return shortcomings(false).appendAll(tooFewRows());
    }

    /** What holds for any estimator, however few rows it needs. Known slopes make each value of an input count twice. */
    public Seq<String> shortcomings(boolean slopes) {
        int each = slopes ? 2 : 1;
        return Vector.of(
                        misplacement.map(place -> place + ", so the coefficients are extrapolated and may be far off"),
                        names(k -> degrees[k] == 0 && !slopes)
                                .map(names -> "constant in the samples: " + names
                                        + "; no derivative by a constant input can be learned"),
                        names(k -> (slopes || degrees[k] > 0) && each * (degrees[k] + 1) <= order)
                                .map(names -> "too few distinct values in " + names + ": a derivative of order " + order
                                        + " by one input needs " + (order / each + 1)),
                        names(k -> isCollinear(k) && (!slopes || order > 1))
                                .map(
                                        names -> "collinear inputs: " + names
                                                + " move together in the samples, so their separate effects cannot be told apart"))
                .flatMap(warning -> warning);
    }

    private Option<String> misplacement(double[] center) {
        return names(k -> degrees[k] > 0 && isOutside(k, center[k]))
                .map(names -> "the point lies outside the samples in " + names)
                .orElse(() -> names(k -> degrees[k] > 0 && sides[k] <= EDGE)
                        .map(names -> "the point lies on the edge of the samples in " + names))
                .orElse(() -> names(k -> degrees[k] == 0 && samples.input(0, k) != center[k])
                        .map(names -> "the point lies outside the samples in " + names))
                .orElse(
                        () -> Option.when(
                                cloud.emptiestSide() <= EDGE,
                                "the point lies on the edge of the samples or outside them, though within the range of each input"))
                .orElse(() -> Option.when(cloud.hasGapAtOrigin(), "the point lies in a gap between the samples"));
    }

    private boolean isOutside(int input, double at) {
        double[] column = Columns.input(samples, input);
        return Arrays.stream(column).allMatch(x -> x > at)
                || Arrays.stream(column).allMatch(x -> x < at);
    }

    private Option<String> tooFewRows() {
        BigInteger coefficients = Monomials.count(samples.inputs(), order);
        BigInteger needed =
                coefficients.multiply(BigInteger.valueOf(ROWS_PER_COEFFICIENT)).max(BigInteger.valueOf(FEW_ROWS));
        return Option.when(
                needed.compareTo(BigInteger.valueOf(samples.rows())) > 0,
                String.format(
                        Locale.ROOT,
                        "too few rows: %,d to train on, where order %d needs at least %,d",
                        samples.rows(),
                        order,
                        needed));
    }

    private Option<String> names(IntPredicate affected) {
        Seq<String> names = Vector.range(0, samples.inputs())
                .filter(affected::test)
                .map(k -> "'" + samples.inputNames().get(k) + "'");
        String more = names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
        return Option.when(!names.isEmpty(), () -> names.take(NAMES_SHOWN).mkString(", ") + more);
    }

    private boolean isCollinear(int input) {
        return cloud.inflation(input) > MAX_INFLATION;
    }

    /** The factor by which the other inputs raise the variance of a slope in this one. */
    double inflation(int input) {
        return Math.min(cloud.inflation(input), MAX_INFLATION);
    }

    /** Whether an input among these indices has too few distinct values for its power. */
    boolean isBlindTo(int[] indices) {
        return Arrays.stream(indices).anyMatch(k -> ProductBasis.power(indices, k) > degrees[k]);
    }

    /** Whether an input among these indices is collinear with others. */
    boolean confounds(int[] indices) {
        return Arrays.stream(indices).anyMatch(this::isCollinear);
    }
}
