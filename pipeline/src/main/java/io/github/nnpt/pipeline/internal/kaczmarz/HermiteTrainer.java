package io.github.nnpt.pipeline.internal.kaczmarz;

import static io.github.nnpt.pipeline.internal.kaczmarz.NeuronGroup.BATCH;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.internal.probing.Parity;
import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.github.nnpt.pipeline.internal.training.ForwardPass;
import io.github.nnpt.pipeline.internal.training.Lesson;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** Trains a {@link HermiteNetwork} on one target. An epoch shows it as many rows as its terms need, however many there are. */
public record HermiteTrainer(int order, int epochs) implements Lesson.ToTheNoise {
    public static final int EPOCHS = 8;

    /** Above 1, steps overshoot, which speeds up the slowest terms. */
    private static final double RATE = 1.2;

    /** Kaczmarz's length favours the rows near the center, and this spread of the inputs makes up for it. */
    private static final double INPUT_SCALE = 1.1;

    /** The last part of the training, over which the rate falls to zero so that noise averages out. */
    private static final double COOLING = 0.25;

    private static final int FEW_TERMS = 300;
    private static final int MAX_SOLVED_TERMS = 3000;
    private static final int MIN_SOLVED_ROWS = 4000;

    /** A neuron adds nothing if the earlier ones explain all but this fraction of its mean square. */
    private static final double DEPENDENT = 1e-9;

    private static final int MIN_STEPS = 100;

    @Override
    public Option<String> name() {
        return Option.some("Hermite neurons to degree " + order + " for " + epochs + " epochs");
    }

    @Override
    public Option<Mlp> train(Samples samples, double[] center, Seed seed, DoubleConsumer progress) {
        Parity parity = new Parity(samples.inputs(), order);
        Units units = Units.forTraining(
                samples,
                center,
                Training.defaults()
                        .withInputScale(Option.some(INPUT_SCALE))
                        .withIntercept(parity.isEven() ? Training.Intercept.LEARNED : Training.Intercept.ZERO));
        UniformRandomProvider random = seed.generator();
        long steps = Math.max(MIN_STEPS, (long) (epochs * Parity.PAIRS_PER_TERM * parity.terms() / BATCH));
        int[] chosen =
                ArraySampler.shuffle(random, IntStream.range(0, samples.rows()).toArray());
        Samples scaled =
                units.toScaled(samples.select(Arrays.copyOf(chosen, (int) Math.min(chosen.length, steps * BATCH))));
        boolean solved = suitsSolving(parity);
        Kernels kernels = parity.terms() <= FEW_TERMS ? Kernels.plain() : Kernels.preferred();
        HermiteNetwork network = new HermiteNetwork(kernels, parity, solved, random);
        descend(network, scaled, steps, random, progress);
        Option<Mlp> trained = network.toMlp().map(mlp -> solved ? withSolvedReadout(mlp, scaled, parity) : mlp);
        progress.accept(1);
        return trained.map(units::toUser);
    }

    /** Descent is slow on few terms, and at a high order in few inputs, where a sample leaves the terms far from orthogonal. */
    private static boolean suitsSolving(Parity parity) {
        return parity.terms() <= (parity.inputs() < 4 * parity.order() ? MAX_SOLVED_TERMS : FEW_TERMS);
    }

    private static void descend(
            HermiteNetwork network, Samples scaled, long steps, UniformRandomProvider random, DoubleConsumer progress) {
        float[][] rows = new float[scaled.rows()][scaled.inputs() + 1];
        for (int row = 0; row < rows.length; row++) {
            for (int k = 0; k < scaled.inputs(); k++) {
                rows[row][k] = (float) scaled.input(row, k);
            }
            rows[row][scaled.inputs()] = (float) scaled.target(row, 0);
        }
        float[][] batch = new float[BATCH][];
        int next = 0;
        for (long step = 0; step < steps; step++) {
            for (int place = 0; place < BATCH; place++) {
                if (next == rows.length) {
                    ArraySampler.shuffle(random, rows);
                    next = 0;
                }
                batch[place] = rows[next++];
            }
            double done = (double) step / steps;
            network.step(batch, RATE * Math.min(1, (1 - done) / COOLING));
            if (step % MIN_STEPS == 0) {
                progress.accept(done);
            }
        }
    }

    /** The network with the least-squares weights for its last layer. */
    private static Mlp withSolvedReadout(Mlp network, Samples scaled, Parity parity) {
        Layer hidden = network.layers().head();
        int unknowns = hidden.width() + 1;
        int rows = Math.min(scaled.rows(), Math.max(MIN_SOLVED_ROWS, parity.pairs()));
        NormalEquations equations = new NormalEquations(unknowns, rows);
        double[] features = new double[unknowns];
        features[0] = parity.isEven() ? 1 : 0;
        ForwardPass.run(network.layers().init(), rows, scaled::point, (neurons, row) -> {
            System.arraycopy(neurons, 0, features, 1, neurons.length);
            equations.add(features, scaled.target(row, 0), 1);
        });
        double[][] gram = equations.triangle();
        double[] squares =
                IntStream.range(0, unknowns).mapToDouble(i -> gram[i][i]).toArray();
        double[] solution = new Cholesky(gram, i -> DEPENDENT * squares[i])
                .solve(equations.moments(unknowns).toArray());
        return Mlp.of(
                hidden,
                Layer.of(
                        new double[][] {Arrays.copyOfRange(solution, 1, unknowns)},
                        new double[] {solution[0]},
                        Activation.IDENTITY));
    }
}
