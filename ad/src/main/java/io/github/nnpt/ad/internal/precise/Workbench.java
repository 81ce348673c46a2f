package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The size and the precision of the series in one attempt at a result. It serves one thread. */
public final class Workbench {
    /** What the benches of all sizes share in one attempt. */
    private static final class Attempt {
        final Map<Monomials, Workbench> benches = new HashMap<>();
        double multiplications;
        boolean misread;
    }

    final Monomials monomials;
    final Ball zero;
    private final Attempt attempt;

    /** {@code products[i][j]} is the rank of monomial i times monomial j. Rows are made on demand. */
    private final int[][] products;

    Workbench(Monomials monomials, int digits) {
        this(monomials, Ball.of(0, new MathContext(digits)), new Attempt());
    }

    private Workbench(Monomials monomials, Ball zero, Attempt attempt) {
        this.monomials = monomials;
        this.zero = zero;
        this.attempt = attempt;
        this.products = new int[monomials.size()][];
    }

    /** The bench for series of another size in the same attempt. */
    Workbench resized(int variables, int order) {
        return attempt.benches.computeIfAbsent(
                Monomials.of(variables, order), size -> new Workbench(size, zero, attempt));
    }

    int order() {
        return monomials.order();
    }

    public BallSeries constant(double value) {
        return BallSeries.constant(this, zero.exactly(value));
    }

    public BallSeries variable(int index, double value) {
        return BallSeries.variable(this, index, zero.exactly(value));
    }

    /** The ranks of a monomial times each monomial that leaves the product within the order. */
    int[] multiplesOf(int rank) {
        if (products[rank] == null) {
            int[] factor = monomials.indices(rank);
            products[rank] = new int[monomials.start(order() - factor.length + 1)];
            Arrays.setAll(products[rank], other -> monomials.variables() == 1 ? rank + other : rankOf(factor, other));
        }
        return products[rank];
    }

    private int rankOf(int[] factor, int other) {
        IntStream both = IntStream.concat(Arrays.stream(factor), Arrays.stream(monomials.indices(other)));
        return monomials.rank(both.sorted().toArray());
    }

    /** Counts work as it is done, since that of a user's function cannot be known before. */
    void spend(double multiplications) {
        attempt.multiplications += multiplications;
        PreciseCost.requireWork(attempt.multiplications);
    }

    double multiplications() {
        return attempt.multiplications;
    }

    /** A number that the function looks at, perhaps to choose a branch. One that has not settled ends the attempt. */
    double read(Ball number) {
        if (!number.isSettled() && !number.isUndefined()) {
            attempt.misread = true;
            throw Require.refusal("a number was read before it had settled");
        }
        return number.toDouble();
    }

    boolean wasMisread() {
        return attempt.misread;
    }
}
