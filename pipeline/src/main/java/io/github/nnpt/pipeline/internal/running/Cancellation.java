package io.github.nnpt.pipeline.internal.running;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.pipeline.Stage;
import io.vavr.control.Either;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;

/** Ends work that nobody waits for any more: as an exception within a stage, and as a failure at its edge. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws a {@link CancellationException} on an interrupted thread, which stays so, or after a shutdown. */
    public static void check(Executor executor) {
        if (executor instanceof ExecutorService service && service.isShutdown()) {
            throw new CancellationException("the executor was shut down");
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("its thread was interrupted");
        }
    }

    /** The body as a stage that does not start once it is cancelled, and gives refusals and cancellations as failures. */
    public static <A, B> Stage<A, B> guard(Stage<A, B> body) {
        return (input, context) -> {
            try {
                check(context.executor());
                return Failure.<Either<Failure, B>>catching(() -> body.apply(input, context))
                        .flatMap(Function.identity());
            } catch (CancellationException cancelled) {
                return Either.left(Failure.runFailed("the work was stopped: " + cancelled.getMessage()));
            }
        };
    }
}
