package io.github.nnpt.verify;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.verify.internal.comparison.Allowance;
import io.github.nnpt.verify.internal.comparison.Yardstick;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/**
 * How many digits of each order an expansion has right, against one from {@link io.github.nnpt.ad.Precise}. It prints as
 * a table. n digits are a relative error of at most 10⁻ⁿ, and 16 are the most.
 *
 * <p>A derivative that is exactly 0 has no digits of its own, so its error counts against the largest of its order. If
 * those are all 0 it counts against the largest of its output, and failing that against 1.
 */
public final class CorrectDigits {
    private static final int ALL = 16;
    private static final TextTable TABLE =
            TextTable.leftAligned("order", "digits", "worst term", "output", "term", "in doubles", "precise");

    /** For each order the worst term, with the size that its error is relative to as its tolerance. */
    private final Seq<Difference> againstOrder;

    private final Seq<Difference> againstItself;
    private final Polynomial precise;

    private CorrectDigits(Polynomial actual, Polynomial precise) {
        double[] ofOutput = Arrays.stream(Yardstick.largestTerms(precise))
                .mapToDouble(orders -> Arrays.stream(orders).max().orElse(0))
                .toArray();
        Yardstick order = new Yardstick(precise, (term, size, largest) -> scale(largest, ofOutput[term.output()]));
        Yardstick itself =
                new Yardstick(precise, (term, size, largest) -> scale(size, largest, ofOutput[term.output()]));
        for (String misfit : order.misfit(actual)) {
            throw Require.refusal("the expansion %s", misfit);
        }
        this.againstOrder = order.compare("", actual).worst();
        this.againstItself = itself.compare("", actual).worst();
        this.precise = precise;
    }

    /** Both must have the same center, order and sizes. */
    public static CorrectDigits of(Polynomial actual, Polynomial precise) {
        return new CorrectDigits(actual, precise);
    }

    /** The first size that is not 0. Below the normal numbers, doubles have fewer digits to get right. */
    private static Allowance scale(double... sizes) {
        double size = Arrays.stream(sizes).filter(s -> s > 0).findFirst().orElse(1);
        return new Allowance(Math.max(size, Double.MIN_NORMAL), "");
    }

    /** The digits of an order as a whole: its largest error against the largest term of the same output. */
    public int ofOrder(int order) {
        Require.within("the order", order, 0, precise.order());
        return digits(againstOrder.get(order));
    }

    /** The fewest digits that any term of an order has, each against its own size. */
    public int ofWorstTerm(int order) {
        Require.within("the order", order, 0, precise.order());
        return digits(againstItself.get(order));
    }

    private static int digits(Difference worst) {
        return (int) Math.max(0, Math.min(ALL, -Math.log10(Yardstick.severity(worst))));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CorrectDigits that
                && againstOrder.equals(that.againstOrder)
                && againstItself.equals(that.againstItself);
    }

    @Override
    public int hashCode() {
        return againstItself.hashCode();
    }

    @Override
    public String toString() {
        return TABLE.text(againstItself.map(worst -> Vector.of(
                String.valueOf(worst.order()),
                String.valueOf(ofOrder(worst.order())),
                String.valueOf(digits(worst)),
                precise.outputNames().get(worst.output()),
                term(worst.indices()),
                String.valueOf(worst.actual()),
                String.valueOf(worst.expected()))));
    }

    private String term(Seq<Integer> indices) {
        Seq<String> factors = indices.distinct().map(input -> {
            int power = indices.count(input::equals);
            return precise.inputNames().get(input) + (power > 1 ? "^" + power : "");
        });
        return factors.isEmpty() ? "1" : factors.mkString("*");
    }
}
