package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Products of each input's orthonormal polynomials, up to a total degree, lowest degrees first. They span what the
 * monomials span, but keep the normal equations well conditioned. It has scratch space, so it is for one thread.
 */
public final class ProductBasis {
    private final Seq<OrthonormalPolynomials> columns;

    /** The sorted indices of each product that the columns support: {0, 0, 2} is ψ₂(x₀)·ψ₁(x₂). */
    private final int[][] products;

    private final double[][] columnValues;
    private final double[] values;

    ProductBasis(Samples scaled, int degree) {
        Monomials monomials = Monomials.of(scaled.inputs(), degree);
        Seq<OrthonormalPolynomials> all = OrthonormalPolynomials.ofInputs(scaled, degree);
        columns = all;
        products = IntStream.range(0, monomials.size())
                .mapToObj(monomials::indices)
                .filter(indices -> Arrays.stream(indices)
                        .allMatch(k -> power(indices, k) <= all.get(k).supportedDegree()))
                .toArray(int[][]::new);
        columnValues = new double[scaled.inputs()][degree + 1];
        values = new double[products.length];
    }

    /** How often an input stands among some indices. */
    public static int power(int[] indices, int input) {
        int power = 0;
        for (int index : indices) {
            power += index == input ? 1 : 0;
        }
        return power;
    }

    /** The number of products up to a degree. */
    int size(int degree) {
        return (int) Arrays.stream(products)
                .filter(indices -> indices.length <= degree)
                .count();
    }

    /** The value of every product, in an array that the next call overwrites. */
    double[] evaluate(double[] x) {
        for (int k = 0; k < x.length; k++) {
            columns.get(k).evaluate(x[k], columnValues[k]);
        }
        for (int j = 0; j < products.length; j++) {
            int[] indices = products[j];
            double value = 1;
            for (int start = 0, end = 1; start < indices.length; end++) {
                if (end == indices.length || indices[end] != indices[start]) {
                    value *= columnValues[indices[start]][end - start];
                    start = end;
                }
            }
            values[j] = value;
        }
        return values;
    }

    /** The Taylor coefficients at the origin, by rank, of a combination of the first products. */
    double[] taylorCoefficients(double[] combination, Monomials wanted) {
        double[] coefficients = new double[wanted.size()];
        for (int j = 0; j < combination.length; j++) {
            spread(products[j], 0, new int[0], combination[j], wanted, coefficients);
        }
        return coefficients;
    }

    /** Multiplies out the factors of a product from {@code start} on, given the monomial and the factor so far. */
    private void spread(int[] product, int start, int[] monomial, double factor, Monomials wanted, double[] into) {
        if (start == product.length) {
            into[wanted.rank(monomial)] += factor;
            return;
        }
        int input = product[start];
        int degree = power(product, input);
        for (int power = 0; power <= Math.min(degree, wanted.order() - monomial.length); power++) {
            int[] longer = Arrays.copyOf(monomial, monomial.length + power);
            Arrays.fill(longer, monomial.length, longer.length, input);
            spread(
                    product,
                    start + degree,
                    longer,
                    factor * columns.get(input).coefficient(degree, power),
                    wanted,
                    into);
        }
    }
}
