package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.reach.Probe;
import io.github.nnpt.ad.internal.reach.ReachSearch;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * How far from its center every output of a polynomial stays within a tolerance of its model. It is the result of a
 * search and no proof: a narrow region of failure may be missed. The same arguments give the same result.
 *
 * <p>Distances are Euclidean in the units of the inputs, and rounded down to three digits. One that equals
 * {@link #limit()} means that no failure was found.
 */
public final class Reach {
    private static final MathContext DIGITS = new MathContext(3, RoundingMode.DOWN);

    private final double tolerance;
    private final double limit;
    private final double radius;
    private final double typicalRadius;
    private final double[] direction;

    /** Below and above, for one input after another. */
    private final double[] sides;

    private Reach(ReachSearch search, double tolerance, Seq<double[]> leads) {
        this.tolerance = tolerance;
        this.limit = rounded(search.limit());
        this.sides = Arrays.stream(search.alongInputs()).map(Reach::rounded).toArray();
        this.typicalRadius = sides.length == 2 ? Math.min(sides[0], sides[1]) : rounded(search.atRandom());
        search.toward(leads.toJavaList());
        Probe worst = search.worst();
        this.radius = rounded(worst.holds());
        this.direction = worst.direction();
    }

    private static double rounded(double distance) {
        return BigDecimal.valueOf(distance).round(DIGITS).doubleValue();
    }

    /** Against a function from a point to its outputs, which may be NaN where it has no value. */
    public static Reach of(Polynomial polynomial, UnaryOperator<double[]> model, double tolerance) {
        int inputs = polynomial.inputs();
        UnaryOperator<double[]> oneByOne = points -> IntStream.range(0, points.length / inputs)
                .mapToObj(row -> model.apply(Arrays.copyOfRange(points, row * inputs, (row + 1) * inputs)))
                .flatMapToDouble(values -> {
                    requireFits(polynomial, inputs, values.length);
                    return Arrays.stream(values);
                })
                .toArray();
        return new Reach(new ReachSearch(polynomial, oneByOne, tolerance), tolerance, Vector.empty());
    }

    /**
     * Against a model whose columns are the values of the outputs.
     *
     * @param leads directions that deserve a look, such as those of nearby kinks; there may be none
     */
    public static Reach of(Polynomial polynomial, BatchFunction model, double tolerance, Seq<double[]> leads) {
        requireFits(polynomial, model.inputs(), model.columns());
        for (double[] lead : leads) {
            Require.point(lead, polynomial.inputs());
            Require.that(Arrays.stream(lead).anyMatch(entry -> entry != 0), "a direction must not be zero");
        }
        return new Reach(new ReachSearch(polynomial, model::applyFlat, tolerance), tolerance, leads);
    }

    private static void requireFits(Polynomial polynomial, int inputs, int outputs) {
        Require.that(
                inputs == polynomial.inputs() && outputs == polynomial.outputs(),
                "the model takes %d numbers to %d, but the polynomial %d to %d",
                inputs,
                outputs,
                polynomial.inputs(),
                polynomial.outputs());
    }

    public double tolerance() {
        return tolerance;
    }

    /** The distance in the worst direction that was found. */
    public double radius() {
        return radius;
    }

    /** That direction, of length 1. */
    public double[] direction() {
        return direction.clone();
    }

    /**
     * The shortest distance among 300 random directions, which holds for about 99% of all. With many inputs it may be
     * several times the radius.
     */
    public double typicalRadius() {
        return typicalRadius;
    }

    /** How far one input alone may fall below its center. */
    public double below(int input) {
        return side(input, 0);
    }

    /** How far one input alone may rise above its center. */
    public double above(int input) {
        return side(input, 1);
    }

    private double side(int input, int side) {
        Require.within("the position of an input", input, 0, direction.length - 1L);
        return sides[2 * input + side];
    }

    /** Where the search ends: 10⁶ times the largest coordinate of the center, and at least 10⁶. */
    public double limit() {
        return limit;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Reach that
                && tolerance == that.tolerance
                && limit == that.limit
                && radius == that.radius
                && typicalRadius == that.typicalRadius
                && Arrays.equals(direction, that.direction)
                && Arrays.equals(sides, that.sides);
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(radius) + Arrays.hashCode(sides);
    }

    @Override
    public String toString() {
        return "Reach(within " + tolerance + " to a radius of " + radius + ", by a search)";
    }
}
