package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.running.Cancellation;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.training.EnsembleTraining;
import io.github.nnpt.pipeline.internal.training.Lesson;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/** The steps of neural network perturbation theory. Their types let them compose only in a sequence that makes sense. */
public final class Stages {
    private Stages() {}

    /** Trains an ensemble on the residual. A member that diverges is left out with a warning; if all do, this fails. */
    public static Stage<Series, Trained> train(Training training) {
        return train(Trainer.adamW(training), training.members());
    }

    /** The same with any trainer. To bring networks that are trained already, see {@link Ensemble#of}. */
    public static Stage<Series, Trained> train(Trainer trainer, int members) {
        Training.requireMembers(members);
        return Cancellation.guard((series, context) -> {
            Lesson lesson = Lesson.of(trainer, series.residual(), series.center());
            return EnsembleTraining.run(series, lesson, members, context)
                    .map(survivors -> new Trained(
                            survivors.warnings().foldLeft(series, Series::withWarning),
                            new Ensemble(survivors.members(), survivors.test(), lesson.solvesReadout())));
        });
    }

    /** Reads off all coefficients up to an order, so that this round also mends the lower orders of earlier ones. */
    public static Stage<Trained, Extracted> extract(int order) {
        return extract(0, order);
    }

    /** Reads off the coefficients of a range of orders, by the diagrams. */
    public static Stage<Trained, Extracted> extract(int lowestOrder, int order) {
        Require.that(0 <= lowestOrder && lowestOrder <= order, "%d to %d is no range of orders", lowestOrder, order);
        return Cancellation.guard((trained, context) -> {
            Seq<Polynomial> terms = trained.ensemble()
                    .expansions(trained.series().center(), order, context)
                    .map(all -> lowestOrder == 0 ? all : all.minus(all.truncate(lowestOrder - 1)));
            return Either.right(new Extracted(trained.series(), trained.ensemble(), lowestOrder, terms));
        });
    }

    /** Adds the members' mean to the proxy, takes it from the samples (the paper's Eq. 31), and records the round. */
    public static Stage<Extracted, Series> subtract() {
        return Cancellation.guard((extracted, context) -> Either.right(subtracted(
                extracted, (samples, proxy) -> samples.minus(proxy, () -> Cancellation.check(context.executor())))));
    }

    static Series subtracted(Extracted extracted, Series.Subtraction subtraction) {
        Series before = extracted.series();
        Polynomial terms = Ensemble.mean(extracted.memberTerms());
        Series after = before.subtractLearned(terms, subtraction);
        Samples left = after.testResidual();
        return after.withRound(new Round(
                extracted.ensemble().judgedOn(before),
                extracted.lowestOrder(),
                terms.order(),
                extracted.memberTerms().map(before.proxy()::plus),
                after.proxy(),
                Vector.tabulate(left.outputs(), output -> Statistics.rootMeanSquare(Columns.target(left, output)))));
    }

    /**
     * Ends a series in a proxy with standard errors, and with the warnings of {@link Coverage}. Last rounds that repeat
     * an order are left out unless the test rows show that they improved on it. What was subtracted without a round stays.
     * An order that was neither learned nor given has no standard errors, and draws a warning.
     */
    public static Stage<Series, Proxy> assemble() {
        return Stage.of(Assembly::of);
    }

    /** One whole round: train, extract up to the order, subtract. */
    public static Stage<Series, Series> round(Training training, int order) {
        return round(training, 0, order);
    }

    /** A round that leaves the terms below its lowest order alone. */
    public static Stage<Series, Series> round(Training training, int lowestOrder, int order) {
        return train(training).then(extract(lowestOrder, order)).then(subtract());
    }
}
