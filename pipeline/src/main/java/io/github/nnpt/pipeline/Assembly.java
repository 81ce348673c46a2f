package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Turns a series into a proxy: decides how many of its rounds to believe, and adds standard errors and warnings. */
final class Assembly {
    private Assembly() {}

    static Proxy of(Series series) {
        Require.that(!series.rounds().isEmpty(), "a proxy needs at least one round");
        Units units = Units.standard(series.samples(), series.center());
        TestError testError = new TestError(series, units);
        Seq<Round> rounds = series.rounds().take(believed(series, testError));
        Coverage coverage =
                Coverage.of(series.samples(), series.center(), series.proxy().order());
        Seq<String> warnings = coverage.warnings().appendAll(series.warnings());
        if (rounds.last().estimates().size() == 1) {
            warnings = warnings.append("one member has no spread, so the standard errors are rough; train several");
        }
        // What a stage of the user's has subtracted since the last round stays.
        Polynomial polynomial = series.proxy()
                .minus(series.rounds().last().proxy())
                .plus(rounds.last().proxy());
        Polynomial errors = polynomial.times(0);
        Seq<Integer> open = Vector.rangeClosed(0, polynomial.order());
        for (Round round : rounds.reverse()) {
            Seq<Integer> degrees = open.filter(round::covers);
            if (!degrees.isEmpty()) {
                errors = errors.plus(
                        StandardErrors.of(series, round, degrees, units, coverage, testError.of(round.ensemble())));
                open = open.removeAll(degrees);
            }
        }
        return new Proxy(polynomial.withStandardErrors(errors), rounds, warnings, series);
    }

    /** A round that only repeats orders counts if the test rows prefer it: on noisy samples it may have learned noise. */
    private static int believed(Series series, TestError testError) {
        Seq<Round> rounds = series.rounds();
        int best = 0;
        for (int next = 1; next < rounds.size(); next++) {
            Round holder = rounds.get(best);
            Round challenger = rounds.get(next);
            boolean repeats = holder.covers(challenger.lowestOrder()) && holder.covers(challenger.order());
            if (!repeats || testError.prefers(challenger.ensemble(), holder.ensemble())) {
                best = next;
            }
        }
        return best + 1;
    }
}
