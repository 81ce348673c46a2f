package io.github.nnpt.verify.internal.comparison;

import java.util.Locale;

/** The tolerance of one term, and where it comes from. */
public record Allowance(double size, String reason) {
    /** The larger of the two. A bound that is not finite would pass anything, so it never counts. */
    public Allowance or(Allowance other) {
        return Double.isFinite(other.size) && other.size > size ? other : this;
    }

    /** Two digits, which is all that an error or a tolerance has. */
    public static String brief(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value).replace(".0e", "e");
    }
}
