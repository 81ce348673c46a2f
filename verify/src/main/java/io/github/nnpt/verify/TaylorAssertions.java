package io.github.nnpt.verify;

import io.github.nnpt.ad.Dual;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;
import java.util.function.Function;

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

    /** For checking derivatives that were worked out by hand, at a point, against the precise mode. */
    public static FunctionAssert assertThatFunction(Function<Seq<Jet>, Jet> function, double... point) {
        return new FunctionAssert(function, point, Tolerance.DEFAULT);
    }

    private static Polynomial atOrigin(int variables, int order, double... derivatives) {
        return Polynomial.ofDerivatives(new double[variables], order, new double[][] {derivatives});
    }
}
