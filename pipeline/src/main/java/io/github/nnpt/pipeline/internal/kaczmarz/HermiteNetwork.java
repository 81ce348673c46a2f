package io.github.nnpt.pipeline.internal.kaczmarz;

import static io.github.nnpt.pipeline.internal.kaczmarz.NeuronGroup.BATCH;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.internal.probing.Parity;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Σ aⱼ·Heₙ(wⱼ·x) in training, with neurons for each degree n of a parity, for inputs and targets of unit size.
 *
 * <p>Under normal inputs, neurons of different degrees are orthogonal and all terms of a degree learn about equally fast.
 * So plain gradient steps converge linearly, and Kaczmarz's length, which would just fit the sample, needs no tuning.
 */
final class HermiteNetwork {
    /** With fewer weights, some combinations of terms are nearly out of the network's reach. */
    private static final double WEIGHTS_PER_TERM = 2;

    /** The first output, in targets. It must be unlearned, but from a smaller one a few neurons outgrow the rest and stall them. */
    private static final double FIRST_SIZE = 2;

    /** How much faster the terms below the top degree learn. They are few, so it costs little. */
    private static final double LOWER_SPEED = 3;

    /** About how much faster the fastest term learns than the average one. Steps of one batch add up along it. */
    private static final double FASTEST = 6;

    private final NeuronGroup[] groups;
    private final FloatMatrix points;
    private final FloatMatrix pulls;
    private final double[] errors = new double[BATCH];

    /** For each sample, the squared length of the output's gradient by the weights. */
    private final double[] gradients = new double[BATCH];

    private final double[] lengths = new double[BATCH];
    private final double damping;
    private final boolean biased;
    private double bias;

    /** A network that spans has a neuron for each term and some more, so that its last layer alone can fit them. */
    HermiteNetwork(Kernels kernels, Parity parity, boolean spans, UniformRandomProvider random) {
        double gainPerTerm = FIRST_SIZE * FIRST_SIZE * parity.order() / parity.terms(parity.order());
        groups = parity.degrees()
                .filter(degree -> degree > 0)
                .flatMap(degree -> {
                    double terms = parity.terms(degree);
                    double gain = gainPerTerm * terms * (degree < parity.order() ? LOWER_SPEED : 1);
                    double width = spans ? 1.25 * terms + 2 : WEIGHTS_PER_TERM * terms / parity.inputs();
                    return groups(kernels, parity.inputs(), degree, width, gain, random);
                })
                .toJavaArray(NeuronGroup[]::new);
        biased = parity.isEven();
        damping = 1 + BATCH * FASTEST / parity.terms();
        points = new FloatMatrix(parity.inputs(), BATCH);
        pulls = new FloatMatrix(BATCH, parity.inputs());
    }

    /** Groups of alternating sign, whose output has a mean squared slope of the gain by each input's weights. */
    private static Seq<NeuronGroup> groups(
            Kernels kernels, int inputs, int degree, double width, double gain, UniformRandomProvider random) {
        int count = 2 * (int) Math.ceil(width / (2 * NeuronGroup.MAX_WIDTH));
        int each = FloatMatrix.ROW_PADDING * (int) Math.ceil(width / count / FloatMatrix.ROW_PADDING);
        double readout = Math.sqrt(gain / count / each / degree / CombinatoricsUtils.factorial(degree));
        NeuronGroup.Scratch scratch = NeuronGroup.Scratch.of(each, inputs);
        return Vector.tabulate(
                count, k -> new NeuronGroup(kernels, scratch, degree, k % 2 == 0 ? readout : -readout, random));
    }

    /** One step on a batch of rows, each with its target last. At a rate of 1 each row would be fitted, were it alone. */
    void step(float[][] rows, double rate) {
        forward(rows);
        // Near the center the gradient vanishes, and a step that fits the row would fit its noise at any price.
        double least = StatUtils.mean(gradients) / 5;
        Arrays.setAll(lengths, sample -> rate / damping / Math.max(gradients[sample], least));
        // The bias takes the mean error. Left to the neurons, it would hide their error at the center from the descent.
        double offset = biased ? Vectors.dot(lengths, errors) / StatUtils.sum(lengths) : 0;
        bias -= rate / 2 * offset;
        for (int sample = 0; sample < BATCH; sample++) {
            double pull = lengths[sample] * (errors[sample] - offset);
            for (int k = 0; k < points.rows; k++) {
                pulls.set(sample, k, (float) (pull * rows[sample][k]));
            }
        }
        for (NeuronGroup group : groups) {
            group.descend(pulls);
        }
    }

    private void forward(float[][] rows) {
        int inputs = points.rows;
        for (int sample = 0; sample < BATCH; sample++) {
            errors[sample] = bias - rows[sample][inputs];
            for (int k = 0; k < inputs; k++) {
                points.set(k, sample, rows[sample][k]);
            }
        }
        Arrays.fill(gradients, 0);
        for (NeuronGroup group : groups) {
            group.forward(points, errors, gradients);
        }
        for (int sample = 0; sample < BATCH; sample++) {
            double square = 0;
            for (int k = 0; k < inputs; k++) {
                square += rows[sample][k] * rows[sample][k];
            }
            gradients[sample] *= square;
        }
    }

    /** None if it has diverged. */
    Option<Mlp> toMlp() {
        Seq<NeuronGroup> all = Vector.of(groups);
        Seq<NeuronGroup> owners = all.flatMap(group -> Vector.fill(group.width(), group));
        double[][] weights = all.flatMap(group -> Vector.tabulate(group.width(), group::weights))
                .toJavaArray(double[][]::new);
        double[] readout =
                owners.toJavaStream().mapToDouble(group -> group.readout).toArray();
        return Option.when(
                Arrays.stream(weights).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
                () -> Mlp.of(
                        Layer.of(weights, new double[weights.length], owners.map(NeuronGroup::activation)),
                        Layer.of(new double[][] {readout}, new double[] {bias}, Activation.IDENTITY)));
    }
}
