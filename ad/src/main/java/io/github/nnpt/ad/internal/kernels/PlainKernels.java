package io.github.nnpt.ad.internal.kernels;

import static io.github.nnpt.ad.internal.kernels.AdamStep.FLUSH;
import static io.github.nnpt.ad.internal.kernels.AdamStep.MEAN_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_DECAY;
import static io.github.nnpt.ad.internal.kernels.AdamStep.VARIANCE_FLOOR;

import java.util.Arrays;

/**
 * The kernels as plain loops. The JIT vectorises a loop only if it runs over whole arrays with one index, so the inner
 * loops work on rows that are arrays of their own.
 */
final class PlainKernels implements Kernels {
    static final Kernels INSTANCE = new PlainKernels();

    private static final ThreadLocal<float[][]> SPARE_ROWS = ThreadLocal.withInitial(() -> new float[0][0]);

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
        multiply(a.data, a.stride, 1, b, offsets.data, c);
    }

    @Override
    public void multiplyTransposed(FloatMatrix a, FloatMatrix b, FloatMatrix offsets, FloatMatrix c) {
        multiply(a.data, 1, a.stride, b, offsets.data, c);
    }

    private static void multiply(float[] a, int rowStep, int innerStep, FloatMatrix b, float[] first, FloatMatrix c) {
        int length = c.stride;
        float[][] rows = spareRows(b.rows + 1, length);
        for (int k = 0; k < b.rows; k++) {
            System.arraycopy(b.data, k * length, rows[k], 0, length);
        }
        float[] sum = rows[b.rows];
        for (int i = 0; i < c.rows; i++) {
            System.arraycopy(first, 0, sum, 0, length);
            int k = 0;
            int at = i * rowStep;
            for (; k + 4 <= b.rows; k += 4, at += 4 * innerStep) {
                addRows(sum, length, a[at], a[at + innerStep], a[at + 2 * innerStep], a[at + 3 * innerStep], rows, k);
            }
            for (; k < b.rows; k++, at += innerStep) {
                addRow(sum, length, a[at], rows[k]);
            }
            System.arraycopy(sum, 0, c.data, i * length, length);
        }
    }

    private static void addRows(
            float[] sum, int length, float p, float q, float r, float s, float[][] rows, int first) {
        float[] ps = rows[first];
        float[] qs = rows[first + 1];
        float[] rs = rows[first + 2];
        float[] ss = rows[first + 3];
        for (int j = 0; j < length; j++) {
            sum[j] += (p * ps[j] + q * qs[j]) + (r * rs[j] + s * ss[j]);
        }
    }

    private static void addRow(float[] sum, int length, float factor, float[] row) {
        for (int j = 0; j < length; j++) {
            sum[j] += factor * row[j];
        }
    }

    private static float[][] spareRows(int count, int length) {
        float[][] rows = SPARE_ROWS.get();
        int oldLength = rows.length == 0 ? 0 : rows[0].length;
        if (rows.length < count || oldLength < length) {
            rows = new float[Math.max(count, rows.length)][Math.max(length, oldLength)];
            SPARE_ROWS.set(rows);
        }
        return rows;
    }

    @Override
    public void transpose(FloatMatrix source, FloatMatrix target) {
        float[] from = source.data;
        float[] to = target.data;
        int step = source.stride;
        int row = 0;
        for (; row + 4 <= source.rows; row += 4) {
            for (int column = 0; column < source.columns; column++) {
                int in = row * step + column;
                int out = column * target.stride + row;
                to[out + 3] = from[in + 3 * step];
                to[out + 2] = from[in + 2 * step];
                to[out + 1] = from[in + step];
                to[out] = from[in];
            }
        }
        for (; row < source.rows; row++) {
            for (int column = 0; column < source.columns; column++) {
                target.set(column, row, source.get(row, column));
            }
        }
    }

    @Override
    public void gelu(FloatMatrix z, FloatMatrix slopes) {
        for (int row = 0; row < z.rows; row++) {
            for (int column = 0, at = row * z.stride; column < z.columns; column++, at++) {
                float x = z.data[at];
                float size = Math.abs(x);
                float gauss = size < FloatGelu.CUTOFF ? powerOfTwo(FloatGelu.SQUARE_TO_EXPONENT * size * size) : 0;
                float tail = gauss * tailOverGauss(1 / (1 + FloatGelu.P * size));
                float below = 0.5f + Math.copySign(0.5f - tail, x);
                z.data[at] = x * below;
                slopes.data[at] = below + x * gauss * FloatGelu.DENSITY;
            }
        }
    }

    private static float powerOfTwo(float exponent) {
        float rounded = exponent + FloatGelu.ROUNDER;
        float f = exponent - (rounded - FloatGelu.ROUNDER);
        float fraction = 1
                + f * (FloatGelu.E1 + f * (FloatGelu.E2 + f * (FloatGelu.E3 + f * (FloatGelu.E4 + f * FloatGelu.E5))));
        return fraction * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << FloatGelu.MANTISSA_BITS);
    }

    private static float tailOverGauss(float t) {
        return t
                * (FloatGelu.T0
                        + t
                                * (FloatGelu.T1
                                        + t
                                                * (FloatGelu.T2
                                                        + t * (FloatGelu.T3 + t * (FloatGelu.T4 + t * FloatGelu.T5)))));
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
