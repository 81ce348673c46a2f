package io.github.nnpt.pipeline.internal.running;

import io.github.nnpt.pipeline.Context;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One task for each of some items, run on an executor. If the executor starts none of them, as when the caller holds its
 * only thread, the caller runs them itself.
 */
public final class Job<A, B> {
    /** How long the caller waits before it looks at the executor again. */
    private static final long PATIENCE_MILLISECONDS = 50;

    /** The work on one item. It runs the checkpoint often, which throws once the result is no longer wanted. */
    @FunctionalInterface
    public interface Step<A, B> {
        B apply(A item, Runnable checkpoint);
    }

    private final Executor executor;
    private final Seq<A> items;
    private final Step<A, B> step;
    private final AtomicReferenceArray<B> results;
    private final AtomicInteger started = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final AtomicReference<@Nullable Throwable> firstFault = new AtomicReference<>();

    private Job(Executor executor, Seq<A> items, Step<A, B> step) {
        this.executor = executor;
        this.items = items.toVector();
        this.step = step;
        this.results = new AtomicReferenceArray<>(items.size());
        this.unfinished = new CountDownLatch(items.size());
    }

    /**
     * The results in the sequence of the items. The first exception stops the other tasks and reaches the caller.
     *
     * @throws CancellationException if the caller is interrupted or the executor is shut down
     */
    public static <A, B> Seq<B> map(Context context, Seq<A> items, Step<A, B> step) {
        return new Job<>(context.executor(), items, step).run();
    }

    private Seq<B> run() {
        try {
            items.forEach(item -> submit());
            await();
        } catch (CancellationException cancelled) {
            firstFault.compareAndSet(null, cancelled);
        }
        Throwable fault = firstFault.get();
        if (fault instanceof Error error) {
            throw error;
        }
        if (fault != null) {
            throw fault instanceof RuntimeException exception ? exception : new CompletionException(fault);
        }
        return Vector.tabulate(items.size(), results::get);
    }

    private void submit() {
        try {
            executor.execute(this::runNext);
        } catch (RejectedExecutionException rejected) {
            // A service that is only full leaves the item to the caller.
            if (!(executor instanceof ExecutorService service) || service.isShutdown()) {
                throw new CancellationException("the executor takes no more work");
            }
        }
    }

    private void await() {
        try {
            while (unfinished.getCount() > 0 && !unfinished.await(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                Cancellation.check(executor);
                boolean nobodyWorks = started.get() + unfinished.getCount() == items.size();
                while (nobodyWorks && started.get() < items.size()) {
                    runNext();
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            Cancellation.check(executor);
        }
    }

    private void runNext() {
        int index = started.getAndUpdate(count -> Math.min(count + 1, items.size()));
        if (index == items.size()) {
            return;
        }
        try {
            checkpoint();
            results.set(index, step.apply(items.get(index), this::checkpoint));
        } catch (Throwable fault) {
            firstFault.compareAndSet(null, fault);
        } finally {
            unfinished.countDown();
        }
    }

    private void checkpoint() {
        if (firstFault.get() != null) {
            throw new CancellationException("the job has ended");
        }
        Cancellation.check(executor);
    }
}
