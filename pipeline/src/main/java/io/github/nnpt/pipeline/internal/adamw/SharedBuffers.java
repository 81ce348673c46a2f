package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.kernels.FloatActivation;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.Seq;
import java.util.HashMap;
import java.util.Map;

/** What the layers of a network in training share. They use the same scratch arrays in turn, so those stay cached. */
final class SharedBuffers {
    private final Kernels kernels;
    private final int batch;
    private final float[] gradient;
    private final float[] transposed;
    private final Map<Activation, FloatActivation> functions = new HashMap<>();

    /** The widths run from the inputs to the outputs. */
    SharedBuffers(Kernels kernels, int batch, Seq<Integer> widths) {
        int largest = widths.zipWith(
                        widths.tail(),
                        (from, to) -> Math.max(FloatMatrix.length(from, to), FloatMatrix.length(to, from)))
                .reduce(Math::max);
        this.kernels = kernels;
        this.batch = batch;
        this.gradient = new float[largest];
        this.transposed = new float[largest];
        // A layer's slopes start as ones.
        functions.put(Activation.IDENTITY, (z, slopes) -> {});
    }

    FloatActivation function(Activation activation) {
        return functions.computeIfAbsent(
                activation, key -> kernels.activation(key.name()).getOrElse(() -> new ActivationTable(key)));
    }

    Kernels kernels() {
        return kernels;
    }

    int batch() {
        return batch;
    }

    FloatMatrix gradient(int inputs, int width) {
        return new FloatMatrix(inputs, width, gradient);
    }

    FloatMatrix transposed(int width, int inputs) {
        return new FloatMatrix(width, inputs, transposed);
    }
}
