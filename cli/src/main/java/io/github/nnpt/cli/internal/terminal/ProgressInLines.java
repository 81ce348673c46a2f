package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.pipeline.MemberId;
import io.github.nnpt.pipeline.Plan;
import java.io.PrintStream;
import java.time.Duration;

/** A line for each member, for logs. */
final class ProgressInLines implements Progress {
    private final Plan plan;
    private final PrintStream err;
    private final long start = System.nanoTime();
    private long epochsLeft;
    private long epochsDone;

    ProgressInLines(Plan plan, PrintStream err) {
        this.plan = plan;
        this.err = err;
        this.epochsLeft = Progress.epochs(plan);
    }

    @Override
    public synchronized void epochEnded(MemberId id, double fraction) {
        epochsDone++;
        epochsLeft--;
        if (fraction == 1) {
            long seconds = Duration.ofNanos((System.nanoTime() - start) / epochsDone)
                    .multipliedBy(epochsLeft)
                    .toSeconds();
            line(id, "trained, about " + (seconds < 100 ? seconds + " s" : (seconds + 30) / 60 + " min") + " left");
        }
    }

    @Override
    public synchronized void restored(MemberId id) {
        epochsLeft -= plan.entries().get(id.round() - 1).training().epochs();
        line(id, "restored from the folder");
    }

    private void line(MemberId id, String state) {
        err.print("round " + id.round() + "/" + plan.entries().size() + ", member " + id.member() + "/"
                + plan.entries().get(id.round() - 1).training().members() + ": " + state + "\n");
    }

    @Override
    public void interrupt(Runnable printing) {
        printing.run();
    }

    @Override
    public void close() {}
}
