package io.github.nnpt.ad.internal;

import io.github.nnpt.ad.RefusalException;
import java.util.function.Supplier;

/** Marks the refusals of jobs that are too large, so that a caller who knows why can add the way out. */
public final class Oversize extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Oversize() {
        super(null, null, false, false);
    }

    /** A refusal as {@link Require} words it, with this mark as its cause. */
    // The format is the caller's literal, as in Require.
    @SuppressWarnings("AnnotateFormatMethod")
    public static RefusalException refusal(String message, Object... arguments) {
        RefusalException refusal = Require.refusal(message, arguments);
        refusal.initCause(new Oversize());
        return refusal;
    }

    public static boolean marks(RefusalException refusal) {
        return refusal.getCause() instanceof Oversize;
    }

    /** Runs an expansion of a model with so many inputs, which are a batch of so many samples. */
    public static <T> T explaining(int inputs, int batch, Supplier<T> expansion) {
        return explaining(inputs, batch, Remedy.FEWER_INPUTS, expansion);
    }

    /** The same with another way out for a model of one sample. */
    public static <T> T explaining(int inputs, int batch, Remedy remedy, Supplier<T> expansion) {
        try {
            return expansion.get();
        } catch (RefusalException refusal) {
            if (!marks(refusal) || inputs == 1) {
                throw refusal;
            }
            String cause = String.valueOf(refusal.getMessage());
            throw batch > 1
                    ? Remedy.ONE_SAMPLE.refusal(
                            "%s. The cause is the model's fixed batch: its inputs are %,d samples of %,d each",
                            cause, batch, inputs / batch)
                    : remedy.refusal("%s", cause);
        }
    }
}
