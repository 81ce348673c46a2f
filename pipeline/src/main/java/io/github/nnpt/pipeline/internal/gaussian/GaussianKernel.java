package io.github.nnpt.pipeline.internal.gaussian;

import io.github.nnpt.pipeline.internal.estimation.Scatter;
import io.github.nnpt.pipeline.internal.regression.ProductBasis;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** k(x, x′) = exp(−½ Σ (sₖ(xₖ − x′ₖ))²), where the sharpness sₖ is the reciprocal of a length. */
final class GaussianKernel {
    private final double[] sharpness;

    GaussianKernel(double[] sharpness) {
        this.sharpness = sharpness;
    }

    /** The point in units of the lengths, as {@link #between} takes it. */
    double[] stretch(double[] point) {
        return Vectors.tabulate(point.length, k -> sharpness[k] * point[k]);
    }

    static double between(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return StrictMath.exp(-sum / 2);
    }

    /** The derivatives at the origin of k(·, x) for a stretched x. Each input brings sⁿ Heₙ(sx), a Hermite polynomial. */
    double[] derivatives(double[] stretched, int[][] terms) {
        int order = terms[terms.length - 1].length;
        double[][] factors = new double[stretched.length][];
        Arrays.setAll(factors, k -> hermite(k, stretched[k], order));
        double value = between(stretched, new double[stretched.length]);
        return Vectors.tabulate(terms.length, rank -> value * product(factors, terms[rank]));
    }

    /** The prior covariance of the derivatives at one point. */
    Scatter prior(int[][] terms) {
        int order = terms[terms.length - 1].length;
        double[][] factors = new double[sharpness.length][];
        Arrays.setAll(factors, k -> hermite(k, 0, 2 * order));
        return Scatter.tabulate(
                terms.length,
                (i, j) -> (terms[j].length % 2 == 0 ? 1 : -1)
                        * product(
                                factors,
                                IntStream.concat(Arrays.stream(terms[i]), Arrays.stream(terms[j]))
                                        .sorted()
                                        .toArray()));
    }

    private double[] hermite(int input, double x, int order) {
        double s = sharpness[input];
        double[] values = new double[order + 1];
        values[0] = 1;
        for (int n = 0; n < order; n++) {
            values[n + 1] = s * (x * values[n] - (n > 0 ? n * s * values[n - 1] : 0));
        }
        return values;
    }

    private static double product(double[][] factors, int[] sorted) {
        double product = 1;
        for (int i = 0, power; i < sorted.length; i += power) {
            power = ProductBasis.power(sorted, sorted[i]);
            product *= factors[sorted[i]][power];
        }
        return product;
    }
}
