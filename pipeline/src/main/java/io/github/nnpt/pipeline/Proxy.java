package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Share;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * The end of the pipeline: a Taylor polynomial (the paper's Eq. 36) with a standard error for each term.
 *
 * @param rounds those that the polynomial rests on; the series may have later ones that did not improve on them
 * @param warnings what a reader has to know before trusting the polynomial
 */
public record Proxy(Polynomial polynomial, Seq<Round> rounds, Seq<String> warnings, Series series) {

    /** The last round that changed the terms of an order. The spread of its estimates is that over members. */
    public Option<Round> sourceOf(int order) {
        return rounds.findLast(round -> round.covers(order));
    }

    /**
     * What each forest adds to the polynomial, over all members and rounds. Together with the value at the center, and
     * whatever was subtracted without a round, the shares add up to it.
     *
     * @throws io.github.nnpt.ad.RefusalException at an order that has too many forests
     * @throws java.util.concurrent.CancellationException if the caller is interrupted or the executor is shut down
     */
    public Seq<Share> shares(Context context) {
        Seq<Share> all = rounds.flatMap(round -> round.ensemble()
                .shares(polynomial.center(), round.order(), context)
                .filter(share -> round.covers(share.forest().order())));
        return Ensemble.addByForest(all)
                .map(share -> new Share(share.forest(), polynomial.times(0).plus(share.polynomial())));
    }

    /**
     * The polynomial, or a part of it, in units in which each input has a root mean square of 1 about the center and each
     * target a standard deviation of 1. There the sizes of different terms can be compared.
     */
    public Polynomial inStandardUnits(Polynomial terms) {
        return Units.standard(series.samples(), series.center()).differenceToScaled(terms);
    }

    @Override
    public String toString() {
        return "Proxy(" + polynomial + warnings.map(warning -> "; " + warning).mkString() + ")";
    }
}
