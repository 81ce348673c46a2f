package io.github.nnpt.pipeline.internal.probing;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/** The terms of an order, and of every second order below it: the even or the odd part of a Taylor polynomial. */
public record Parity(int inputs, int order) {
    private static final int MAX_ORDER = 8;

    /** The time grows with the square of the terms. */
    private static final int MAX_TERMS = 100_000;

    private static final long MAX_CELLS = 50_000_000;

    /** With fewer, the rounds converge slowly. More would cost calls, and hardly lower the errors. */
    public static final int PAIRS_PER_TERM = 4;

    public static final int TEST_PAIRS = 1000;

    private static final int MIN_PAIRS = 1000;

    public static void requireOrder(int order) {
        Require.within("the order", order, 1, MAX_ORDER);
    }

    public boolean isEven() {
        return order % 2 == 0;
    }

    public Seq<Integer> degrees() {
        return Vector.rangeClosedBy(order % 2, order, 2);
    }

    public double terms(int degree) {
        return Monomials.count(inputs - 1, degree).doubleValue();
    }

    public double terms() {
        return degrees().map(this::terms).sum().doubleValue();
    }

    public void requireLearnable() {
        long most = Math.min(MAX_TERMS, MAX_CELLS / PAIRS_PER_TERM / inputs);
        Require.that(
                terms() <= most,
                "with %,d inputs, the %s orders up to %d have %,.0f terms, and the limit is %,d",
                inputs,
                this,
                order,
                terms(),
                most);
    }

    /** The pairs to train on. */
    public int pairs() {
        return Math.max(MIN_PAIRS, PAIRS_PER_TERM * (int) terms());
    }

    /** The polynomial, which is of this order, with the terms of the other parity set to zero. */
    public Polynomial of(Polynomial polynomial) {
        Monomials monomials = Monomials.of(inputs, order);
        double[] kept = polynomial.coefficients(0);
        for (int degree = order - 1; degree >= 0; degree -= 2) {
            Arrays.fill(kept, monomials.start(degree), monomials.start(degree + 1), 0);
        }
        return Polynomial.ofCoefficients(polynomial.center(), order, new double[][] {kept});
    }

    @Override
    public String toString() {
        return isEven() ? "even" : "odd";
    }
}
