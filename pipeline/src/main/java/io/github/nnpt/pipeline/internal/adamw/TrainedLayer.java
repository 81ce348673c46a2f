package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.internal.kernels.AdamStep;
import io.github.nnpt.ad.internal.kernels.FloatActivation;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** One dense layer in training, with every buffer that a step needs. Each row of a buffer is a sample of the batch. */
final class TrainedLayer {
    /** Weights are exported to eight decimals, about what a float holds of them, which halves the size of their files. */
    private static final double DECIMALS = 1e8;

    /** From input (row) to neuron (column). */
    final Parameters weights;

    final Parameters bias;

    /** The activations on the way forwards. On the way back, the gradient of the loss by them takes their place. */
    final FloatMatrix output;

    private final Kernels kernels;
    private final Activation activation;
    private final FloatActivation function;
    private final boolean biased;
    private final FloatMatrix slopes;
    private final FloatMatrix transposed;
    private final FloatMatrix zeros;

    TrainedLayer(
            SharedBuffers buffers, int inputs, int width, Activation activation, boolean biased, DoubleSupplier first) {
        this.kernels = buffers.kernels();
        this.activation = activation;
        this.function = buffers.function(activation);
        this.biased = biased;
        weights = new Parameters(buffers.gradient(inputs, width), first);
        bias = new Parameters(new FloatMatrix(1, width), biased ? first : () -> 0);
        output = new FloatMatrix(buffers.batch(), width);

        slopes = output.blank();
        Arrays.fill(slopes.data, 1);
        transposed = buffers.transposed(width, inputs);
        zeros = bias.values.blank();
    }

    void forward(FloatMatrix input) {
        kernels.multiply(input, weights.values, bias.values, output);
        function.apply(output, slopes);
    }

    /** Fills the gradients of the parameters, which hold until the next layer does so. */
    void backward(FloatMatrix input) {
        kernels.scaleAndSum(output, slopes, bias.gradient);
        kernels.multiplyTransposed(input, output, zeros, weights.gradient);
    }

    /** Hands the gradient on, after {@link #backward}. */
    void propagateTo(TrainedLayer previous) {
        kernels.transpose(weights.values, transposed);
        kernels.multiply(output, transposed, previous.zeros, previous.output);
    }

    void descend(AdamStep step) {
        weights.descend(kernels, step);
        if (biased) {
            bias.descend(kernels, step);
        }
    }

    Layer toLayer() {
        double[][] rows = new double[output.columns][weights.values.rows];
        for (int n = 0; n < rows.length; n++) {
            for (int m = 0; m < rows[n].length; m++) {
                rows[n][m] = rounded(weights.values.get(m, n));
            }
        }
        double[] offsets = new double[rows.length];
        Arrays.setAll(offsets, n -> rounded(bias.values.get(0, n)));
        return Layer.of(rows, offsets, activation);
    }

    private static double rounded(float weight) {
        return Math.rint(weight * DECIMALS) / DECIMALS + 0.0;
    }
}
