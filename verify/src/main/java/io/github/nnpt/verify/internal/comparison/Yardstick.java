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

/** A reference polynomial with a tolerance for each output and order. */
public final class Yardstick {
    @FunctionalInterface
    public interface Bound {
        /** The tolerance, given the size of the largest finite term of that output and order. */
        Allowance allowance(int output, int order, double largest);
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
        Seq<Seq<Difference>> byOutput = Vector.tabulate(reference.outputs(), output -> worstByOrder(actual, output));
        return new Comparison(
                name,
                Vector.tabulate(
                        reference.order() + 1,
                        order -> byOutput.map(worst -> worst.get(order))
                                .maxBy(Comparator.comparingDouble(Yardstick::severity))
                                .get()));
    }

    /** Ranks the differences of several outputs: the share of the tolerance that is used up. */
    private static double severity(Difference difference) {
        if (!Double.isFinite(difference.size())) {
            return Double.POSITIVE_INFINITY;
        }
        return difference.size() == 0 ? 0 : difference.size() / difference.tolerance();
    }

    private Seq<Difference> worstByOrder(Polynomial polynomial, int output) {
        double[] actual = polynomial.derivatives(output);
        double[] expected = reference.derivatives(output);
        return Vector.tabulate(reference.order() + 1, order -> {
            int worst = monomials.start(order);
            double largest = 0;
            for (int rank = worst; rank < monomials.start(order + 1); rank++) {
                // Double.compare puts NaN above everything.
                if (Double.compare(Math.abs(actual[rank] - expected[rank]), Math.abs(actual[worst] - expected[worst]))
                        > 0) {
                    worst = rank;
                }
                largest = Double.isFinite(expected[rank]) ? Math.max(largest, Math.abs(expected[rank])) : largest;
            }
            Allowance allowance = bound.allowance(output, order, largest);
            return new Difference(
                    output,
                    Array.ofAll(monomials.indices(worst)),
                    actual[worst],
                    expected[worst],
                    allowance.size(),
                    allowance.reason());
        });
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
