package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Trainer;
import io.vavr.control.Option;
import java.util.function.DoubleConsumer;

/** A trainer whose members can be recalled. */
public record NamedTrainer(Trainer trainer, String label) implements Trainer {

    @Override
    public Option<Mlp> train(Samples samples, double[] center, Seed seed, DoubleConsumer progress) {
        return trainer.train(samples, center, seed, progress);
    }

    @Override
    public Option<String> name() {
        return Option.some(label);
    }
}
