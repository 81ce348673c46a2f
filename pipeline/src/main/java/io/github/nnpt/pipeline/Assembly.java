package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.samples.TestError;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.github.nnpt.pipeline.internal.uncertainty.GivenTerms;
import io.github.nnpt.pipeline.internal.uncertainty.StandardErrors;
import io.github.nnpt.pipeline.internal.uncertainty.Support;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Turns a series into a proxy: decides how many of its rounds to believe, and adds standard errors and warnings. */
final class Assembly {
    private Assembly() {}

    static Proxy of(Series series) {
        Require.that(!series.rounds().isEmpty(), "a proxy needs at least one round");
        Units units = Units.standard(series.samples(), series.center());
        TestError testError = new TestError(series, units);
        Seq<Round> rounds = series.rounds().take(believed(series, testError));
        Require.within("the order", series.proxy().order(), 0, Plan.MAX_ORDER);
        Support support =
                new Support(series.samples(), series.center(), series.proxy().order());
        Seq<String> warnings = support.warnings().appendAll(series.warnings());
        if (rounds.last().estimates().size() == 1) {
            warnings = warnings.append("one member has no spread, so the standard errors are rough; train several");
        }
        Polynomial polynomial = series.given()
                .filter(given -> given.rounds() >= rounds.size())
                .map(Series.Given::terms)
                .foldLeft(rounds.last().proxy(), Polynomial::plus);
        Polynomial errors = polynomial.times(0);
        Seq<Integer> open = Vector.rangeClosed(0, polynomial.order());
        for (Round round : rounds.reverse()) {
            Seq<Integer> degrees = open.filter(round::covers);
            if (!degrees.isEmpty()) {
                Ensemble ensemble = round.ensemble();
                errors = errors.plus(new StandardErrors(series, round, ensemble.hasSolvedReadout(), units, support)
                        .of(degrees, testError.of(ensemble.testErrors())));
                open = open.removeAll(degrees);
            }
        }
        GivenTerms rest = new GivenTerms(series.given().map(Series.Given::terms), open);
        return new Proxy(
                polynomial.withStandardErrors(errors.plus(rest.standardErrors(polynomial))),
                rounds,
                warnings.appendAll(rest.warning()).appendAll(addedWarning(series, rounds)),
                series);
    }

    /** The orders that a round has learned, and to which the user has added since, before a later round. */
    private static Seq<Integer> addedTo(Series series, int round, int later) {
        Seq<Polynomial> since = series.given()
                .filter(given -> round < given.rounds() && given.rounds() <= later)
                .map(Series.Given::terms);
        Round learned = series.rounds().get(round);
        return Vector.rangeClosed(learned.lowestOrder(), learned.order())
                .filter(degree -> since.exists(terms -> GivenTerms.states(terms, degree)));
    }

    private static Option<String> addedWarning(Series series, Seq<Round> believed) {
        Seq<Integer> orders = Vector.range(0, believed.size())
                .flatMap(round -> addedTo(series, round, Integer.MAX_VALUE)
                        .filter(degree -> !believed.drop(round + 1).exists(later -> later.covers(degree))))
                .sorted();
        return Option.when(
                !orders.isEmpty(),
                () -> "terms of order " + orders.mkString(", ") + " were given after the last round that learned"
                        + " them: they add to what it learned, and the standard errors do not allow for that");
    }

    /**
     * A round that only repeats orders counts if the test rows prefer it: on noisy samples it may have learned noise. One
     * that learns what given terms have left of such an order is no repeat, for without it they would count twice.
     */
    private static int believed(Series series, TestError testError) {
        Seq<Round> rounds = series.rounds();
        int best = 0;
        for (int next = 1; next < rounds.size(); next++) {
            Round holder = rounds.get(best);
            Round challenger = rounds.get(next);
            boolean repeats = holder.covers(challenger.lowestOrder())
                    && holder.covers(challenger.order())
                    && !addedTo(series, best, next).exists(challenger::covers);
            if (!repeats
                    || testError.prefers(
                            challenger.ensemble().testErrors(),
                            holder.ensemble().testErrors())) {
                best = next;
            }
        }
        return best + 1;
    }
}
