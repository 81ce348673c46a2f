package io.github.nnpt.ad;

/**
 * Thrown for a request that has no answer: sizes that do not fit, a size past a stated limit, a derivative on a kink.
 * The message names the place and the cause, and can be shown to a user as it is. {@link Failure#catching} turns it
 * into a value.
 */
public final class RefusalException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public RefusalException(String message) {
        super(message);
    }
}
