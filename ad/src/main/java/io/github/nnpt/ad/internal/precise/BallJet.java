package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.Jet;

/** What each jet in a precise expansion is. It opens the series to the evaluation of graphs, which has to compare. */
public interface BallJet {
    BallSeries series();

    /** Another jet of the same expansion. */
    Jet with(BallSeries series);
}
