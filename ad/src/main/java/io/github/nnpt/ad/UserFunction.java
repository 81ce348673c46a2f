package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.rules.Rule;
import java.util.function.UnaryOperator;

/** A user's function of one variable, differentiated by running it on a jet. */
record UserFunction(UnaryOperator<Jet> function) implements Rule {
    @Override
    public double value(double x) {
        return coefficients(x, 0)[0];
    }

    @Override
    public boolean mayJump() {
        return true;
    }

    @Override
    public double[] coefficients(double x, int order) {
        Variables variable = Jet.variables(order, x);
        return variable.own(variable.apply(function)).coefficients();
    }
}
