package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.internal.kernels.AdamStep;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A matrix of weights in training, with its gradient and the optimiser's moments. */
final class Parameters {
    final FloatMatrix values;
    final FloatMatrix gradient;
    private final float[] means;
    private final float[] variances;

    Parameters(FloatMatrix gradient, DoubleSupplier first) {
        this.gradient = gradient;
        values = gradient.blank();
        means = new float[values.data.length];
        variances = new float[values.data.length];
        for (int row = 0; row < values.rows; row++) {
            for (int column = 0; column < values.columns; column++) {
                values.set(row, column, (float) first.getAsDouble());
            }
        }
    }

    void descend(Kernels kernels, AdamStep step) {
        kernels.adamW(step, values.data, gradient.data, means, variances);
    }

    boolean isFinite() {
        return IntStream.range(0, values.rows * values.columns)
                .allMatch(i -> Float.isFinite(values.get(i / values.columns, i % values.columns)));
    }
}
