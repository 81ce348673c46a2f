package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.Stages.round;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Failure;
import io.vavr.control.Either;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The time limits only turn a wait without end into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancellationTest {
    private static final Series START = Examples.series();
    private static final Stage<Series, Series> ENDLESS = round(Examples.SMALL.withEpochs(1_000_000), 1);
    private static final Stage<Series, Series> BRIEF = round(Examples.SMALL.withEpochs(1), 1);

    @ParameterizedTest
    @ValueSource(strings = {"interrupt", "shutdown", "shutdownNow", "shutdownNow behind a wrapper"})
    void theCallerGetsAFailureAndTheWorkStops(String how) throws InterruptedException {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Thread caller = Thread.currentThread();
        AtomicBoolean once = new AtomicBoolean();
        Listener stopper = new Listener() {
            @Override
            public void progressed(MemberId id, double fraction) {
                if (!once.getAndSet(true)) {
                    switch (how) {
                        case "interrupt" -> caller.interrupt();
                        case "shutdown" -> pool.shutdown();
                        default -> pool.shutdownNow();
                    }
                }
            }
        };
        Executor executor = how.endsWith("wrapper") ? hidden(pool) : pool;

        Failure failure = ENDLESS.apply(START, new Context(executor, stopper)).getLeft();

        assertThat(failure.kind()).isEqualTo(Failure.Kind.RUN_FAILED);
        assertThat(failure.message()).startsWith("the work was stopped");
        assertThat(Thread.interrupted()).isEqualTo(how.equals("interrupt"));
        if (how.equals("interrupt")) {
            assertThat(CompletableFuture.supplyAsync(() -> "free again", pool).join())
                    .isEqualTo("free again");
        }
        pool.shutdown();
        assertThat(pool.awaitTermination(100, TimeUnit.SECONDS)).isTrue();
    }

    /** An executor that cannot be asked whether it is shut down. */
    private static Executor hidden(ExecutorService pool) {
        return task -> pool.execute(task);
    }

    @Test
    void nothingStartsOnAnInterruptedThreadOrAnExecutorThatIsShutDown() {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.shutdown();
        assertThat(ENDLESS.apply(START, Context.on(pool)).getLeft().message()).contains("shut down");
        assertThat(ENDLESS.apply(START, Context.on(hidden(pool))).getLeft().message())
                .contains("takes no more work");

        Thread.currentThread().interrupt();
        Either<Failure, Series> result = ENDLESS.apply(START);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.getLeft().message()).contains("interrupted");
    }

    @Test
    void aStageCompletesInATaskOfItsOwnOneThreadExecutor() {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Series nested = CompletableFuture.supplyAsync(
                        () -> BRIEF.apply(START, Context.on(pool)).get(), pool)
                .join();
        pool.shutdown();

        assertThat(nested).isEqualTo(BRIEF.apply(START).get());
    }

    @Test
    void aStageCompletesOnAnExecutorThatDropsItsTasks() {
        assertThat(BRIEF.apply(START, Context.on(task -> {}))).isEqualTo(BRIEF.apply(START));
    }
}
