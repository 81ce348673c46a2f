package io.github.nnpt.cli.internal.command;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.Model;
import io.github.nnpt.pipeline.internal.samples.Thinning;
import io.github.nnpt.verify.CorrectDigits;
import io.github.nnpt.verify.CrossValidation;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The fast expansion of a model held against the precise one, in as many of its inputs as some seconds allow.
 *
 * @param inputs how many the fast one has
 * @param ranks where each term of the precise one stands in the fast one
 */
record DigitsCheck(CorrectDigits digits, Polynomial precise, int inputs, Seq<Integer> ranks) {
    /** About as many as float weights have. */
    private static final int ENOUGH = 6;

    /** Multiplications in many digits. */
    private static final double BUDGET = 5e6;

    /** A check that has others beside it is left out past this, even in one input. */
    private static final double OPTIONAL_BUDGET = 3e7;

    /** The fast expansion is in the chosen inputs of the model. */
    static Either<Failure, DigitsCheck> of(
            Model model, double[] point, int[] chosen, Polynomial fast, boolean optional) {
        int order = fast.order();
        if (optional && model.preciseWork(1, order) > OPTIONAL_BUDGET) {
            return Either.left(Failure.badInput("it would take minutes; nnpt expand --precise runs it all the same"));
        }
        int count = IntStream.rangeClosed(2, chosen.length)
                .takeWhile(more -> model.preciseWork(more, order) <= BUDGET)
                .max()
                .orElse(1);
        int[] spread = Thinning.positions(chosen.length, count);
        int[] inputs = Arrays.stream(spread).map(k -> chosen[k]).toArray();
        return model.expandPreciselyIn(point, order, inputs).map(precise -> {
            Seq<Integer> ranks = ranksOfTermsIn(spread, fast);
            CorrectDigits digits = CorrectDigits.of(termsAt(ranks, fast, precise.center()), precise);
            return new DigitsCheck(digits, precise, chosen.length, ranks);
        });
    }

    private static Seq<Integer> ranksOfTermsIn(int[] inputs, Polynomial whole) {
        Monomials some = Monomials.of(inputs.length, whole.order());
        Monomials all = Monomials.of(whole.inputs(), whole.order());
        int[] ranks = new int[some.size()];
        some.forEach((rank, indices) -> ranks[rank] =
                all.rank(Arrays.stream(indices).map(k -> inputs[k]).toArray()));
        return Vector.ofAll(ranks);
    }

    private static Polynomial termsAt(Seq<Integer> ranks, Polynomial whole, double[] center) {
        double[][] terms = new double[whole.outputs()][];
        for (int output = 0; output < terms.length; output++) {
            double[] derivatives = whole.derivatives(output);
            terms[output] =
                    ranks.toJavaStream().mapToDouble(rank -> derivatives[rank]).toArray();
        }
        return Polynomial.ofDerivatives(center, whole.order(), terms);
    }

    /** An expansion in all inputs, with the precise terms in the place of its own. */
    private Polynomial corrected(Polynomial whole) {
        double[][] terms = new double[whole.outputs()][];
        for (int output = 0; output < terms.length; output++) {
            double[] derivatives = whole.derivatives(output);
            double[] right = precise.derivatives(output);
            ranks.forEachWithIndex((rank, k) -> derivatives[rank] = right[k]);
            terms[output] = derivatives;
        }
        return Polynomial.ofDerivatives(whole.center(), whole.order(), terms);
    }

    private Seq<Integer> orders() {
        return Vector.rangeClosed(0, precise.order());
    }

    boolean passes() {
        return orders().forAll(order -> digits.ofOrder(order) >= ENOUGH);
    }

    /** Whether a chain is within what its own rounding explains, as where an order cancels by a symmetry. */
    boolean isExcusedBy(CrossValidation report) {
        return report.withCandidate("precise", corrected(report.reference())).agrees();
    }

    String text() {
        String part = precise.inputs() == inputs
                ? ""
                : "To save time, the digits are those of the terms in " + precise.inputs() + " of the " + inputs
                        + " inputs: " + Words.quote(precise.inputNames()) + ". Choose others with --wrt.\n\n";
        return digits + "\n" + part;
    }

    String verdict(boolean excused) {
        if (passes()) {
            return "OK: every order to " + precise.order() + " has at least "
                    + orders().map(digits::ofOrder).min().get() + " digits right.\n";
        }
        Seq<Integer> lost = orders().filter(order -> digits.ofOrder(order) < ENOUGH);
        return (excused ? "Terms cancel, and the error is within the tolerance above: " : "DIGITS LOST: ")
                + "fewer than " + ENOUGH + (excused ? " digits" : "") + " are right at order " + lost.mkString(", ")
                + "; nnpt expand --precise has them all.\n";
    }
}
