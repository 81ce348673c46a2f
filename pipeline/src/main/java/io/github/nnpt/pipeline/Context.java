package io.github.nnpt.pipeline;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** What a stage may use of the world outside. No result depends on it. */
public record Context(Executor executor, Listener listener) {

    /** Works on the calling thread, in silence. */
    public static Context sequential() {
        return on(Runnable::run);
    }

    /** Works on an executor, in silence. */
    public static Context on(Executor executor) {
        return new Context(executor, Listener.silent());
    }

    /** Applies a task to each item on the executor, and keeps their sequence. After an exception no more tasks start. */
    <A, B> Seq<B> map(Seq<A> items, Function<A, B> task) {
        AtomicBoolean failed = new AtomicBoolean();
        Seq<CompletableFuture<Option<B>>> futures = Vector.ofAll(items)
                .map(item -> CompletableFuture.supplyAsync(() -> attempt(task, item, failed), executor));
        try {
            CompletableFuture.allOf(futures.toJavaList().toArray(new CompletableFuture<?>[0]))
                    .join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            if (wrapped.getCause() instanceof Error cause) {
                throw cause;
            }
            throw wrapped;
        }
        return futures.flatMap(CompletableFuture::join);
    }

    private static <A, B> Option<B> attempt(Function<A, B> task, A item, AtomicBoolean failed) {
        try {
            return failed.get() ? Option.none() : Option.some(task.apply(item));
        } catch (RuntimeException | Error e) {
            failed.set(true);
            throw e;
        }
    }
}
