package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Mlp;
import io.vavr.control.Option;

/**
 * Where progress and checkpoints leave the pipeline. It is called from several threads at a time. An
 * exception that it throws ends the run, and reaches the caller.
 */
public interface Listener {

    /** Hears nothing and recalls nothing. */
    static Listener silent() {
        return new Listener() {};
    }

    /** The network that {@link #trained} was given for this task in an earlier run. It is then not trained again. */
    default Option<Mlp> recall(MemberId id) {
        return Option.none();
    }

    /** Called after each epoch, with the fraction of the member's training that is done. */
    default void progressed(MemberId id, double fraction) {}

    /** Called as soon as a member has been trained, with its network in the user's units. */
    default void trained(MemberId id, Mlp network) {}

    /**
     * Called as the first round of a series starts, with advice on how it could train faster. So far there is one: to start
     * the JVM with {@code --add-modules jdk.incubator.vector}.
     */
    default void hinted(String hint) {}
}
