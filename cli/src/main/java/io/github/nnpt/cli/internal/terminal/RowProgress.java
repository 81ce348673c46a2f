package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.ad.internal.text.Words;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;

/** Shows how far a long table has come: a bar on a terminal after a second, and elsewhere a line every ten. */
public final class RowProgress implements AutoCloseable {
    private final PrintStream err;
    private final boolean onTerminal = Progress.isTerminal();
    private final long pause = Duration.ofSeconds(onTerminal ? 1 : 10).toNanos();
    private long last = System.nanoTime();
    private @Nullable ProgressBar bar;

    public RowProgress(PrintStream err) {
        this.err = err;
    }

    /** The fraction is NaN where the length of the table is unknown. */
    public void reached(long rows, double fraction) {
        if (bar == null && System.nanoTime() - last < pause) {
            return;
        }
        last = System.nanoTime();
        // A reader that has taken in the whole file no longer tells how far the work has come.
        boolean known = fraction > 0 && fraction < 1;
        if (!onTerminal) {
            err.print(Words.count(rows, "point") + " done"
                    + (known ? String.format(Locale.ROOT, ", %.0f%%", 100 * fraction) : "") + "\n");
            return;
        }
        long total = known ? Math.round((double) rows / fraction) : -1;
        if (bar == null) {
            bar = ProgressOnTerminal.builder("points", err)
                    .setInitialMax(total)
                    .startsFrom(rows, Duration.ZERO)
                    .build();
        }
        (known ? bar.maxHint(total) : bar).stepTo(rows);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.print(ProgressOnTerminal.CLEAR_LINE);
        }
    }
}
