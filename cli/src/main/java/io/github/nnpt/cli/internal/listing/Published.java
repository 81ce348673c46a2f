package io.github.nnpt.cli.internal.listing;

import io.github.nnpt.physics.Spread;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The results that Kaspschak and Meißner report (arXiv:2009.03192), to be shown beside ours. */
public final class Published {
    static final Spread INTERCEPT = new Spread(-1.51e-4, 2.38e-4);
    static final Spread ALPHA = new Spread(2.834e-5, 0.169e-5);
    static final Spread BETA = new Spread(-2.25e-8, 1.63e-8);

    /** The test MAPE of the first ensemble and of the second. */
    public static final Seq<Double> MAPES = Vector.of(0.00152, 0.00438);

    /** Their bound on the proxy's relative error for ‖U‖ up to about 1. */
    public static final double PROXY_ERROR = 0.03;

    private Published() {}
}
