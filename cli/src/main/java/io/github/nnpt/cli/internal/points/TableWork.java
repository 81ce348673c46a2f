package io.github.nnpt.cli.internal.points;

import io.github.nnpt.ad.BatchFunction;
import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.terminal.RowProgress;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.internal.table.TableStream;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Applies a function to each row of a table, on all cores. This thread reads and writes, and only a few blocks exist at once. */
public final class TableWork {
    private static final int MAX_CELLS = 1 << 17;

    /** Blocks grow until one takes this long, so that a short table of a large model keeps every core busy too. */
    private static final long LONG_ENOUGH_NANOS = 20_000_000;

    private record Done(
            RowSink.Delivery delivery, int rows, Seq<Integer> withoutResult, long nanos, double fractionRead) {}

    private final BatchFunction function;
    private final RowSink sink;
    private final RowProgress progress;
    private int blockRows = BlockKernels.POINTS;
    private long rows;
    private long withoutResult;
    private long firstWithout;

    private TableWork(BatchFunction function, RowSink sink, RowProgress progress) {
        this.function = function;
        this.sink = sink;
        this.progress = progress;
    }

    public static void run(
            Model model, BatchFunction function, TableStream table, Path file, RowSink sink, Terminal terminal)
            throws IOException {
        ColumnMatch match = ColumnMatch.of(model.inputNames(), model.fixedBatch(), table, file);
        table.choose(match.columns());
        TableWork work;
        try (RowProgress progress = new RowProgress(terminal.err())) {
            work = new TableWork(function, sink, progress);
            work.pump(table);
        } finally {
            // Where a bad row ends the command, the rows before it stay whole.
            terminal.out().flush();
        }
        sink.finish();
        terminal.out().flush();
        table.notes().appendAll(match.note()).forEach(terminal::note);
        if (work.withoutResult > 0) {
            terminal.warning(String.format(
                    Locale.ROOT,
                    "%,d of %s got NaN, for lying on a kink or having no finite result; the first is point %,d",
                    work.withoutResult,
                    Words.count(work.rows, "point"),
                    work.firstWithout));
        }
    }

    private void pump(TableStream table) throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        ExecutorService workers = Executors.newFixedThreadPool(threads);
        Deque<CompletableFuture<Done>> pending = new ArrayDeque<>();
        try {
            for (double[] points = read(table); points.length > 0; points = read(table)) {
                double[] block = points;
                double fraction = table.fractionRead();
                pending.add(CompletableFuture.supplyAsync(() -> compute(block, fraction), workers));
                while (pending.size() > 2 * threads
                        || (!pending.isEmpty() && pending.element().isDone())) {
                    deliver(pending.remove().join());
                }
            }
            while (!pending.isEmpty()) {
                deliver(pending.remove().join());
            }
        } finally {
            workers.shutdownNow();
        }
    }

    private double[] read(TableStream table) {
        double[] points = new double[blockRows * function.inputs()];
        int count = table.read(points, blockRows);
        return count == blockRows ? points : Arrays.copyOf(points, count * function.inputs());
    }

    private Done compute(double[] points, double fractionRead) {
        long start = System.nanoTime();
        double[] cells = function.applyFlat(points);
        int count = points.length / function.inputs();
        Seq<Integer> lost = Vector.ofAll(IntStream.range(0, count)
                .filter(row -> Double.isNaN(cells[row * function.columns()]))
                .toArray());
        try {
            return new Done(sink.prepare(cells), count, lost, System.nanoTime() - start, fractionRead);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void deliver(Done done) throws IOException {
        done.delivery.run();
        if (withoutResult == 0 && !done.withoutResult.isEmpty()) {
            firstWithout = rows + done.withoutResult.head() + 1;
        }
        withoutResult += done.withoutResult.size();
        rows += done.rows;
        progress.reached(rows, done.fractionRead);
        if (done.rows == blockRows
                && done.nanos < LONG_ENOUGH_NANOS
                && 2L * blockRows * (function.inputs() + function.columns()) <= MAX_CELLS) {
            blockRows *= 2;
        }
    }
}
