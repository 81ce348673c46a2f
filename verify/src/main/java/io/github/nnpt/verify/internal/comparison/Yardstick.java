package io.github.nnpt.verify.internal.comparison;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.verify.Comparison;
import io.github.nnpt.verify.Difference;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;

/** A reference polynomial with a tolerance for each term. */
public final class Yardstick {
    /** Where a term stands. */
    public record Place(int output, int order, int rank) {}

    @FunctionalInterface
    public interface Bound {
        /** The tolerance, given the size of the term and of the largest finite one of its output and order. */
        Allowance allowance(Place term, double size, double largest);
    }

    private final Polynomial reference;
    private final Monomials monomials;
    private final Bound bound;

    public Yardstick(Polynomial reference, Bound bound) {
        this.reference = reference;
        this.monomials = Monomials.of(reference.inputs(), reference.order());
        this.bound = bound;
    }

    public Polynomial reference() {
        return reference;
    }

    /** Why a polynomial cannot be compared at all, if it cannot. Names do not matter. */
    public Option<String> misfit(Polynomial actual) {
        return Option.when(
                !frame(actual).equals(frame(reference)),
                () -> "has " + frame(actual) + ", expected " + frame(reference));
    }

    private static String frame(Polynomial polynomial) {
        return "order " + polynomial.order() + ", " + polynomial.inputs() + " inputs, " + polynomial.outputs()
                + " outputs and the center " + Arrays.toString(polynomial.center());
    }

    public Comparison compare(String name, Polynomial actual) {
        return new Comparison(
                name, worstByOrder(Vector.range(0, reference.outputs()).flatMap(output -> worstOf(actual, output))));
    }

    /** Of each order that there is, the difference that uses up most of its tolerance. */
    static Seq<Difference> worstByOrder(Iterable<Difference> differences) {
        return Vector.ofAll(differences)
                .groupBy(Difference::order)
                .values()
                .flatMap(order -> order.maxBy(Comparator.comparingDouble(Yardstick::severity)))
                .toVector()
                .sortBy(Difference::order);
    }

    /** The share of its tolerance that a difference uses up. */
    public static double severity(Difference difference) {
        return severity(difference.size(), difference.tolerance());
    }

    private static double severity(double size, double tolerance) {
        if (!Double.isFinite(size)) {
            return Double.POSITIVE_INFINITY;
        }
        return size == 0 ? 0 : size / tolerance;
    }

    private Seq<Difference> worstOf(Polynomial polynomial, int output) {
        double[] actual = polynomial.derivatives(output);
        double[] expected = reference.derivatives(output);
        return Vector.tabulate(reference.order() + 1, order -> {
            int first = monomials.start(order);
            int end = monomials.start(order + 1);
            double largest = Arrays.stream(expected, first, end)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .reduce(0, Math::max);
            IntFunction<Allowance> allowances =
                    rank -> bound.allowance(new Place(output, order, rank), Math.abs(expected[rank]), largest);
            int worst = first;
            double most = 0;
            for (int rank = first; rank < end; rank++) {
                double size = Math.abs(actual[rank] - expected[rank]);
                double share =
                        size == 0 ? 0 : severity(size, allowances.apply(rank).size());
                if (share > most) {
                    worst = rank;
                    most = share;
                }
            }
            Allowance allowance = allowances.apply(worst);
            return new Difference(
                    output,
                    Array.ofAll(monomials.indices(worst)),
                    actual[worst],
                    expected[worst],
                    allowance.size(),
                    allowance.reason());
        });
    }

    /** The derivatives by output and rank. */
    static double[][] rows(Polynomial polynomial) {
        double[][] rows = new double[polynomial.outputs()][];
        Arrays.setAll(rows, polynomial::derivatives);
        return rows;
    }

    /** By output and order, the size of the largest derivative; NaN if there is one. */
    public static double[][] largestTerms(Polynomial polynomial) {
        Monomials monomials = Monomials.of(polynomial.inputs(), polynomial.order());
        double[][] largest = new double[polynomial.outputs()][polynomial.order() + 1];
        for (int output = 0; output < largest.length; output++) {
            double[] derivatives = polynomial.derivatives(output);
            Arrays.setAll(
                    largest[output],
                    order -> Arrays.stream(derivatives, monomials.start(order), monomials.start(order + 1))
                            .map(Math::abs)
                            .reduce(0, Math::max));
        }
        return largest;
    }

    /** Refuses the result of a derivation that has left the range of a double on its way. */
    public static Polynomial finite(Polynomial result) {
        for (int order : firstOverflow(result)) {
            throw Require.refusal("overflow or NaN at order %d", order);
        }
        return result;
    }

    /** The lowest order with a derivative that is NaN or infinite. */
    public static Option<Integer> firstOverflow(Polynomial polynomial) {
        double[][] largest = largestTerms(polynomial);
        return Vector.rangeClosed(0, polynomial.order())
                .find(order -> Arrays.stream(largest).anyMatch(output -> !Double.isFinite(output[order])));
    }
}
