package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.pipeline.MemberId;
import java.io.PrintStream;

/** A line as the one network of each round ends. */
record ProgressByRound(PrintStream err) implements Progress {
    @Override
    public void epochEnded(MemberId id, double fraction) {
        if (fraction == 1) {
            err.print("round " + id.round() + ": trained\n");
        }
    }

    @Override
    public void restored(MemberId id) {
        err.print("round " + id.round() + ": restored from the folder\n");
    }

    @Override
    public void interrupt(Runnable printing) {
        printing.run();
    }

    @Override
    public void close() {}
}
