package io.github.nnpt.ad.internal;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.vavr.control.Either;
import java.util.function.Supplier;

/** Says where a refusal arose: in which file, and where in it. */
public final class Places {
    private Places() {}

    /** Runs the work, and gives a refusal back as a failure at the place, which is shown as its string. */
    public static <T> Either<Failure, T> catching(Object place, Supplier<? extends T> work) {
        return Failure.<T>catching(work).mapLeft(failure -> failure.at(place.toString()));
    }

    /** Runs the work, and puts the place before the message of any refusal. */
    public static <T> T within(String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (RefusalException refusal) {
            throw new RefusalException(place + ": " + refusal.getMessage());
        }
    }
}
