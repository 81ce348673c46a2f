package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.ad.Jet;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * How strongly noise in the targets would reach each Taylor coefficient of a polynomial fit, were the inputs
 * independent. In a basis of products of orthonormal polynomials each weight has the variance σ²/rows, so a coefficient
 * has that times the sum of its squares over the basis. That sum grows steeply as the center nears the samples' edge.
 */
public final class Leverage {
    /** Series in a variable that counts the degree, so that truncation keeps the products within the total degree. */
    private final Jet ofValue;

    /** By input and power: what replaces that input's factor in {@link #ofValue}. */
    private final Seq<Seq<Jet>> ratios;

    /** For a fit of the given total degree to samples in standard units. */
    public Leverage(Samples scaled, int degree) {
        this(OrthonormalPolynomials.ofInputs(scaled, degree)
                .map(column -> squares(column, degree, j -> j <= column.supportedDegree() ? 1 : 0)));
    }

    /** For weights whose variances differ: each power of an input multiplies the variance by that input's emphasis. */
    public Leverage(Samples scaled, int degree, double[] emphases) {
        this(OrthonormalPolynomials.ofInputs(scaled, degree)
                .zipWithIndex((column, k) -> squares(column, degree, j -> StrictMath.pow(emphases[k], j))));
    }

    private Leverage(Seq<Seq<Jet>> squares) {
        ofValue = squares.map(Seq::head).reduceLeft(Jet::times);
        ratios = squares.map(powers -> powers.map(series -> series.dividedBy(powers.head())));
    }

    private static Seq<Jet> squares(OrthonormalPolynomials column, int degree, IntToDoubleFunction variances) {
        return Vector.tabulate(
                degree + 1,
                power -> Jet.ofCoefficients(
                        1,
                        degree,
                        Vectors.tabulate(
                                degree + 1,
                                j -> variances.applyAsDouble(j) * Vectors.square(column.coefficient(j, power)))));
    }

    /** The variance of the coefficient with these sorted indices, in units of σ²/rows. */
    public double of(int[] indices) {
        return Math.abs(Arrays.stream(byDegree(indices)).sum());
    }

    /** What the products of each total degree add to that variance. */
    public double[] byDegree(int[] indices) {
        Jet series = ofValue;
        for (int i = 0, power; i < indices.length; i += power) {
            power = ProductBasis.power(indices, indices[i]);
            series = series.times(ratios.get(indices[i]).get(power));
        }
        return series.coefficients();
    }
}
