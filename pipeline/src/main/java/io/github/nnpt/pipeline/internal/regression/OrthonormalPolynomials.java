package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/**
 * The polynomials ψ₀, ψ₁, … that are orthonormal over the values of one column, from the three-term recurrence of
 * Stieltjes. A column with only m distinct values supports m of them. The next vanishes on all its values, and the
 * rest continue the recurrence with the column's mean and spread.
 */
public final class OrthonormalPolynomials {
    /** A new polynomial that is this small beside the column is rounding error. */
    private static final double EXHAUSTED = 1e-9;

    /** normⱼ₊₁ ψⱼ₊₁ = (x − shiftⱼ) ψⱼ − normⱼ ψⱼ₋₁. */
    private final double[] shifts;

    private final double[] norms;
    private final int supported;

    /** {@code coefficients[j][k]} is that of xᵏ in ψⱼ. */
    private final double[][] coefficients;

    private OrthonormalPolynomials(double[] x, int degree) {
        shifts = new double[degree + 1];
        norms = new double[degree + 1];
        coefficients = new double[degree + 1][degree + 1];
        coefficients[0][0] = 1;
        double[] older = new double[x.length];
        double[] current = new double[x.length];
        Arrays.fill(current, 1);
        // Rounding can hide that the values are used up, so they are counted too.
        long distinct = Arrays.stream(x).distinct().limit(degree + 1L).count();

        int j = 0;
        for (; j < degree; j++) {
            for (int i = 0; i < x.length; i++) {
                shifts[j] += x[i] * current[i] * current[i] / x.length;
            }
            double[] next = older;
            for (int i = 0; i < x.length; i++) {
                next[i] = (x[i] - shifts[j]) * current[i] - norms[j] * older[i];
            }
            double norm = Statistics.rootMeanSquare(next);
            if (norm <= EXHAUSTED || j + 1 == distinct) {
                break;
            }
            norms[j + 1] = norm;
            Arrays.setAll(next, i -> next[i] / norm);
            older = current;
            current = next;
            extendCoefficients(j);
        }
        supported = j;
        for (; j < degree; j++) {
            shifts[j] = j == supported ? shifts[j] : shifts[0];
            norms[j + 1] = supported > 0 ? norms[1] : 1;
            extendCoefficients(j);
        }
    }

    /** For each input of samples in standard units. */
    public static Seq<OrthonormalPolynomials> ofInputs(Samples scaled, int degree) {
        return Vector.tabulate(scaled.inputs(), k -> new OrthonormalPolynomials(Columns.input(scaled, k), degree));
    }

    private void extendCoefficients(int j) {
        for (int k = 0; k <= j + 1; k++) {
            double raised = k > 0 ? coefficients[j][k - 1] : 0;
            double older = j > 0 ? coefficients[j - 1][k] : 0;
            coefficients[j + 1][k] = (raised - shifts[j] * coefficients[j][k] - norms[j] * older) / norms[j + 1];
        }
    }

    /** The highest degree that the column's values determine, up to the one asked for. */
    public int supportedDegree() {
        return supported;
    }

    /** The coefficient of x^power in the polynomial of a degree. */
    public double coefficient(int degree, int power) {
        return coefficients[degree][power];
    }

    /** Writes ψ₀(x), ψ₁(x), … and their slopes. */
    void evaluate(double x, double[] values, double[] slopes) {
        values[0] = 1;
        for (int j = 0; j + 1 < values.length; j++) {
            values[j + 1] = ((x - shifts[j]) * values[j] - (j > 0 ? norms[j] * values[j - 1] : 0)) / norms[j + 1];
            slopes[j + 1] =
                    (values[j] + (x - shifts[j]) * slopes[j] - (j > 0 ? norms[j] * slopes[j - 1] : 0)) / norms[j + 1];
        }
    }
}
