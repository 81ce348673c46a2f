package io.github.nnpt.verify;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.verify.internal.comparison.Allowance;

/**
 * How far a derivative may be from the expected one: the larger of two bounds.
 *
 * @param relative a fraction of the largest expected derivative of the same output and order; where an assertion
 *     goes term by term, of that derivative itself
 * @param absolute for orders that cancel to rounding, where no relative bound can hold
 */
public record Tolerance(double relative, double absolute) {
    /**
     * 10⁻¹¹ of the largest term, which is ten times the error that activations may have, and no absolute bound: a 0 in
     * place of 10⁻¹⁷ is wrong.
     */
    public static final Tolerance DEFAULT = relative(1e-11);

    public Tolerance {
        Require.that(
                Double.isFinite(relative) && relative >= 0 && Double.isFinite(absolute) && absolute >= 0,
                "a tolerance must be finite and not negative, but is %s relative and %s absolute",
                relative,
                absolute);
    }

    public static Tolerance relative(double fraction) {
        return new Tolerance(fraction, 0);
    }

    /** The same relative bound, with this absolute one. */
    public Tolerance orAbsolute(double bound) {
        return new Tolerance(relative, bound);
    }

    /** The scale is what the size belongs to, in words. */
    Allowance allowance(double size, String scale) {
        return new Allowance(relative * size, Allowance.brief(relative) + " of " + scale)
                .or(new Allowance(absolute, "the absolute bound"));
    }
}
