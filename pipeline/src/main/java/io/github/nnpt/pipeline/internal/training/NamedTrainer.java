package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Trainer;
import io.vavr.control.Option;
import java.util.function.DoubleConsumer;

/** A trainer whose members can be recalled. */
public record NamedTrainer(Trainer trainer, String label) implements Lesson.Source {

    @Override
    public Lesson lesson(Samples samples, double[] center) {
        Lesson unnamed = Lesson.of(trainer, samples, center);
        return new Lesson() {
            @Override
            public Option<Mlp> train(Seed seed, DoubleConsumer progress, Runnable checkpoint) {
                return unnamed.train(seed, progress, checkpoint);
            }

            @Override
            public Option<Long> settings(Seed seed) {
                return Option.some(new Digest().add(label).value());
            }

            @Override
            public boolean solvesReadout() {
                return unnamed.solvesReadout();
            }
        };
    }

    @Override
    public Option<String> name() {
        return Option.some(label);
    }
}
