package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.pipeline.internal.adamw.AdamW;
import io.github.nnpt.pipeline.internal.training.NamedTrainer;
import io.vavr.control.Option;
import java.util.function.DoubleConsumer;

/** A way to train one member of an ensemble. {@link Stages#train(Trainer, int)} runs it once for each. */
@FunctionalInterface
public interface Trainer {

    /**
     * A network that has learned the samples, in their units, or none if it diverged. It is called from several threads,
     * and the result must depend on the arguments alone.
     *
     * @param progress takes the fraction that is done; it throws once the run is stopped, and that exception must pass
     */
    Option<Mlp> train(Samples samples, double[] center, Seed seed, DoubleConsumer progress);

    /** Stands for this trainer and all its settings. A {@link Listener} recalls members only of a named one, or of AdamW. */
    default Option<String> name() {
        return Option.none();
    }

    /** The same trainer under a name, which must change whenever its results would. */
    default Trainer named(String name) {
        return new NamedTrainer(this, name);
    }

    /** AdamW in single precision. The training's number of members plays no part. */
    static Trainer adamW(Training training) {
        return new AdamW(training);
    }
}
