package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.kernels.FloatActivation;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.vavr.control.Try;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Any activation as a cubic in each of many narrow cells, for one thread. A cell is fitted when it is first needed, and kept
 * only if it matches the activation at three points inside. Elsewhere a finer table answers, and after that the activation
 * itself. So a result depends on its argument alone, and not on what was asked before.
 */
final class ActivationTable implements FloatActivation {
    /** Half of them lie on each side of 0. */
    private static final int CELLS = 1 << 14;

    /** Cells in a unit of length. The tables reach to ±128 and ±8. */
    private static final float COARSE = 64, FINE = 1024;

    /** Adding this rounds to a whole number, which then stands in the low bits. It is odd, so 0 falls into the left cell. */
    private static final float ROUNDER = 0x1.8p23f + 1;

    private static final int FIRST_CELL = Float.floatToRawIntBits(ROUNDER) - CELLS / 2;

    /** Where a cubic through the ends of a cell errs most, in its value or in its slope. */
    private static final double[] PROBES = {0, -Math.sqrt(1 / 12.0), Math.sqrt(1 / 12.0)};

    private static final double TOLERANCE = 5e-7;
    private static final double NEGLIGIBLE = 1e-12;

    private final Activation activation;
    private final float density;

    /** Four coefficients for each cell, in t from −1/2 to 1/2. They are NaN where no cubic is known. */
    private final float[] cubics = new float[4 * CELLS];

    private final BitSet tried = new BitSet(CELLS);
    private @Nullable ActivationTable finer;

    ActivationTable(Activation activation) {
        this(activation, COARSE);
    }

    private ActivationTable(Activation activation, float density) {
        this.activation = activation;
        this.density = density;
        Arrays.fill(cubics, Float.NaN);
    }

    @Override
    public void apply(FloatMatrix z, FloatMatrix slopes) {
        for (int row = 0; row < z.rows; row++) {
            apply(z.data, slopes.data, row * z.stride, row * z.stride + z.columns);
        }
    }

    private void apply(float[] z, float[] slopes, int start, int end) {
        for (int at = lookUp(z, slopes, start, end); at < end; at = lookUp(z, slopes, at, end)) {
            int cell = cellOf(z[at] * density - 0.5f + ROUNDER);
            if (cell < 0 || cell >= CELLS) {
                evaluate(z, slopes, at++);
            } else if (!tried.get(cell)) {
                tried.set(cell);
                // A user's function need not be defined in all of a cell.
                Try.run(() -> fit(cell));
            } else if (density == FINE) {
                evaluate(z, slopes, at++);
            } else {
                finer = finer == null ? new ActivationTable(activation, FINE) : finer;
                finer.apply(z, slopes, at, ++at);
            }
        }
    }

    /** Goes on until a number has no cubic, and gives its place. The loop holds no call, which would cost it its registers. */
    private int lookUp(float[] z, float[] slopes, int start, int end) {
        float[] table = cubics;
        float scale = density;
        for (int at = start; at < end; at++) {
            float place = z[at] * scale - 0.5f;
            float rounded = place + ROUNDER;
            int cell = cellOf(rounded);
            if ((cell & -CELLS) != 0) {
                return at;
            }
            float t = place - (rounded - ROUNDER);
            float cubic = table[4 * cell + 3] * t;
            float constant = table[4 * cell];
            float quadratic = cubic + table[4 * cell + 2];
            float linear = quadratic * t + table[4 * cell + 1];
            if (Float.isNaN(constant)) {
                return at;
            }
            z[at] = linear * t + constant;
            slopes[at] = ((quadratic + cubic) * t + linear) * scale;
        }
        return end;
    }

    private static int cellOf(float rounded) {
        return Float.floatToRawIntBits(rounded) - FIRST_CELL;
    }

    /** Hermite's cubic, from just inside the ends, so that a kink between two cells harms neither. */
    private void fit(int cell) {
        double middle = cell - CELLS / 2 + 0.5;
        double[] left = activation.derivatives(Math.nextUp((middle - 0.5) / density), 1);
        double[] right = activation.derivatives(Math.nextDown((middle + 0.5) / density), 1);
        double c3 = (left[1] + right[1]) / density - 2 * (right[0] - left[0]);
        double c2 = (right[1] - left[1]) / density / 2;
        double c1 = right[0] - left[0] - c3 / 4;
        double c0 = (left[0] + right[0]) / 2 - c2 / 4;
        for (double t : PROBES) {
            double[] exact = activation.derivatives((middle + t) / density, 1);
            double valueError = Math.abs(c0 + t * (c1 + t * (c2 + t * c3)) - exact[0]);
            double slopeError = Math.abs((c1 + t * (2 * c2 + 3 * t * c3)) * density - exact[1]);
            double size = Math.max(1, Math.max(Math.abs(exact[0]), Math.abs(exact[1])));
            if (!(Math.max(valueError, slopeError) <= TOLERANCE * size && size < Float.MAX_VALUE / 2)) {
                return;
            }
        }
        System.arraycopy(new float[] {cut(c0), cut(c1), cut(c2), cut(c3)}, 0, cubics, 4 * cell, 4);
    }

    private void evaluate(float[] z, float[] slopes, int at) {
        double x = z[at];
        if (Double.isNaN(x)) {
            slopes[at] = Float.NaN;
            return;
        }
        double[] derivatives = activation.derivatives(x, 1);
        if (!Double.isFinite(derivatives[1])) {
            // Training needs no exact slope on a kink, so it takes the one from the left.
            derivatives = activation.derivatives(Math.nextDown(x), 1);
        }
        z[at] = cut(derivatives[0]);
        slopes[at] = cut(derivatives[1]);
    }

    private static float cut(double number) {
        return Math.abs(number) < NEGLIGIBLE ? 0 : (float) number;
    }
}
