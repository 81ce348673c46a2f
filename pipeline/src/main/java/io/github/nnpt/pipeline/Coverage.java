package io.github.nnpt.pipeline;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.uncertainty.Support;
import io.vavr.collection.Seq;

/**
 * Whether samples can support an expansion about a point. All members share the error that poor coverage brings, so
 * their spread cannot see it; the place of the point among the samples and the rank of the inputs can.
 */
public final class Coverage {
    private final Support support;

    private Coverage(Support support) {
        this.support = support;
    }

    /** Takes time in proportion to the rows. */
    public static Coverage of(Samples samples, double[] center, int order) {
        Require.within("the order", order, 0, Plan.MAX_ORDER);
        return new Coverage(new Support(samples, center, order));
    }

    /** Whether the samples lie on all sides of the point, and close to it. */
    public boolean surroundsPoint() {
        return support.surroundsPoint();
    }

    /** A point among the samples, in round numbers: their medians, or the nearest sample if those fall in a gap. */
    public double[] middle() {
        return support.middle();
    }

    /** What the samples cannot support, and why. Empty if all is well. */
    public Seq<String> warnings() {
        return support.warnings();
    }

    @Override
    public String toString() {
        return warnings().mkString("Coverage(", "; ", ")");
    }
}
