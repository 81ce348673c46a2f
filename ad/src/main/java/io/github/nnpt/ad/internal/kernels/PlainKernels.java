package io.github.nnpt.ad.internal.kernels;

import static io.github.nnpt.ad.internal.kernels.AdamStep.FLUSH;
import static io.github.nnpt.ad.internal.kernels.AdamStep.MEAN_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_FLOOR;

import io.vavr.control.Option;
import java.util.Arrays;

/**
 * The kernels as plain loops. The JIT vectorises a loop only if it runs over whole arrays with one index, so the inner
 * loops work on rows that are arrays of their own.
 */
final class PlainKernels implements Kernels {
    static final Kernels INSTANCE = new PlainKernels();

    private PlainKernels() {}

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public BlockKernels blocks() {
        return new PlainBlockKernels();
    }

    @Override
    public void multiply(double[][] a, double[][] b, double[][] c) {
        for (int i = 0; i < c.length; i++) {
            double[] left = a[i];
            Arrays.fill(c[i], 0);
            int k = 0;
            for (; k + 4 <= b.length; k += 4) {
                addRows(c[i], left[k], b[k], left[k + 1], b[k + 1], left[k + 2], b[k + 2], left[k + 3], b[k + 3]);
            }
            for (; k < b.length; k++) {
                addRow(c[i], left[k], b[k]);
            }
        }
    }

    private static void addRows(
            double[] sum, double p, double[] ps, double q, double[] qs, double r, double[] rs, double s, double[] ss) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += (p * ps[j] + q * qs[j]) + (r * rs[j] + s * ss[j]);
        }
    }

    private static void addRow(double[] sum, double factor, double[] row) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * row[j];
        }
    }

    @Override
    public void multiply(FloatMatrix a, FloatMatrix b, FloatMatrix offsets, FloatMatrix c) {
        PlainProducts.multiply(a.data, a.stride, 1, b, offsets.data, c);
    }

    @Override
    public void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix offsets, FloatMatrix c) {
        PlainProducts.multiply(a.data, 1, a.stride, b, offsets.data, c);
    }

    @Override
    public void transpose(FloatMatrix source, FloatMatrix target) {
        int row = 0;
        for (; row + 8 <= source.rows; row += 8) {
            transposeEightRows(
                    source.data, row * source.stride, source.stride, source.columns, target.data, row, target.stride);
        }
        for (; row < source.rows; row++) {
            for (int column = 0; column < source.columns; column++) {
                target.set(column, row, source.get(row, column));
            }
        }
    }

    private static void transposeEightRows(
            float[] from, int start, int step, int columns, float[] to, int out, int stride) {
        for (int in = start; in < start + columns; in++, out += stride) {
            to[out + 7] = from[in + 7 * step];
            to[out] = from[in];
            to[out + 1] = from[in + step];
            to[out + 2] = from[in + 2 * step];
            to[out + 3] = from[in + 3 * step];
            to[out + 4] = from[in + 4 * step];
            to[out + 5] = from[in + 5 * step];
            to[out + 6] = from[in + 6 * step];
        }
    }

    @Override
    public Option<FloatActivation> activation(String name) {
        return Option.none();
    }

    @Override
    public void scaleAndSum(FloatMatrix gradients, FloatMatrix slopes, FloatMatrix sums) {
        float[] values = gradients.data;
        for (int i = 0; i < values.length; i++) {
            values[i] *= slopes.data[i];
        }
        Arrays.fill(sums.data, 0);
        for (int row = 0; row < gradients.rows; row++) {
            for (int column = 0, at = row * gradients.stride; column < gradients.columns; column++, at++) {
                sums.data[column] += values[at];
            }
        }
    }

    @Override
    public void adamW(AdamStep step, float[] parameters, float[] gradients, float[] means, float[] variances) {
        float shrink = step.shrink();
        float size = step.size();
        float epsilon = step.epsilon();
        // Three short loops, because the JIT does not vectorise a long one.
        for (int i = 0; i < means.length; i++) {
            means[i] = (MEAN_DECAY * means[i] + (1 - MEAN_DECAY) * gradients[i] + FLUSH) - FLUSH;
        }
        for (int i = 0; i < variances.length; i++) {
            float gradient = (gradients[i] + FLUSH) - FLUSH;
            variances[i] = VARIANCE_DECAY * variances[i] + (1 - VARIANCE_DECAY) * gradient * gradient + VARIANCE_FLOOR;
        }
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = shrink * parameters[i] - size * means[i] / ((float) Math.sqrt(variances[i]) + epsilon);
        }
    }
}
