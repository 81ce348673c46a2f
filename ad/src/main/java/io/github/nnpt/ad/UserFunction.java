package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Scope;
import java.util.function.UnaryOperator;

/** A user's function of one variable, differentiated by running it on a jet. */
record UserFunction(UnaryOperator<Jet> function) implements Rule {
    /** Looking the space up for each value would take a lock, and most of the time. */
    private static final JetSpace VALUES = JetSpace.of(1, 0);

    @Override
    public double value(double x) {
        return function.apply(new Jet(VALUES, new double[] {x}, Scope.CONSTANT)).value();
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
