package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.DerivativeTable;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.control.Option;
import java.util.Arrays;

/** Gathers the terms of a {@link Polynomial}. Like any builder, it is for one thread. */
public final class PolynomialBuilder {
    private final double[] center;
    private final Monomials monomials;
    private final double[][] derivatives;
    private Option<double[][]> errors = Option.none();

    PolynomialBuilder(double[] center, int order, int outputs) {
        this.center = center.clone();
        this.monomials = Monomials.of(center.length, order);
        DerivativeTable.requireFits(monomials, outputs);
        this.derivatives = new double[outputs][monomials.size()];
    }

    /** Sets a partial derivative, not divided by factorials. The indices may come in any sequence. */
    public PolynomialBuilder derivative(int output, int[] indices, double derivative) {
        return set(derivatives, output, indices, derivative);
    }

    /** Sets the standard error of a partial derivative. */
    public PolynomialBuilder standardError(int output, int[] indices, double error) {
        Require.that(error >= 0, "a standard error must not be negative, but is %s", error);
        errors = errors.orElse(() -> Option.some(noErrors()));
        return set(errors.get(), output, indices, error);
    }

    private PolynomialBuilder set(double[][] numbers, int output, int[] indices, double value) {
        Require.that(
                0 <= output && output < numbers.length,
                "output %d is not one of the %d outputs",
                output,
                numbers.length);
        numbers[output][monomials.checkedRank(indices)] = value;
        return this;
    }

    private double[][] noErrors() {
        double[][] unknown = new double[derivatives.length][monomials.size()];
        for (double[] row : unknown) {
            Arrays.fill(row, Double.NaN);
        }
        return unknown;
    }

    public Polynomial build() {
        return Polynomial.of(center, table(derivatives), errors.map(this::table));
    }

    private DerivativeTable table(double[][] numbers) {
        return DerivativeTable.ofDerivatives(monomials, numbers.length, (output, rank) -> numbers[output][rank]);
    }
}
