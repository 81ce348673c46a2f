package io.github.nnpt.verify;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.verify.internal.comparison.Yardstick;
import java.util.function.Function;
import org.assertj.core.api.AbstractObjectAssert;

/**
 * Assertions on a polynomial, a jet or a dual number.
 *
 * @param <T> which of them
 */
public final class TaylorAssert<T> extends AbstractObjectAssert<TaylorAssert<T>, T> {
    private final Function<T, Polynomial> asPolynomial;

    TaylorAssert(T actual, Function<T, Polynomial> asPolynomial) {
        super(actual, TaylorAssert.class);
        this.asPolynomial = asPolynomial;
    }

    /** {@link #agreesWith(Object, Tolerance)} within {@link Tolerance#DEFAULT}. */
    public TaylorAssert<T> agreesWith(T expected) {
        return agreesWith(expected, Tolerance.DEFAULT);
    }

    /**
     * Passes if both have the same order, center and sizes, and every derivative is finite and within the tolerance.
     * Names and standard errors are not compared. A failure shows the worst derivative of each order that differs.
     */
    public TaylorAssert<T> agreesWith(T expected, Tolerance tolerance) {
        return isWithin(expected, (term, size, largest) -> tolerance.allowance(largest, "the largest term"));
    }

    /** {@link #agreesInEachTermWith(Object, Tolerance)} within {@link Tolerance#DEFAULT}. */
    public TaylorAssert<T> agreesInEachTermWith(T expected) {
        return agreesInEachTermWith(expected, Tolerance.DEFAULT);
    }

    /** As {@link #agreesWith(Object, Tolerance)}, with each derivative held to its own size, however large the others are. */
    public TaylorAssert<T> agreesInEachTermWith(T expected, Tolerance tolerance) {
        return isWithin(expected, (term, size, largest) -> tolerance.allowance(size, "its own size"));
    }

    private TaylorAssert<T> isWithin(T expected, Yardstick.Bound bound) {
        isNotNull();
        Polynomial polynomial = asPolynomial.apply(actual);
        Yardstick yardstick = new Yardstick(asPolynomial.apply(expected), bound);
        for (String misfit : yardstick.misfit(polynomial)) {
            throw failure("Expecting the expansions to agree, but the actual one %s", misfit);
        }
        Comparison comparison = yardstick.compare("actual", polynomial);
        if (!comparison.agrees()) {
            throw failure(
                    "Expecting the expansions to agree, but:%s",
                    comparison.disagreements().mkString("\n  ", "\n  ", ""));
        }
        return this;
    }
}
