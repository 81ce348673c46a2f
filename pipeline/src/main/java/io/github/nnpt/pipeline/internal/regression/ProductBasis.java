package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Products of each input's orthonormal polynomials, up to a total degree, lowest degrees first. They span what the
 * monomials span, but keep the normal equations well conditioned. It has scratch space, so it is for one thread.
 */
public final class ProductBasis {
    private final Seq<OrthonormalPolynomials> columns;

    /** The sorted indices of each product: {0, 0, 2} is ψ₂(x₀)·ψ₁(x₂). */
    private final int[][] products;

    /** A product is an earlier one, its parent, times the polynomial of its last input that has this degree. */
    private final int[] parents;

    private final int[] lastInputs;
    private final int[] lastDegrees;

    private final double[][] columnValues;
    private final double[][] columnSlopes;
    private final double[] values;
    private final double[] slopes;

    private ProductBasis(Seq<OrthonormalPolynomials> columns, int degree, Predicate<int[]> wanted) {
        Monomials monomials = Monomials.of(columns.size(), degree);
        this.columns = columns;
        products = IntStream.range(0, monomials.size())
                .mapToObj(monomials::indices)
                .filter(wanted)
                .toArray(int[][]::new);
        parents = new int[products.length];
        lastInputs = new int[products.length];
        lastDegrees = new int[products.length];
        int[] places = new int[monomials.size()];
        for (int j = 1; j < products.length; j++) {
            int[] indices = products[j];
            places[monomials.rank(indices)] = j;
            lastInputs[j] = indices[indices.length - 1];
            lastDegrees[j] = power(indices, lastInputs[j]);
            parents[j] = places[monomials.rank(Arrays.copyOf(indices, indices.length - lastDegrees[j]))];
        }
        columnValues = new double[columns.size()][degree + 1];
        columnSlopes = new double[columns.size()][degree + 1];
        values = new double[products.length];
        slopes = new double[products.length];
    }

    /** Every product, by the rank of its indices. */
    public static ProductBasis complete(Seq<OrthonormalPolynomials> columns, int degree) {
        return new ProductBasis(columns, degree, indices -> true);
    }

    /** Only the products that the distinct values of the inputs support. */
    static ProductBasis supported(Samples scaled, int degree) {
        Seq<OrthonormalPolynomials> columns = OrthonormalPolynomials.ofInputs(scaled, degree);
        return new ProductBasis(
                columns,
                degree,
                indices -> Arrays.stream(indices)
                        .allMatch(k -> power(indices, k) <= columns.get(k).supportedDegree()));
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
    public double[] evaluate(double[] x) {
        for (int k = 0; k < x.length; k++) {
            columns.get(k).evaluate(x[k], columnValues[k], columnSlopes[k]);
        }
        values[0] = 1;
        for (int j = 1; j < values.length; j++) {
            values[j] = values[parents[j]] * columnValues[lastInputs[j]][lastDegrees[j]];
        }
        return values;
    }

    /** The slope of every product along an input, at the point that was evaluated last. The next call overwrites it. */
    public double[] slopes(int input) {
        for (int j = 1; j < slopes.length; j++) {
            slopes[j] = lastInputs[j] == input
                    ? values[parents[j]] * columnSlopes[input][lastDegrees[j]]
                    : slopes[parents[j]] * columnValues[lastInputs[j]][lastDegrees[j]];
        }
        return slopes;
    }

    /** The Taylor coefficients of one product at the origin, by rank. */
    public double[] taylorCoefficients(int product, Monomials wanted) {
        double[] coefficients = new double[wanted.size()];
        spread(products[product], 0, new int[0], 1, wanted, coefficients);
        return coefficients;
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
