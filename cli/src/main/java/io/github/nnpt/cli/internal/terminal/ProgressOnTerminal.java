package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.pipeline.MemberId;
import io.github.nnpt.pipeline.Plan;
import java.io.PrintStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar that counts epochs, with the time spent and the time left. It leaves nothing behind. */
final class ProgressOnTerminal implements Progress {
    private static final int WIDTH = 78;
    static final String CLEAR_LINE = "\r\033[K";

    private final Plan plan;
    private final PrintStream err;
    private final ProgressBar bar;

    ProgressOnTerminal(Plan plan, PrintStream err) {
        this.plan = plan;
        this.err = err;
        this.bar = builder("epochs", err).setInitialMax(Progress.epochs(plan)).build();
    }

    static ProgressBarBuilder builder(String unit, PrintStream err) {
        return new ProgressBarBuilder()
                .setTaskName(unit)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .setConsumer(new DelegatingProgressBarConsumer(line -> err.print(CLEAR_LINE + line), WIDTH));
    }

    @Override
    public void epochEnded(MemberId id, double fraction) {
        bar.step().setExtraMessage("round " + id.round() + "/" + plan.entries().size());
    }

    /** Shortens the bar instead of advancing it, since work that took no time would spoil the estimate. */
    @Override
    public synchronized void restored(MemberId id) {
        bar.maxHint(Math.max(
                1, bar.getMax() - plan.entries().get(id.round() - 1).training().epochs()));
    }

    @Override
    public void interrupt(Runnable printing) {
        synchronized (err) {
            err.print(CLEAR_LINE);
            printing.run();
        }
    }

    @Override
    public void close() {
        bar.close();
        err.print(CLEAR_LINE);
    }
}
