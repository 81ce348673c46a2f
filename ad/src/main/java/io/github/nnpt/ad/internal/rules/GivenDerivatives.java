package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;

/** A user's function, known by its derivatives at the one point where it is applied. */
public final class GivenDerivatives implements Rule {
    private final double[] derivatives;

    public GivenDerivatives(double[] derivatives, int order) {
        Require.that(
                derivatives.length > order,
                "a composition at order %d needs the derivatives from 0 to %d, but was given %d numbers",
                order,
                order,
                derivatives.length);
        this.derivatives = derivatives.clone();
    }

    @Override
    public double value(double x) {
        return derivatives[0];
    }

    @Override
    public boolean mayJump() {
        return true;
    }

    @Override
    public double[] coefficients(double x, int order) {
        Factorials factorials = Factorials.of(Monomials.of(1, order));
        double[] series = new double[order + 1];
        Arrays.setAll(series, k -> factorials.coefficient(k, derivatives[k]));
        return series;
    }
}
