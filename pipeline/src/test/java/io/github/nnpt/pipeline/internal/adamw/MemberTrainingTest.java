package io.github.nnpt.pipeline.internal.adamw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.Examples;
import io.github.nnpt.pipeline.Loss;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Training;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class MemberTrainingTest {
    @Test
    void bothKernelsTrainTheSameNetwork() {
        Training smooth = Examples.SMALL.withEpochs(3).withLoss(Loss.squared());
        TrainingSet set = new TrainingSet(Examples.series().samples(), new double[2], smooth);
        Seq<double[]> gradients = Vector.of(Kernels.plain(), Kernels.preferred())
                .map(kernels -> MemberTraining.train(kernels, set, smooth, Seed.of(2), fraction -> {}, () -> {})
                        .get())
                .map(network -> Jets.expand(network, new double[2], 1).gradient());

        // Rounding in single precision, grown over 36 steps.
        assertThat(gradients.head()).containsExactly(gradients.last(), within(1e-4));
    }
}
