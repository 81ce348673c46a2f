package io.github.nnpt.ad.internal.kernels.vector;

import static io.github.nnpt.ad.internal.kernels.AdamStep.FLUSH;
import static io.github.nnpt.ad.internal.kernels.AdamStep.MEAN_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_FLOOR;

import io.github.nnpt.ad.internal.kernels.AdamStep;
import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.kernels.FloatActivation;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.control.Option;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. They use only operations that IEEE 754 defines exactly, and no reduction across
 * lanes, so the bits do not depend on when the JIT compiles them, nor on the length of the vectors.
 */
public final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorKernels() {}

    /** These kernels, or the plain ones on a processor that they do not suit. */
    public static Kernels orPlain() {
        return Registers.USABLE ? new VectorKernels() : Kernels.plain();
    }

    @Override
    public String name() {
        return "vector, " + SPECIES.vectorBitSize() + " bits";
    }

    @Override
    public BlockKernels blocks() {
        return new VectorBlockKernels();
    }

    @Override
    public void multiply(double[][] a, double[][] b, double[][] c) {
        DoubleTiles.multiply(a, b, c);
    }

    @Override
    public void multiply(FloatMatrix a, FloatMatrix b, FloatMatrix offsets, FloatMatrix c) {
        FloatTiles.multiply(a, false, b, offsets.data, c);
    }

    @Override
    public void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix offsets, FloatMatrix c) {
        FloatTiles.multiply(a, true, b, offsets.data, c);
    }

    @Override
    public void transpose(FloatMatrix source, FloatMatrix target) {
        Kernels.plain().transpose(source, target);
    }

    @Override
    public Option<FloatActivation> activation(String name) {
        return FloatFunctions.named(name);
    }

    @Override
    public void scaleAndSum(FloatMatrix gradients, FloatMatrix slopes, FloatMatrix sums) {
        for (int column = 0; column < gradients.columns; column += LANES) {
            scaleAndSum(
                    gradients.data,
                    slopes.data,
                    column,
                    gradients.rows * gradients.stride,
                    gradients.stride,
                    sums.data);
        }
    }

    private static void scaleAndSum(float[] gradients, float[] slopes, int column, int end, int stride, float[] sums) {
        FloatVector sum = FloatVector.zero(SPECIES);
        for (int i = column; i < end; i += stride) {
            FloatVector scaled = load(gradients, i).mul(load(slopes, i));
            scaled.intoArray(gradients, i);
            sum = sum.add(scaled);
        }
        sum.intoArray(sums, column);
    }

    @Override
    public void adamW(AdamStep step, float[] parameters, float[] gradients, float[] means, float[] variances) {
        FloatVector shrink = all(step.shrink());
        FloatVector size = all(step.size());
        FloatVector epsilon = all(step.epsilon());
        for (int i = 0; i < parameters.length; i += LANES) {
            FloatVector gradient = load(gradients, i).add(FLUSH).sub(FLUSH);
            FloatVector mean = load(means, i)
                    .fma(all(MEAN_DECAY), gradient.fma(all(1 - MEAN_DECAY), all(FLUSH)))
                    .sub(FLUSH);
            FloatVector variance = load(variances, i)
                    .fma(all(VARIANCE_DECAY), gradient.mul(gradient).fma(all(1 - VARIANCE_DECAY), all(VARIANCE_FLOOR)));
            mean.intoArray(means, i);
            variance.intoArray(variances, i);
            FloatVector move = size.mul(mean).div(variance.sqrt().add(epsilon));
            load(parameters, i).mul(shrink).sub(move).intoArray(parameters, i);
        }
    }

    private static FloatVector load(float[] array, int at) {
        return FloatVector.fromArray(SPECIES, array, at);
    }

    private static FloatVector all(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }
}
