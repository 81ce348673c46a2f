package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.Require;

/**
 * Which differentiation a dual or a jet belongs to. Variable 0 of one differentiation is not variable 0 of another, and
 * adding the two would give a plausible wrong number: the "perturbation confusion" of nested derivatives.
 */
public final class Scope {
    /** Of a number that is known to depend on no variable. */
    public static final Scope CONSTANT = new Scope();

    /** Of a number whose derivatives the user wrote down, and who answers for their meaning. */
    public static final Scope ANY = new Scope();

    private Scope() {}

    public static Scope fresh() {
        return new Scope();
    }

    /** The scope of a result with operands from both. */
    public Scope join(Scope other) {
        if (this == other || other == CONSTANT) {
            return this;
        }
        if (this == CONSTANT || this == ANY) {
            return other;
        }
        if (other == ANY) {
            return this;
        }
        throw Require.refusal("the operands come from the variables of two different differentiations;"
                + " make all variables in one call, and take mixed derivatives from one jet instead of nesting");
    }
}
