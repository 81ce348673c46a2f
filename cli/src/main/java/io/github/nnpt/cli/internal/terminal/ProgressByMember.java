package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.pipeline.MemberId;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Vector;
import java.io.PrintStream;

/** A line as each member starts, passes the half and ends. */
final class ProgressByMember implements Progress {
    private final PrintStream err;
    private Map<MemberId, Integer> halves = HashMap.empty();

    ProgressByMember(PrintStream err) {
        this.err = err;
    }

    @Override
    public synchronized void epochEnded(MemberId id, double fraction) {
        int done = (int) (2 * fraction);
        if (done > halves.getOrElse(id, -1)) {
            halves = halves.put(id, done);
            line(id, Vector.of("training", "half trained", "trained").get(done));
        }
    }

    @Override
    public void restored(MemberId id) {
        line(id, "restored from the folder");
    }

    private void line(MemberId id, String state) {
        err.print("network " + id.member() + ": " + state + "\n");
    }

    @Override
    public void interrupt(Runnable printing) {
        printing.run();
    }

    @Override
    public void close() {}
}
