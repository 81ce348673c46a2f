package io.github.nnpt.ad.internal.kernels.vector;

import static io.github.nnpt.ad.internal.kernels.AdamStep.FLUSH;
import static io.github.nnpt.ad.internal.kernels.AdamStep.MEAN_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_FLOOR;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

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
            FloatVector scaled = fromArray(SPECIES, gradients, i).mul(fromArray(SPECIES, slopes, i));
            scaled.intoArray(gradients, i);
            sum = sum.add(scaled);
        }
        sum.intoArray(sums, column);
    }

    @Override
    public void adamW(AdamStep step, float[] parameters, float[] gradients, float[] means, float[] variances) {
        FloatVector shrink = broadcast(SPECIES, step.shrink());
        FloatVector size = broadcast(SPECIES, step.size());
        FloatVector epsilon = broadcast(SPECIES, step.epsilon());
        for (int i = 0; i < parameters.length; i += LANES) {
            FloatVector gradient = fromArray(SPECIES, gradients, i).add(FLUSH).sub(FLUSH);
            FloatVector mean = fromArray(SPECIES, means, i)
                    .fma(
                            broadcast(SPECIES, MEAN_DECAY),
                            gradient.fma(broadcast(SPECIES, 1 - MEAN_DECAY), broadcast(SPECIES, FLUSH)))
                    .sub(FLUSH);
            FloatVector variance = fromArray(SPECIES, variances, i)
                    .fma(
                            broadcast(SPECIES, VARIANCE_DECAY),
                            gradient.mul(gradient)
                                    .fma(broadcast(SPECIES, 1 - VARIANCE_DECAY), broadcast(SPECIES, VARIANCE_FLOOR)));
            mean.intoArray(means, i);
            variance.intoArray(variances, i);
            FloatVector move = size.mul(mean).div(variance.sqrt().add(epsilon));
            fromArray(SPECIES, parameters, i).mul(shrink).sub(move).intoArray(parameters, i);
        }
    }
}
