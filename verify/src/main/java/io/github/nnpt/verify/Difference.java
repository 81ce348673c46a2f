package io.github.nnpt.verify;

import io.github.nnpt.verify.internal.comparison.Allowance;
import io.vavr.collection.Seq;

/**
 * One derivative in two derivations.
 *
 * @param indices sorted and zero-based, as in {@link io.github.nnpt.ad.Term}
 * @param reason where the tolerance comes from
 */
public record Difference(
        int output, Seq<Integer> indices, double actual, double expected, double tolerance, String reason) {

    public int order() {
        return indices.size();
    }

    /** |actual − expected|. */
    public double size() {
        return Math.abs(actual - expected);
    }

    /** NaN and the infinities agree with nothing, not even with themselves. */
    public boolean agrees() {
        return Double.isFinite(size()) && size() <= tolerance;
    }

    @Override
    public String toString() {
        return "output " + output + ", derivative " + indices.mkString("[", ",", "]") + " is " + actual + ", expected "
                + expected + "; the difference is " + Allowance.brief(size()) + " and the tolerance "
                + Allowance.brief(tolerance) + " (" + reason + ")";
    }
}
