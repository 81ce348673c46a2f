package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.pipeline.MemberId;
import io.github.nnpt.pipeline.Plan;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Shows how far training has come, on standard error. Its methods are called from several threads. */
public interface Progress extends AutoCloseable {

    /** A bar on a terminal, and plain lines elsewhere. */
    static Progress of(Plan plan, PrintStream err) {
        return isTerminal() ? new ProgressOnTerminal(plan, err) : new ProgressInLines(plan, err);
    }

    /** For estimators, which decide only as they go whether to train anything. They may fall back on so many rounds. */
    static Progress withoutPlan(PrintStream err, int rounds) {
        return new ProgressByMember(err, rounds);
    }

    /** For rounds of one network that repeat while they pay, so that their number is not known. */
    static Progress byRound(PrintStream err) {
        return new ProgressByRound(err);
    }

    static boolean isTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            // Java knows only whether input and output are terminals, so ask the system where it can say.
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException unknown) {
            return Option.of(System.console()).exists(Progress::isInteractive);
        }
    }

    /** From Java 22 on a console may exist without a terminal, and has a method that tells. */
    private static boolean isInteractive(Console console) {
        return Try.of(() -> (Boolean) Console.class.getMethod("isTerminal").invoke(console))
                .getOrElse(true);
    }

    /** The epochs of all members. */
    static long epochs(Plan plan) {
        return plan.entries()
                .map(entry ->
                        (long) entry.training().members() * entry.training().epochs())
                .sum()
                .longValue();
    }

    void epochEnded(MemberId id, double fraction);

    /** A member that an earlier run has trained. */
    void restored(MemberId id);

    /** Runs something that prints a line, without letting the two overwrite each other. */
    void interrupt(Runnable printing);

    @Override
    void close();
}
