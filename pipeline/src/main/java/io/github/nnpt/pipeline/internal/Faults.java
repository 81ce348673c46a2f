package io.github.nnpt.pipeline.internal;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Validation;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Checks that are independent of each other, so that a user hears of all mistakes at once. */
public final class Faults {
    private Faults() {}

    /** Runs every check, and refuses with the messages of all that refuse. */
    public static void requireNone(Runnable... checks) {
        orRefuse(Validation.traverse(
                Vector.of(checks),
                check -> attempt(() -> {
                    check.run();
                    return check;
                })));
    }

    /** The value after all changes, or the message of each change that was refused. */
    public static <T> Validation<Seq<String>, T> apply(T start, Seq<UnaryOperator<T>> changes) {
        T value = start;
        Seq<String> faults = Vector.empty();
        for (UnaryOperator<T> change : changes) {
            T before = value;
            Validation<Seq<String>, T> after = attempt(() -> change.apply(before));
            value = after.getOrElse(before);
            faults = faults.appendAll(after.swap().getOrElse(Vector.empty()));
        }
        return faults.isEmpty() ? Validation.valid(value) : Validation.invalid(faults);
    }

    public static <T> T orRefuse(Validation<Seq<String>, T> checked) {
        return checked.toEither()
                .getOrElseThrow(faults -> new RefusalException(faults.distinct().mkString("; ")));
    }

    private static <T> Validation<Seq<String>, T> attempt(Supplier<T> step) {
        return Validation.fromEither(Failure.<T>catching(step)).mapError(failure -> Vector.of(failure.message()));
    }
}
