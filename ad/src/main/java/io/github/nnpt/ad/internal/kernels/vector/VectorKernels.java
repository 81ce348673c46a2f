package io.github.nnpt.ad.internal.kernels.vector;

import static io.github.nnpt.ad.internal.kernels.AdamStep.FLUSH;
import static io.github.nnpt.ad.internal.kernels.AdamStep.MEAN_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_FLOOR;

import io.github.nnpt.ad.internal.kernels.AdamStep;
import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.kernels.FloatGelu;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. They use only operations that IEEE 754 defines exactly, and no reduction across
 * lanes, so the bits do not depend on when the JIT compiles them, nor on the length of the vectors.
 */
public final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Floats that stay in the first cache between two passes. */
    private static final int CHUNK = 1024;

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
    public void gelu(FloatMatrix z, FloatMatrix slopes) {
        // Two passes, each short enough for the JIT to inline whole. The slopes hold exp(−x²/2) in between.
        int end = z.rows * z.stride;
        for (int start = 0; start < end; start += CHUNK) {
            gauss(z.data, start, Math.min(end, start + CHUNK), slopes.data);
            geluFromGauss(z.data, start, Math.min(end, start + CHUNK), slopes.data);
        }
    }

    private static void gauss(float[] z, int start, int end, float[] gauss) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = load(z, i);
            FloatVector exponent = x.mul(x).mul(FloatGelu.SQUARE_TO_EXPONENT);
            FloatVector rounded = exponent.add(FloatGelu.ROUNDER);
            FloatVector f = exponent.sub(rounded.sub(FloatGelu.ROUNDER));
            FloatVector fraction = f.fma(all(FloatGelu.E5), all(FloatGelu.E4))
                    .fma(f, all(FloatGelu.E3))
                    .fma(f, all(FloatGelu.E2))
                    .fma(f, all(FloatGelu.E1))
                    .fma(f, all(1));
            FloatVector whole = rounded.reinterpretAsInts()
                    .lanewise(VectorOperators.LSHL, FloatGelu.MANTISSA_BITS)
                    .reinterpretAsFloats();
            all(0).blend(fraction.mul(whole), x.abs().lt(FloatGelu.CUTOFF)).intoArray(gauss, i);
        }
    }

    private static void geluFromGauss(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = load(z, i);
            FloatVector gauss = load(slopes, i);
            FloatVector t = all(1).div(x.abs().fma(all(FloatGelu.P), all(1)));
            FloatVector tail = t.fma(all(FloatGelu.T5), all(FloatGelu.T4))
                    .fma(t, all(FloatGelu.T3))
                    .fma(t, all(FloatGelu.T2))
                    .fma(t, all(FloatGelu.T1))
                    .fma(t, all(FloatGelu.T0))
                    .mul(t.mul(gauss));
            FloatVector below = all(1).sub(tail).blend(tail, x.lt(0));
            x.mul(below).intoArray(z, i);
            x.mul(gauss).fma(all(FloatGelu.DENSITY), below).intoArray(slopes, i);
        }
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
