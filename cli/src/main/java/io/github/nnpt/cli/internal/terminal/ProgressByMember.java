package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.pipeline.MemberId;
import java.io.PrintStream;
import java.time.Duration;

/** A line every few seconds on the member at work, so that a quick fit prints none. */
final class ProgressByMember implements Progress {
    private static final long PAUSE = Duration.ofSeconds(5).toNanos();

    private final PrintStream err;
    private final int rounds;
    private long lastLine = System.nanoTime();

    ProgressByMember(PrintStream err, int rounds) {
        this.err = err;
        this.rounds = rounds;
    }

    @Override
    public void epochEnded(MemberId id, double fraction) {
        line(id, (int) (100 * fraction) + "% trained");
    }

    @Override
    public void restored(MemberId id) {
        line(id, "restored from the folder");
    }

    private synchronized void line(MemberId id, String state) {
        if (System.nanoTime() - lastLine >= PAUSE) {
            lastLine = System.nanoTime();
            String round = id.round() <= rounds ? "round " + id.round() + " of " + rounds + ", " : "";
            err.print(round + "network " + id.member() + ": " + state + "\n");
        }
    }

    @Override
    public void interrupt(Runnable printing) {
        printing.run();
    }

    @Override
    public void close() {}
}
