package io.github.nnpt.pipeline.internal.uncertainty;

import io.github.nnpt.ad.Jet;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.regression.OrthonormalPolynomials;
import io.github.nnpt.pipeline.internal.regression.ProductBasis;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/**
 * How strongly noise in the targets would reach each Taylor coefficient of a polynomial fit, were the inputs
 * independent. In a basis of products of orthonormal polynomials each weight has the variance σ²/rows, so a coefficient
 * has that times the sum of its squares over the basis. That sum grows steeply as the center nears the samples' edge.
 */
final class Leverage {
    /** Series in a variable that counts the degree, so that truncation keeps the products within the total degree. */
    private final Jet ofValue;

    /** By input and power: what replaces that input's factor in {@link #ofValue}. */
    private final Seq<Seq<Jet>> ratios;

    /** For a fit of the given total degree to samples in standard units. */
    Leverage(Samples scaled, int degree) {
        Seq<Seq<Jet>> squares = OrthonormalPolynomials.ofInputs(scaled, degree)
                .map(column -> Vector.tabulate(degree + 1, power -> squares(column, power, degree)));
        ofValue = squares.map(Seq::head).reduceLeft(Jet::times);
        ratios = squares.map(powers -> powers.map(series -> series.dividedBy(powers.head())));
    }

    private static Jet squares(OrthonormalPolynomials column, int power, int degree) {
        double[] squares = new double[degree + 1];
        Arrays.setAll(squares, j -> column.coefficient(j, power) * column.coefficient(j, power));
        return Jet.ofCoefficients(1, degree, squares);
    }

    /** The variance of the coefficient with these sorted indices, in units of σ²/rows. */
    double of(int[] indices) {
        Jet series = ofValue;
        for (int i = 0, power; i < indices.length; i += power) {
            power = ProductBasis.power(indices, indices[i]);
            series = series.times(ratios.get(indices[i]).get(power));
        }
        return Math.abs(Arrays.stream(series.coefficients()).sum());
    }
}
