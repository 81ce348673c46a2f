package io.github.nnpt.verify;

import org.assertj.core.api.AbstractObjectAssert;

/** Assertions on a {@link CrossValidation}. */
public final class CrossValidationAssert extends AbstractObjectAssert<CrossValidationAssert, CrossValidation> {
    CrossValidationAssert(CrossValidation actual) {
        super(actual, CrossValidationAssert.class);
    }

    /** Passes if all derivations that took part agree, and fails with the whole report. */
    public CrossValidationAssert agrees() {
        isNotNull();
        if (!actual.agrees()) {
            throw failure("Expecting all derivations to agree, but:%n%s", actual);
        }
        return this;
    }
}
