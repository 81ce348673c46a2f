package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.Loss;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.Training.Intercept;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A network in training, in single precision and scaled units. A step allocates no array. */
final class Backpropagation {
    final TrainedLayer[] layers;

    private final TrainingSet set;
    private final Loss loss;
    private final FloatMatrix batch;

    /** Whether the last row of the batch stays at the origin, and its output is taken from every other row's. */
    private final boolean anchored;

    Backpropagation(
            Kernels kernels, TrainingSet set, Training training, Seq<Integer> hidden, UniformRandomProvider random) {
        this.set = set;
        this.loss = training.loss();
        this.anchored = training.intercept() == Intercept.ZERO;
        this.batch = new FloatMatrix(Math.min(training.batchSize(), set.rows) + (anchored ? 1 : 0), set.inputs);
        Seq<Integer> widths = hidden.prepend(set.inputs).append(set.outputs);
        SharedBuffers buffers = new SharedBuffers(kernels, batch.rows, widths);
        this.layers = new TrainedLayer[widths.size() - 1];
        for (int l = 0; l < layers.length; l++) {
            boolean last = l == layers.length - 1;
            layers[l] = new TrainedLayer(
                    buffers,
                    widths.get(l),
                    widths.get(l + 1),
                    last ? Activation.IDENTITY : training.activation(),
                    !last || training.intercept() == Intercept.LEARNED,
                    firstWeights(training.initialization(), widths.get(l), random));
        }
    }

    private static DoubleSupplier firstWeights(
            Training.Initialization initialization, int fanIn, UniformRandomProvider random) {
        ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        return switch (initialization) {
            case UNIFORM -> () -> random.nextDouble(-1, 1) / Math.sqrt(fanIn);
            case HE_NORMAL -> () -> normal.sample() * Math.sqrt(2.0 / fanIn);
        };
    }

    /**
     * Differentiates the mean weighted loss over {@code count} rows from {@code rows[start]} on. Each layer, the last one
     * first, is handed over while its gradients are fresh and its weights are needed no more.
     */
    void differentiate(int[] rows, int start, int count, Consumer<TrainedLayer> use) {
        for (int place = 0; place < count; place++) {
            set.copyPoint(rows[start + place], batch, place);
        }
        for (int l = 0; l < layers.length; l++) {
            layers[l].forward(inputOf(l));
        }
        differentiateLoss(rows, start, count);
        for (int l = layers.length - 1; l >= 0; l--) {
            layers[l].backward(inputOf(l));
            if (l > 0) {
                layers[l].propagateTo(layers[l - 1]);
            }
            use.accept(layers[l]);
        }
    }

    private FloatMatrix inputOf(int layer) {
        return layer == 0 ? batch : layers[layer - 1].output;
    }

    private void differentiateLoss(int[] rows, int start, int count) {
        FloatMatrix outputs = layers[layers.length - 1].output;
        int anchor = batch.rows - 1;
        for (int output = 0; output < set.outputs; output++) {
            float origin = anchored ? outputs.get(anchor, output) : 0;
            float total = 0;
            for (int place = 0; place < count; place++) {
                int row = rows[start + place];
                float error = outputs.get(place, output) - origin - set.target(row, output);
                float slope = set.weight(row, output) * (float) loss.slope(error) / count;
                outputs.set(place, output, slope);
                total += slope;
            }
            for (int place = count; place < batch.rows; place++) {
                outputs.set(place, output, anchored && place == anchor ? -total : 0);
            }
        }
    }

    boolean isFinite() {
        return Arrays.stream(layers).allMatch(layer -> layer.weights.isFinite() && layer.bias.isFinite());
    }

    /** The network in double precision and scaled units, without its anchor. */
    Mlp toMlp() {
        return Mlp.of(Arrays.stream(layers).map(TrainedLayer::toLayer).toList());
    }
}
