package io.github.nnpt.cli.internal.command;

import io.github.nnpt.cli.internal.terminal.CommandFailure;
import io.github.nnpt.cli.internal.terminal.Terminal;
import java.io.IOException;

/** What a command does once its options are set. */
@FunctionalInterface
public interface Action {
    int SUCCESS = 0;

    /** A disagreement, or a run that failed. */
    int FAILED = 1;

    int BAD_INPUT = 2;

    /**
     * Returns the exit code. A {@link CommandFailure} or a {@code RefusalException} ends the command with its message.
     *
     * @throws IOException only from writing to {@link Terminal#out()}
     */
    int run(Terminal terminal) throws IOException;
}
