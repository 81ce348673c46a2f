package io.github.nnpt.ad.internal.series;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** Linear operations on arrays of coefficients, which count as zero past their ends. Each gives a fresh array. */
public final class LinearAlgebra {
    private LinearAlgebra() {}

    /** a + sign·b. */
    public static double[] sum(double[] a, double sign, double[] b) {
        double[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        for (int i = 0; i < b.length; i++) {
            sum[i] += sign * b[i];
        }
        return sum;
    }

    public static double[] times(double[] a, double factor) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = a[i] * factor;
        }
        return product;
    }

    public static double[] dividedBy(double[] a, double divisor) {
        double[] quotient = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            quotient[i] = a[i] / divisor;
        }
        return quotient;
    }

    /** Σ weightₖ·termₖ, by compensated dot products. */
    public static double[] combination(double[] weights, double[][] terms) {
        int length = Arrays.stream(terms).mapToInt(term -> term.length).max().orElse(0);
        double[] sum = new double[length];
        double[] column = new double[terms.length];
        for (int i = 0; i < length; i++) {
            for (int k = 0; k < terms.length; k++) {
                column[k] = i < terms[k].length ? terms[k][i] : 0;
            }
            sum[i] = MathArrays.linearCombination(weights, column);
        }
        return sum;
    }
}
