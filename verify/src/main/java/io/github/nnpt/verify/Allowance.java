package io.github.nnpt.verify;

import java.util.Locale;

/** The tolerance of one output at one order, and where it comes from. */
record Allowance(double size, String reason) {
    /** The larger of the two. A bound that is not finite would pass anything, so it never counts. */
    Allowance or(Allowance other) {
        return Double.isFinite(other.size) && other.size > size ? other : this;
    }

    /** Two digits, which is all that an error or a tolerance has. */
    static String brief(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value).replace(".0e", "e");
    }
}
