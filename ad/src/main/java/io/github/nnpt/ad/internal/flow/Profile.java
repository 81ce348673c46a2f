package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.internal.block.Plane;

/** A function of one variable on whole planes. {@link Profiles} has the usual ones. */
@FunctionalInterface
public interface Profile {
    /**
     * The Taylor coefficients at x, from degree 0 to the order. Where one of them may not exist, the value is NaN too,
     * so that the doubt reaches the output even if no wanted derivative reads that coefficient.
     */
    Plane[] coefficients(Plane x, int order);
}
