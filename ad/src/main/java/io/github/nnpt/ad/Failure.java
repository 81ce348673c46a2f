package io.github.nnpt.ad;

import io.vavr.control.Either;
import java.util.function.Supplier;

/**
 * Why a file could not be read or a run could not finish.
 *
 * @param message names the place and the cause, and can be shown to a user as it is
 */
public record Failure(Kind kind, String message) {

    /** Whose move it is. */
    public enum Kind {
        /** The input has to change. */
        BAD_INPUT,
        /** The input was acceptable, but the work on it failed. */
        RUN_FAILED
    }

    public static Failure badInput(String message) {
        return new Failure(Kind.BAD_INPUT, message);
    }

    public static Failure runFailed(String message) {
        return new Failure(Kind.RUN_FAILED, message);
    }

    /** Runs the computation, and gives a {@link RefusalException} back as bad input. Other exceptions pass. */
    public static <T> Either<Failure, T> catching(Supplier<? extends T> computation) {
        try {
            return Either.right(computation.get());
        } catch (RefusalException refusal) {
            return Either.left(badInput(String.valueOf(refusal.getMessage())));
        }
    }

    /** The same failure with a place, such as a file's name, before its message. */
    public Failure at(String place) {
        return new Failure(kind, place + ": " + message);
    }

    @Override
    public String toString() {
        return message;
    }
}
