package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.Function;

/** The steps of neural network perturbation theory. Their types let them compose only in a sequence that makes sense. */
public final class Stages {
    private Stages() {}

    /** Trains an ensemble on the residual. A member that diverges is left out with a warning; if all do, this fails. */
    public static Stage<Series, Trained> train(Training training) {
        return (series, context) -> Failure.catching(() -> EnsembleTraining.run(series, training, context))
                .flatMap(Function.identity());
    }

    /** Reads off all coefficients up to an order, so that this round also mends the lower orders of earlier ones. */
    public static Stage<Trained, Extracted> extract(int order) {
        return extract(0, order);
    }

    /** Reads off the coefficients of a range of orders, by the diagrams. */
    public static Stage<Trained, Extracted> extract(int lowestOrder, int order) {
        Require.that(0 <= lowestOrder && lowestOrder <= order, "%d to %d is no range of orders", lowestOrder, order);
        return (trained, context) -> Failure.catching(() -> {
            Seq<Polynomial> terms = trained.ensemble()
                    .expansions(trained.series().center(), order, context)
                    .map(all -> lowestOrder == 0 ? all : all.minus(all.truncate(lowestOrder - 1)));
            return new Extracted(trained.series(), trained.ensemble(), lowestOrder, terms);
        });
    }

    /** Adds the members' mean to the proxy, takes it from the samples, and records the round. */
    public static Stage<Extracted, Series> subtract() {
        return Stage.of(extracted -> {
            Series before = extracted.series();
            Polynomial terms = Ensemble.mean(extracted.memberTerms());
            Series after = before.subtract(terms);
            Samples left = after.testResidual();
            return after.withRound(new Round(
                    extracted.ensemble(),
                    extracted.lowestOrder(),
                    terms.order(),
                    extracted.memberTerms().map(before.proxy()::plus),
                    after.proxy(),
                    Vector.tabulate(left.outputs(), output -> Statistics.rootMeanSquare(left.targetColumn(output)))));
        });
    }

    /**
     * Ends a series in a proxy with standard errors, and with the warnings of {@link Coverage}. Last rounds that repeat
     * an order are left out unless the test rows show that they improved on it.
     */
    public static Stage<Series, Proxy> assemble() {
        return Stage.of(Assembly::of);
    }

    /** One whole round: train, extract up to the order, subtract. */
    public static Stage<Series, Series> round(Training training, int order) {
        return train(training).then(extract(order)).then(subtract());
    }
}
