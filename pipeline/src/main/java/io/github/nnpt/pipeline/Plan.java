package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.internal.Faults;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.function.UnaryOperator;

/** A sequence of rounds as data: a stage that can also be listed, counted and adjusted before it runs. */
public record Plan(Seq<Entry> entries) implements Stage<Series, Series> {
    /** The highest order that a plan may learn. Samples support far less. */
    public static final int MAX_ORDER = 20;

    /** The most coefficients that all members together may leave behind. */
    private static final long MAX_COEFFICIENTS = 30_000_000;

    private static final long MAX_TERMS = 200_000_000_000L;
    private static final int MAX_INPUTS = 1000;

    /** One round: how to train, and the range of orders to take from the ensemble. */
    public record Entry(Training training, int lowestOrder, int order) {
        public Entry {
            Faults.requireNone(
                    () -> Require.within("the order", order, 0, MAX_ORDER),
                    () -> Require.within("the lowest order", lowestOrder, 0, Math.max(order, 0)));
        }
    }

    public Plan {
        Require.that(!entries.isEmpty(), "a plan needs at least one round");
    }

    public static Plan of(Iterable<Entry> entries) {
        return new Plan(Vector.ofAll(entries));
    }

    /** The same rounds, each with its training changed. */
    public Plan map(UnaryOperator<Training> change) {
        return of(entries.map(entry -> new Entry(change.apply(entry.training()), entry.lowestOrder(), entry.order())));
    }

    /** The order of the proxy that the plan leaves. */
    public int order() {
        return entries.map(Entry::order).reduce(Math::max);
    }

    /** This plan, or why it is too large for these samples. It checks this itself before it trains anything. */
    public Either<Failure, Plan> check(Samples samples) {
        return Failure.catching(() -> {
            Require.within("the number of inputs", samples.inputs(), 1, MAX_INPUTS);
            long kept = entries.map(entry -> coefficients(samples, entry.order())
                            * entry.training().members())
                    .sum()
                    .longValue();
            long terms = coefficients(samples, order()) * samples.rows();
            Faults.requireNone(
                    () -> Require.that(
                            kept <= MAX_COEFFICIENTS,
                            "at order %d with %d inputs the members would have %,d coefficients in all, and the limit is %,d",
                            order(),
                            samples.inputs(),
                            kept,
                            MAX_COEFFICIENTS),
                    () -> Require.that(
                            terms <= MAX_TERMS,
                            "subtracting order %d from %,d rows would take %,d terms, and the limit is %,d",
                            order(),
                            samples.rows(),
                            terms,
                            MAX_TERMS));
            return this;
        });
    }

    private static long coefficients(Samples samples, int order) {
        return (long) Monomials.of(samples.inputs(), order).size() * samples.outputs();
    }

    @Override
    public Either<Failure, Series> apply(Series series, Context context) {
        Stage<Series, Series> rounds = entries.map(
                        entry -> Stages.round(entry.training(), entry.lowestOrder(), entry.order()))
                .reduceLeft(Stage::then);
        return check(series.samples()).flatMap(fits -> rounds.apply(series, context));
    }
}
