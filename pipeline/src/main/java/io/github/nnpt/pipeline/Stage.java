package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.running.Cancellation;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A pure step from one value to the next, which may fail. {@link Stages} has those of the paper. */
@FunctionalInterface
public interface Stage<A, B> {

    Either<Failure, B> apply(A input, Context context);

    /** Runs on the calling thread, in silence. */
    default Either<Failure, B> apply(A input) {
        return apply(input, Context.sequential());
    }

    /** This stage and then the next, which is skipped after a failure. */
    default <C> Stage<A, C> then(Stage<B, C> next) {
        return (input, context) -> apply(input, context).flatMap(result -> next.apply(result, context));
    }

    /** A function as a stage. A {@link io.github.nnpt.ad.RefusalException} becomes its failure. */
    static <A, B> Stage<A, B> of(Function<? super A, ? extends B> function) {
        return Cancellation.guard((input, context) -> Either.right(function.apply(input)));
    }

    /** Each stage on the same input, in turn. The first failure is the result. Combine the results with {@link #then}. */
    static <A, B> Stage<A, Seq<B>> all(Iterable<? extends Stage<A, B>> stages) {
        return Vector.<Stage<A, B>>ofAll(stages)
                .foldLeft(
                        Stage.<A, Seq<B>>of(input -> Vector.empty()),
                        (earlier, stage) -> (input, context) -> earlier.apply(input, context)
                                .flatMap(results -> stage.apply(input, context).map(results::append)));
    }

    /** The results of the stages that accept the input. A run that fails fails this too, as does bad input to all. */
    static <A, B> Stage<A, Seq<B>> applicable(Iterable<? extends Stage<A, B>> stages) {
        Seq<Stage<A, Either<Failure, B>>> attempts = Vector.<Stage<A, B>>ofAll(stages)
                .map(stage -> (input, context) -> {
                    Either<Failure, B> result = stage.apply(input, context);
                    return result.isLeft() && result.getLeft().kind() == Failure.Kind.RUN_FAILED
                            ? Either.left(result.getLeft())
                            : Either.right(result);
                });
        Require.that(!attempts.isEmpty(), "there is no stage to run");
        return all(attempts)
                .then((results, context) -> results.exists(Either::isRight)
                        ? Either.right(results.flatMap(Either::toOption))
                        : Either.left(Failure.badInput(
                                results.map(Either::getLeft).distinct().mkString("; "))));
    }

    /** Of the results of {@link #applicable} stages, the first with the lowest cost. A cost of NaN counts as the highest. */
    static <A, B> Stage<A, B> best(Iterable<? extends Stage<A, B>> stages, ToDoubleFunction<? super B> cost) {
        return Stage.<A, B>applicable(stages)
                .then(of(results -> results.sortBy(cost::applyAsDouble).head()));
    }

    /**
     * Applies a stage to its own result, at most so many times, and ends with the last result that paid. The test gets
     * the new result and then the one before it, as {@link Series#improvesOn} does. A failure ends the whole.
     */
    static <A> Stage<A, A> repeat(Stage<A, A> stage, BiPredicate<? super A, ? super A> pays, int most) {
        Require.within("the number of repetitions", most, 0, Integer.MAX_VALUE);
        return Cancellation.guard((input, context) -> {
            A kept = input;
            for (int done = 0; done < most; done++) {
                Either<Failure, A> next = Cancellation.guard(stage).apply(kept, context);
                if (next.isLeft()) {
                    return next;
                }
                if (!pays.test(next.get(), kept)) {
                    break;
                }
                kept = next.get();
            }
            return Either.right(kept);
        });
    }
}
