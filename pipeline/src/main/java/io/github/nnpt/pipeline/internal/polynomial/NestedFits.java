package io.github.nnpt.pipeline.internal.polynomial;

import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Surface;
import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.regression.OrthonormalPolynomials;
import io.github.nnpt.pipeline.internal.regression.ProductBasis;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least-squares fits of every degree up to a highest, from one factorisation. In the basis that is orthonormal over
 * the equations, each fit keeps a prefix of the same projections.
 */
final class NestedFits {
    /** A product whose own part is this small, in the square, depends on those before it. */
    private static final double DEPENDENT = 1e-11;

    /** The normal equations square the condition number, and these passes over the residuals win the digits back. */
    private static final int REFINEMENTS = 2;

    private static final int COSTLY = 500;
    private static final double SETTLED = 1e-9;

    private interface Equations {
        void accept(double[] features, double target, double weight);
    }

    final Evidence window;
    final Monomials products;
    private final Seq<OrthonormalPolynomials> columns;
    private final ProductBasis basis;
    private final double[] squaredNorms;
    private final Cholesky cholesky;
    private final double[] projections;

    /** By degree. */
    private final double[] sumsOfSquares;

    private final int[] parameters;
    private final double rounding;

    NestedFits(Evidence window, int highest, Runnable checkpoint) {
        this.window = window;
        products = Monomials.of(window.inputs(), highest);
        columns = OrthonormalPolynomials.ofInputs(window.scaled(), highest);
        basis = ProductBasis.complete(columns, highest);
        NormalEquations equations = new NormalEquations(products.size(), window.equations());
        forEachEquation(equations::add, checkpoint);
        double[][] gram = equations.triangle();
        squaredNorms = Vectors.tabulate(gram.length, j -> Math.max(gram[j][j], DEPENDENT * gram[0][0]));
        cholesky = new Cholesky(gram, j -> DEPENDENT * Math.max(squaredNorms[j], squaredNorms[0]));
        projections = cholesky.forward(equations.moments(gram.length).toArray());
        double left = 0;
        for (int pass = 0; pass < REFINEMENTS; pass++) {
            left = refine(checkpoint);
        }
        sumsOfSquares = new double[highest + 1];
        parameters = new int[highest + 1];
        for (int degree = 0; degree <= highest; degree++) {
            sumsOfSquares[degree] = left + Vectors.dot(projections, projections, end(degree), projections.length);
            parameters[degree] = (int)
                    IntStream.range(0, end(degree)).filter(this::isDetermined).count();
        }
        rounding = window.rounding();
    }

    private void forEachEquation(Equations equations, Runnable checkpoint) {
        for (int row = 0; row < window.rows(); row++) {
            checkpoint.run();
            equations.accept(basis.evaluate(window.point(row)), window.target(row), window.weight(row));
            for (int k = 0; k < window.slopes(); k++) {
                equations.accept(basis.slopes(k), window.slope(row, k), window.slopeWeight(k));
            }
        }
    }

    /** Projects the residuals once more, and returns the sum of squares that is then left. */
    private double refine(Runnable checkpoint) {
        double[] combination = cholesky.backward(projections);
        double[] moments = new double[combination.length];
        double[] sum = new double[1];
        forEachEquation(
                (features, target, weight) -> {
                    double residual = weight * (target - Vectors.dot(combination, features));
                    Vectors.addTo(moments, weight * residual, features);
                    sum[0] += residual * residual;
                },
                checkpoint);
        double[] correction = cholesky.forward(moments);
        Vectors.addTo(projections, 1, correction);
        return Math.max(0, sum[0] - Vectors.dot(correction, correction));
    }

    int highest() {
        return products.order();
    }

    /** The rank past the last product of a degree. */
    int end(int degree) {
        return products.start(degree + 1);
    }

    /** Whether the rows tell this product from those before it. */
    boolean isDetermined(int product) {
        return !cholesky.isDropped(product);
    }

    double projection(int product) {
        return projections[product];
    }

    /** Over the weighted equations. */
    double squaredNorm(int product) {
        return squaredNorms[product];
    }

    int parameters(int degree) {
        return parameters[degree];
    }

    double freedom(int degree) {
        return (double) (window.equations() - parameters[degree]);
    }

    /** No less than rounding would leave. */
    double sumOfSquares(int degree) {
        return Math.max(sumsOfSquares[degree], rounding * freedom(degree));
    }

    /** Whether the highest degree leaves so little that a higher one would not be worth its cost. */
    boolean isSettled() {
        return products.size() > COSTLY && sumsOfSquares[highest()] <= SETTLED * SETTLED * sumsOfSquares[0];
    }

    boolean leavesOnlyRounding(int degree) {
        return sumsOfSquares[degree] <= 16 * rounding * freedom(degree);
    }

    double noise(int degree) {
        return window.noise(sumOfSquares(degree), freedom(degree));
    }

    /**
     * The derivatives at the center of each orthonormal polynomial up to a degree. For a product that is not determined,
     * they are those of a polynomial that vanishes on all rows.
     */
    double[][] derivatives(int degree) {
        Monomials wanted = Monomials.of(window.inputs(), Math.min(degree, window.order()));
        Factorials factorials = Factorials.of(wanted);
        return cholesky.forward(IntStream.range(0, end(degree))
                .mapToObj(product -> basis.taylorCoefficients(product, wanted))
                .map(coefficients ->
                        Vectors.tabulate(coefficients.length, rank -> factorials.derivative(rank, coefficients[rank])))
                .toArray(double[][]::new));
    }

    Surface surface(int degree) {
        double[] combination = combination(degree);
        ProductBasis own = ProductBasis.complete(columns, degree);
        return point -> {
            synchronized (own) {
                return Vectors.dot(combination, own.evaluate(point));
            }
        };
    }

    /** The root mean square by which a fit misses the slopes along each input. */
    double[] slopeMisfits(int degree) {
        double[] combination = combination(degree);
        double[] sums = new double[window.slopes()];
        for (int row = 0; row < window.rows(); row++) {
            basis.evaluate(window.point(row));
            for (int k = 0; k < sums.length; k++) {
                sums[k] += Vectors.square(window.slope(row, k) - Vectors.dot(combination, basis.slopes(k)));
            }
        }
        return Arrays.stream(sums).map(sum -> Math.sqrt(sum / window.rows())).toArray();
    }

    private double[] combination(int degree) {
        return cholesky.backward(Arrays.copyOf(projections, end(degree)));
    }
}
