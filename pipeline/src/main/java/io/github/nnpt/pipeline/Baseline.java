package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.internal.regression.LeastSquares;
import io.vavr.control.Either;

/**
 * What weighted least squares makes of the same samples, for comparison. It never feeds the proxy.
 *
 * @param polynomial the fit up to the proxy's order, or up to the highest degree that its size allowed if that is
 *     lower; it has no standard errors
 * @param degree that of the whole fit, which the test rows have chosen
 * @param errorRatio the error of the whole fit on the test rows, weighted towards the center, as a multiple of that of
 *     the networks; for several outputs, the geometric mean
 */
public record Baseline(Polynomial polynomial, int degree, double errorRatio) {
    /** Test errors closer than this are a tie: noise in the targets sets a floor under both. */
    private static final double MARGIN = 1.25;

    /** Which of the two fits the test rows better. */
    public enum Verdict {
        LEAST_SQUARES_WINS,
        TIE,
        NETWORKS_WIN
    }

    /** The baseline for a series that has had a round, or why there is none. It has at most 1,400 unknowns. */
    public static Either<String, Baseline> of(Series series) {
        return LeastSquares.fit(
                series, series.rounds().map(round -> round.ensemble().testErrors()));
    }

    public Verdict verdict() {
        if (errorRatio < 1 / MARGIN) {
            return Verdict.LEAST_SQUARES_WINS;
        }
        return errorRatio > MARGIN ? Verdict.NETWORKS_WIN : Verdict.TIE;
    }
}
