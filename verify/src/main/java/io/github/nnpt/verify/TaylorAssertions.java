package io.github.nnpt.verify;

import io.github.nnpt.ad.Dual;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Polynomial;

/** The AssertJ entry point. Import {@code assertThat} statically, beside AssertJ's own. */
public final class TaylorAssertions {
    private TaylorAssertions() {}

    public static TaylorAssert<Polynomial> assertThat(Polynomial actual) {
        return new TaylorAssert<>(actual, polynomial -> polynomial);
    }

    public static TaylorAssert<Jet> assertThat(Jet actual) {
        return new TaylorAssert<>(actual, jet -> atOrigin(jet.variableCount(), jet.order(), jet.derivatives()));
    }

    public static TaylorAssert<Dual> assertThat(Dual actual) {
        return new TaylorAssert<>(actual, dual -> atOrigin(1, 1, dual.value(), dual.derivative()));
    }

    public static CrossValidationAssert assertThat(CrossValidation actual) {
        return new CrossValidationAssert(actual);
    }

    private static Polynomial atOrigin(int variables, int order, double... derivatives) {
        return Polynomial.ofDerivatives(new double[variables], order, new double[][] {derivatives});
    }
}
