package io.github.nnpt.cli.internal.terminal;

import io.github.nnpt.ad.Failure;
import io.vavr.control.Either;

/** Ends a command with a failure's message and the exit code of its kind. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Failure.Kind kind;

    public CommandFailure(Failure failure) {
        super(failure.message());
        this.kind = failure.kind();
    }

    /** The value, or else the end of the command. */
    public static <T> T orFail(Either<Failure, T> result) {
        return result.getOrElseThrow(CommandFailure::new);
    }

    public Failure failure() {
        return new Failure(kind, String.valueOf(getMessage()));
    }
}
