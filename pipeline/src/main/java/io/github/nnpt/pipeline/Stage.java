package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.vavr.control.Either;
import java.util.function.Function;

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
        return (input, context) -> Failure.catching(() -> function.apply(input));
    }
}
