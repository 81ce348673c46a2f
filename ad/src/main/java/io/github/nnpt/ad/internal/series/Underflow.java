package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.Require;

/** Keeps a polynomial from reporting 0 for a derivative whose coefficient, like exp's 1/200!, is too small for a double. */
public final class Underflow {
    /** The highest order whose factorial is a double. */
    private static final int SAFE_ORDER = 170;

    /** A series that has fallen this far is about to run out of exponents. */
    private static final double VANISHING = 1e-290;

    private Underflow() {}

    /** Takes coefficients by rank, the value first. */
    public static void requireNone(int order, double[] coefficients) {
        for (int rank = 1; order > SAFE_ORDER && rank < coefficients.length; rank++) {
            if (coefficients[rank] != 0 && Math.abs(coefficients[rank]) < VANISHING) {
                throw Require.refusal(
                        "at order %d the Taylor coefficients underflow, so their derivatives are unknown;"
                                + " use order %d or lower",
                        order, SAFE_ORDER);
            }
        }
    }
}
