package io.github.nnpt.pipeline.internal.probing;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Samples;
import java.util.Arrays;

/**
 * Evaluates a polynomial of one parity at a block of rows. Horner's rule runs across the block, in loops that the JIT
 * vectorises; row by row, subtracting tens of thousands of terms would take longer than learning them.
 */
public final class BlockHorner {
    public static final int ROWS = 512;

    private final Monomials monomials;
    private final double[] coefficients;
    private final double[] center;

    public BlockHorner(Polynomial polynomial) {
        monomials = Monomials.of(polynomial.inputs(), polynomial.order());
        coefficients = polynomial.coefficients(0);
        center = polynomial.center();
    }

    /** The values at {@link #ROWS} rows from the first on. Those past the last row mean nothing. */
    public double[] values(Samples samples, int first) {
        double[][] x = new double[center.length][ROWS];
        for (int row = first; row < Math.min(first + ROWS, samples.rows()); row++) {
            for (int k = 0; k < x.length; k++) {
                x[k][row - first] = samples.input(row, k) - center[k];
            }
        }
        double[][] sums = new double[monomials.order() + 1][ROWS];
        double[] values = new double[ROWS];
        for (int degree = monomials.order(); degree >= 0; degree -= 2) {
            double[] form = form(degree, x.length, monomials.start(degree), x, sums);
            Arrays.setAll(values, i -> values[i] + form[i]);
        }
        return values;
    }

    /** The terms of one degree in the inputs below a bound, whose coefficients begin at the offset. */
    private double[] form(int degree, int bound, int offset, double[][] x, double[][] sums) {
        double[] sum = sums[degree];
        Arrays.fill(sum, degree == 0 ? coefficients[offset] : 0);
        int k = 0;
        for (; degree == 1 && k + 2 <= bound; k += 2) {
            addTwo(sum, coefficients[offset + k], x[k], coefficients[offset + k + 1], x[k + 1]);
        }
        for (; degree > 0 && k < bound; k++) {
            addProduct(sum, x[k], form(degree - 1, k + 1, offset + monomials.countWithin(degree, k), x, sums));
        }
        return sum;
    }

    private static void addTwo(double[] sum, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    private static void addProduct(double[] sum, double[] x, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += x[i] * y[i];
        }
    }
}
