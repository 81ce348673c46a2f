package io.github.nnpt.ad.internal.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** The single-precision product of {@link PlainKernels}, on copies of the rows of b, in loops that the JIT vectorises. */
final class PlainProducts {
    /** The JIT gives a loop vectors of eight only if it has run over 70 times on average, so shorter rows have their own. */
    private static final int LONG_ROW = 80;

    /** The rows of c that are summed together, and stay in the first cache. Those of b follow them. */
    private static final int SUMS = 12;

    /** With so many floats more, a row and its header fill whole lines of the cache, and all rows are aligned alike. */
    private static final int ALIGNING = 12;

    /** Without the processor's help, {@link Math#fma} is a thousand times slower. */
    private static final boolean FUSES = fuses();

    private static final ThreadLocal<float[][]> SPARE_ROWS = ThreadLocal.withInitial(() -> new float[0][0]);

    private PlainProducts() {}

    private static boolean fuses() {
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue());
        } catch (RuntimeException | LinkageError anotherJvm) {
            return false;
        }
    }

    /** Each row of c = first + A·b, where the entry (i, k) of A is {@code a[i * rowStep + k * innerStep]}. */
    static void multiply(float[] a, int rowStep, int innerStep, FloatMatrix b, float[] first, FloatMatrix c) {
        int length = c.columns;
        float[][] rows = spareRows(SUMS + b.rows + 2, b.stride + ALIGNING);
        for (int k = 0; k < b.rows; k++) {
            System.arraycopy(b.data, k * b.stride, rows[SUMS + k], 0, length);
        }
        Arrays.fill(rows[SUMS + b.rows], 0, length, 0);
        Arrays.fill(rows[SUMS + b.rows + 1], 0, length, 0);
        for (int row = 0; row < c.rows; row += SUMS) {
            int count = Math.min(SUMS, c.rows - row);
            for (int i = 0; i < SUMS; i++) {
                System.arraycopy(first, 0, rows[i], 0, length);
            }
            if (FUSES && length >= LONG_ROW) {
                addThreeByThree(a, row * rowStep, rowStep, innerStep, count, b.rows, rows, length);
            } else {
                addOneByFour(a, row * rowStep, rowStep, innerStep, count, b.rows, rows, length);
            }
            for (int i = 0; i < count; i++) {
                System.arraycopy(rows[i], 0, c.data, (row + i) * c.stride, length);
            }
        }
    }

    /**
     * Adds three rows of b to three sums at a time, with rows of zeros after the last. JDK 17 vectorises no longer loop than
     * this one, and is sure to do so only while the method is too long to be inlined.
     */
    private static void addThreeByThree(
            float[] a, int start, int rowStep, int innerStep, int count, int inner, float[][] rows, int length) {
        for (int k = 0; k < inner; k += 3) {
            float[] xs = rows[SUMS + k], ys = rows[SUMS + k + 1], zs = rows[SUMS + k + 2];
            int second = Math.min(1, inner - 1 - k) * innerStep;
            int third = Math.min(2, inner - 1 - k) * innerStep;
            for (int i = 0; i < count; i += 3) {
                float[] sum0 = rows[i], sum1 = rows[i + 1], sum2 = rows[i + 2];
                int at0 = start + i * rowStep + k * innerStep, at1 = at0 + rowStep, at2 = at1 + rowStep;
                float p0 = a[at0], q0 = a[at0 + second], r0 = a[at0 + third];
                float p1 = a[at1], q1 = a[at1 + second], r1 = a[at1 + third];
                float p2 = a[at2], q2 = a[at2 + second], r2 = a[at2 + third];
                for (int j = 0; j < length; j++) {
                    float x = xs[j], y = ys[j], z = zs[j];
                    sum0[j] = Math.fma(r0, z, Math.fma(q0, y, Math.fma(p0, x, sum0[j])));
                    sum1[j] = Math.fma(r1, z, Math.fma(q1, y, Math.fma(p1, x, sum1[j])));
                    sum2[j] = Math.fma(r2, z, Math.fma(q2, y, Math.fma(p2, x, sum2[j])));
                }
            }
        }
    }

    private static void addOneByFour(
            float[] a, int start, int rowStep, int innerStep, int count, int inner, float[][] rows, int length) {
        for (int i = 0; i < count; i++) {
            int k = 0;
            int at = start + i * rowStep;
            for (; k + 4 <= inner; k += 4, at += 4 * innerStep) {
                addRows(
                        rows[i],
                        length,
                        a[at],
                        a[at + innerStep],
                        a[at + 2 * innerStep],
                        a[at + 3 * innerStep],
                        rows,
                        SUMS + k);
            }
            for (; k < inner; k++, at += innerStep) {
                addRow(rows[i], length, a[at], rows[SUMS + k]);
            }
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
}
