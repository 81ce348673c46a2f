package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a dual or a jet from the way it was made, beyond its numbers.
 *
 * <ul>
 *   <li>Its differentiation. Variable 0 of one is not variable 0 of another, and adding the two would give a plausible
 *       wrong number: the "perturbation confusion" of nested derivatives.
 *   <li>The variables that it depends on. At order 1, √y and √(x² + y) have the same argument at the origin, and only
 *       the first has a partial by x.
 *   <li>How rough it may be. x·|x| has a slope at 0 and x·sign x has none, though |x| and sign x have the same jet.
 * </ul>
 */
public final class Scope {
    public enum Roughness {
        SMOOTH,
        /** Continuous, without some derivatives. */
        KINKED,
        /** It may jump, or be infinite. */
        BROKEN
    }

    /** Of a number that is known to depend on no variable. */
    public static final Scope CONSTANT = new Scope(null, new long[0], Roughness.SMOOTH);

    /** Of a number whose derivatives the user wrote down, and who answers for their meaning. */
    public static final Scope ANY = new Scope(null, null, Roughness.SMOOTH);

    private final @Nullable Object differentiation;

    /** A bit for each variable; null for all of them. */
    private final long @Nullable [] variables;

    private final Roughness roughness;

    private Scope(@Nullable Object differentiation, long @Nullable [] variables, Roughness roughness) {
        this.differentiation = differentiation;
        this.variables = variables;
        this.roughness = roughness;
    }

    /** Of all variables of a new differentiation. */
    public static Scope fresh() {
        return new Scope(new Object(), null, Roughness.SMOOTH);
    }

    /** Of one variable of this differentiation. */
    public Scope only(int variable) {
        long[] bits = new long[variable / Long.SIZE + 1];
        bits[variable / Long.SIZE] = 1L << variable;
        return new Scope(differentiation, bits, roughness);
    }

    public Scope atLeast(Roughness least) {
        return roughness.compareTo(least) >= 0 ? this : new Scope(differentiation, variables, least);
    }

    public Roughness roughness() {
        return roughness;
    }

    public boolean isSmooth() {
        return roughness == Roughness.SMOOTH;
    }

    boolean dependsOn(int variable) {
        int word = variable / Long.SIZE;
        return variables == null || (word < variables.length && (variables[word] >>> variable & 1) != 0);
    }

    /** The scope of a result with operands from both. */
    public Scope join(Scope other) {
        if (this == other || other == CONSTANT) {
            return this;
        }
        return this == CONSTANT ? other : joinDistinct(other);
    }

    private Scope joinDistinct(Scope other) {
        if (differentiation != other.differentiation && differentiation != null && other.differentiation != null) {
            throw Require.refusal("the operands come from the variables of two different differentiations;"
                    + " make all variables in one call, and take mixed derivatives from one jet instead of nesting");
        }
        Object shared = differentiation == null ? other.differentiation : differentiation;
        if (differentiation == shared && holds(variables, other.variables)) {
            return atLeast(other.roughness);
        }
        if (other.differentiation == shared && holds(other.variables, variables)) {
            return other.atLeast(roughness);
        }
        return new Scope(shared, union(variables, other.variables), roughness).atLeast(other.roughness);
    }

    private static boolean holds(long @Nullable [] all, long @Nullable [] some) {
        if (all == null || some == null || some.length > all.length) {
            return all == null;
        }
        for (int word = 0; word < some.length; word++) {
            if ((some[word] & ~all[word]) != 0) {
                return false;
            }
        }
        return true;
    }

    private static long @Nullable [] union(long @Nullable [] a, long @Nullable [] b) {
        if (a == null || b == null) {
            return null;
        }
        long[] union = Arrays.copyOf(a, Math.max(a.length, b.length));
        for (int word = 0; word < b.length; word++) {
            union[word] |= b[word];
        }
        return union;
    }
}
