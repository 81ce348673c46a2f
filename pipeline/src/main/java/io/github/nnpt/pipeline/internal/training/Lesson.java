package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Trainer;
import io.vavr.control.Option;
import java.util.function.DoubleConsumer;

/** A trainer with the samples of one round, prepared once for all members. */
public interface Lesson {

    /** As {@link Trainer#train}. The checkpoint throws once the run is stopped. */
    Option<Mlp> train(Seed seed, DoubleConsumer progress, Runnable checkpoint);

    /** Changes with all that decides a member but its seed and samples. With none, no member is recalled. */
    Option<Long> settings(Seed seed);

    /** What a {@link FolderListener} keys members by, if that differs from their fingerprint. */
    default Option<Integer> folderKey() {
        return Option.none();
    }

    /** Whether each member ends with a least-squares solution, which removes some of the error that members share. */
    default boolean solvesReadout() {
        return false;
    }

    /** What the user could do to make training faster. */
    default Option<String> hint() {
        return Option.none();
    }

    /** Whether a member that misses the test rows by far more than their size has diverged. */
    default boolean judgedByTestError() {
        return true;
    }

    /** A trainer whose rounds go down to the rounding of their targets, which may be zero in nearly all test rows. */
    interface ToTheNoise extends Trainer {}

    /** A trainer that prepares lessons itself. */
    interface Source extends Trainer {
        Lesson lesson(Samples samples, double[] center);

        @Override
        default Option<Mlp> train(Samples samples, double[] center, Seed seed, DoubleConsumer progress) {
            return lesson(samples, center).train(seed, progress, () -> {});
        }
    }

    static Lesson of(Trainer trainer, Samples samples, double[] center) {
        if (trainer instanceof Source source) {
            return source.lesson(samples, center);
        }
        return new Lesson() {
            @Override
            public Option<Mlp> train(Seed seed, DoubleConsumer progress, Runnable checkpoint) {
                return trainer.train(samples, center.clone(), seed, progress);
            }

            @Override
            public Option<Long> settings(Seed seed) {
                return trainer.name().map(name -> new Digest().add(name).value());
            }

            @Override
            public boolean judgedByTestError() {
                return !(trainer instanceof ToTheNoise);
            }
        };
    }
}
