package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.internal.training.Digest;
import io.github.nnpt.pipeline.internal.training.Lesson;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The trainer that a {@link Training} describes. */
public record AdamW(Training training) implements Lesson.Source {
    /** Where a loss and an activation show which they are: zero, and both signs over many magnitudes. */
    private static final double[] PROBES = IntStream.rangeClosed(-80, 80)
            .mapToDouble(k -> 1e-5 * StrictMath.sinh(k / 5.0))
            .toArray();

    private static final int RATES_PROBED = 1000;

    private static final String VECTOR_HINT =
            "on most processors training runs faster, by about two times, if the module jdk.incubator.vector is added to the JVM";

    @Override
    public Lesson lesson(Samples samples, double[] center) {
        TrainingSet set = new TrainingSet(samples, center, training);
        int scaledData = set.fingerprint();
        return new Lesson() {
            @Override
            public Option<Mlp> train(Seed seed, DoubleConsumer progress, Runnable checkpoint) {
                return MemberTraining.train(Kernels.preferred(), set, training, seed, progress, checkpoint);
            }

            @Override
            public Option<Long> settings(Seed seed) {
                return Option.some(digest(set.rows, seed).add(scaledData).value());
            }

            @Override
            public Option<Integer> folderKey() {
                return Option.some(scaledData);
            }

            @Override
            public boolean solvesReadout() {
                return training.readout() == Training.Readout.SOLVED;
            }

            @Override
            public Option<String> hint() {
                return Option.when(Kernels.lackVectorModule(), VECTOR_HINT);
            }
        };
    }

    /** Settings may be lambdas, which have no lasting identity, so each counts by what it does. */
    private Digest digest(int rows, Seed seed) {
        UniformRandomProvider random = seed.generator();
        Digest digest =
                new Digest().add(training.architecture().hiddenWidths(random).mkString(","));
        int steps = MemberTraining.stepsPerEpoch(rows, training);
        LongToDoubleFunction rates = training.schedule().rates(training.epochs(), steps, random);
        for (long k = 0; k < RATES_PROBED; k++) {
            digest.addAll(rates.applyAsDouble(k * steps * training.epochs() / RATES_PROBED));
        }
        for (double x : PROBES) {
            digest.addAll(probe(training.loss()::slope, x), probe(training.activation()::apply, x));
        }
        return digest.add(Vector.of(
                                training.initialization(),
                                training.intercept(),
                                training.resampling(),
                                training.readout())
                        .mkString())
                .add(training.activation().name())
                .add(training.epochs())
                .add(training.batchSize())
                .addAll(training.inputScale().getOrElse(0.0), training.weightDecay(), training.weightDecayDecades());
    }

    /** A user's function need not be defined where training never asks for it. */
    private static double probe(DoubleUnaryOperator function, double x) {
        return Try.of(() -> function.applyAsDouble(x)).getOrElse(Double.NaN);
    }
}
