package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.internal.regression.ProductBasis;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Thinning;
import java.util.stream.IntStream;

/**
 * How finely the rows could tell each derivative, were it and the value all that is unknown. A model that has shut out
 * an input would claim to know the derivatives by it far better than that.
 */
public final class Resolution {
    private static final int INSPECTED = 1000;

    /** A monomial that keeps less than this share of its mean square about its mean is a constant on the rows. */
    private static final double CONSTANT = 1e-9;

    private Resolution() {}

    /** Raises the variances to that, for this variance of a weighted residual. */
    public static Scatter bound(Scatter scatter, Evidence window, double noise) {
        int[] rows = Thinning.positions(window.rows(), INSPECTED);
        int count = rows.length;
        double[] weights = Vectors.tabulate(count, i -> Vectors.square(window.weight(rows[i])));
        double[][] points = IntStream.of(rows).mapToObj(window::point).toArray(double[][]::new);
        Monomials terms = window.terms();
        Factorials factorials = Factorials.of(terms);
        return scatter.plus(1, Scatter.independent(Vectors.tabulate(terms.size(), rank -> {
            int[] indices = terms.indices(rank);
            double information =
                    (ofValues(indices, points, weights) + ofSlopes(indices, points, window)) * window.rows() / count;
            return information > 0
                    ? Math.max(
                            0,
                            noise * Vectors.square(factorials.derivative(rank, 1)) / information
                                    - scatter.variance(rank))
                    : 0;
        })));
    }

    private static double ofValues(int[] indices, double[][] points, double[] weights) {
        double total = 0, sum = 0, squares = 0;
        for (int i = 0; i < points.length; i++) {
            double value = monomial(indices, -1, points[i]);
            total += weights[i];
            sum += weights[i] * value;
            squares += weights[i] * value * value;
        }
        double aboutMean = squares - sum * sum / total;
        return aboutMean > CONSTANT * squares ? aboutMean : squares;
    }

    private static double ofSlopes(int[] indices, double[][] points, Evidence window) {
        double squares = 0;
        for (int place = 0; place < indices.length && window.slopes() > 0; place++) {
            double power = ProductBasis.power(indices, indices[place]);
            for (double[] point : points) {
                squares += power * Vectors.square(window.slopeWeight(indices[place]) * monomial(indices, place, point));
            }
        }
        return squares;
    }

    private static double monomial(int[] indices, int skipped, double[] point) {
        double product = 1;
        for (int place = 0; place < indices.length; place++) {
            product *= place == skipped ? 1 : point[indices[place]];
        }
        return product;
    }
}
