package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.kernels.AdamStep;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.internal.training.Architectures;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** Trains one member. The result depends on the arguments alone. */
final class MemberTraining {
    private MemberTraining() {}

    /** The network in the user's units, or none if its weights overflowed. Progress gets the fraction done. */
    static Option<Mlp> train(
            Kernels kernels,
            TrainingSet set,
            Training training,
            Seed seed,
            DoubleConsumer progress,
            Runnable checkpoint) {
        UniformRandomProvider random = seed.generator();
        Seq<Integer> hidden = training.architecture().hiddenWidths(random);
        Architectures.requireWithinLimits(hidden);
        int[] rows = chooseRows(set.rows, training, random);
        int batchSize = training.batchSize();
        LongToDoubleFunction rates =
                training.schedule().rates(training.epochs(), stepsPerEpoch(set.rows, training), random);
        double decay =
                training.weightDecay() * StrictMath.pow(10, -training.weightDecayDecades() * random.nextDouble());
        Backpropagation network = new Backpropagation(kernels, set, training, hidden, random);

        long step = 0;
        for (int epoch = 1; epoch <= training.epochs(); epoch++) {
            ArraySampler.shuffle(random, rows);
            for (int start = 0; start < rows.length; start += batchSize, step++) {
                checkpoint.run();
                AdamStep adam = AdamStep.of(step + 1, rates.applyAsDouble(step), decay);
                network.differentiate(
                        rows, start, Math.min(batchSize, rows.length - start), layer -> layer.descend(adam));
            }
            progress.accept((double) epoch / training.epochs());
        }
        if (!network.isFinite()) {
            return Option.none();
        }
        Mlp trained = set.units.toUser(
                training.readout() == Training.Readout.SOLVED
                        ? ReadoutSolver.solve(
                                network.toMlp(), set, rows, unseen(set.rows, rows, random), training.intercept())
                        : network.toMlp());
        return Option.some(
                training.intercept() == Training.Intercept.ZERO ? vanishingAt(set.units.center(), trained) : trained);
    }

    static int stepsPerEpoch(int rows, Training training) {
        return (rowsSeen(rows, training) + training.batchSize() - 1) / training.batchSize();
    }

    /** A solved readout is judged on rows that the member has not seen. A bootstrap leaves some out by itself. */
    private static int rowsSeen(int count, Training training) {
        boolean keepsBack =
                training.readout() == Training.Readout.SOLVED && training.resampling() == Training.Resampling.NONE;
        return keepsBack ? count - count / 10 : count;
    }

    private static int[] chooseRows(int count, Training training, UniformRandomProvider random) {
        if (training.resampling() == Training.Resampling.BOOTSTRAP) {
            return random.ints(count, 0, count).toArray();
        }
        int[] all = ArraySampler.shuffle(random, IntStream.range(0, count).toArray());
        return Arrays.copyOf(all, rowsSeen(count, training));
    }

    private static int[] unseen(int count, int[] rows, UniformRandomProvider random) {
        BitSet unseen = new BitSet();
        unseen.set(0, count);
        Arrays.stream(rows).forEach(unseen::clear);
        return ArraySampler.shuffle(random, unseen.stream().toArray());
    }

    /** Puts the anchor into the bias of the last layer, which has had none. */
    private static Mlp vanishingAt(double[] center, Mlp network) {
        Layer last = network.layers().last();
        double[] bias =
                Arrays.stream(network.evaluate(center)).map(value -> -value).toArray();
        return Mlp.of(network.layers().init().append(Layer.of(last.weights(), bias, last.activations())));
    }
}
