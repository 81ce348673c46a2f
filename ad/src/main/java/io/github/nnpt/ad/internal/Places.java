package io.github.nnpt.ad.internal;

import io.github.nnpt.ad.RefusalException;
import java.util.function.Supplier;

/** Says where in a file a refusal arose. */
public final class Places {
    private Places() {}

    /** Runs the work, and puts the place before the message of any refusal. */
    public static <T> T within(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (RefusalException refusal) {
            throw new RefusalException(place + ": " + refusal.getMessage());
        }
    }
}
