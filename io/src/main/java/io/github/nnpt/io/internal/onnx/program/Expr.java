package io.github.nnpt.io.internal.onnx.program;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A number in a graph. Arithmetic on constants folds at once; any other is recorded on the {@link Tape}. */
public sealed interface Expr permits Expr.Constant, Step {
    Expr ZERO = of(0);
    Expr ONE = of(1);

    /**
     * A number that does not depend on the inputs.
     *
     * @param origin how it was computed, if that may have rounded it
     */
    record Constant(double value, @Nullable Folding origin) implements Expr {
        public boolean isExact() {
            return origin == null;
        }

        /** The origins are not followed, as they may be of any depth. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Constant that
                    && Double.compare(value, that.value) == 0
                    && isExact() == that.isExact();
        }

        @Override
        public int hashCode() {
            return Double.hashCode(value);
        }

        @Override
        public String toString() {
            return Double.toString(value);
        }
    }

    static Expr of(double value) {
        return new Constant(value, null);
    }

    /** An infinite term, as in a mask, absorbs whatever the inputs give. */
    default Expr plus(Expr other) {
        if (this instanceof Step ? isInfinite(other) : other instanceof Step && isInfinite(this)) {
            return this instanceof Step ? other : this;
        }
        return ZERO.equals(other) ? this : ZERO.equals(this) ? other : of(Op.ADD, this, other);
    }

    default Expr minus(Expr other) {
        if (other instanceof Step && isInfinite(this)) {
            return this;
        }
        return ZERO.equals(other) ? this : of(Op.SUBTRACT, this, other);
    }

    default Expr times(Expr other) {
        return ONE.equals(other) ? this : ONE.equals(this) ? other : of(Op.MULTIPLY, this, other);
    }

    default Expr dividedBy(Expr other) {
        return ONE.equals(other) ? this : of(Op.DIVIDE, this, other);
    }

    default Expr pow(Expr exponent) {
        return ONE.equals(exponent) ? this : of(Op.POWER, this, exponent);
    }

    default Expr hypot(Expr other) {
        return of(Op.HYPOT, this, other);
    }

    default Expr plus(double term) {
        return plus(of(term));
    }

    default Expr times(double factor) {
        return times(of(factor));
    }

    default Expr negate() {
        return times(-1);
    }

    /** A primitive of one operand. */
    default Expr apply(Op function) {
        if (function == Op.LOG && this instanceof Step step && step.op == Op.SIGMOID) {
            // Exporters spell LogSigmoid so, which loses both tails.
            return step.operands[0].negate().apply(Op.SOFTPLUS).negate();
        }
        return of(function, this);
    }

    default Expr greaterThan(Expr other) {
        return of(Op.GREATER, this, other);
    }

    default Expr equalTo(Expr other) {
        return of(Op.EQUAL, this, other);
    }

    /** With this as the condition, one of two branches. The other has no effect, even where it is undefined. */
    default Expr select(Expr ifTrue, Expr ifFalse) {
        if (this instanceof Step condition) {
            return condition.tape().record(Op.WHERE, this, ifTrue, ifFalse);
        }
        return ((Constant) this).value() != 0 ? ifTrue : ifFalse;
    }

    default Expr not() {
        return select(ZERO, ONE);
    }

    /** Whether this is constant between its jumps, as a rounded number is. */
    default boolean isStepwise() {
        return !(this instanceof Step step) || step.isFlat();
    }

    /** The value at the point, as a constant around it. */
    default Expr held() {
        return isStepwise() ? this : apply(Op.FREEZE);
    }

    default boolean isNaN() {
        return this instanceof Constant constant && Double.isNaN(constant.value());
    }

    /** NaN if either is. */
    default Expr max(Expr other) {
        return isNaN() ? this : other.isNaN() ? other : greaterThan(other).select(this, other);
    }

    default Expr min(Expr other) {
        return isNaN() ? this : other.isNaN() ? other : greaterThan(other).select(other, this);
    }

    default Expr abs() {
        return greaterThan(ZERO).select(this, negate());
    }

    /** Rounds toward zero. */
    default Expr truncate() {
        return ZERO.greaterThan(this).select(negate().apply(Op.FLOOR).negate(), apply(Op.FLOOR));
    }

    default Expr relu() {
        return max(ZERO);
    }

    default Expr elu(double alpha) {
        return greaterThan(ZERO).select(this, apply(Op.EXP).plus(-1).times(alpha));
    }

    default Expr mish() {
        return times(apply(Op.SOFTPLUS).apply(Op.TANH));
    }

    static Expr sum(Expr[] terms) {
        if (terms.length == 1) {
            return terms[0];
        }
        double[] ones = new double[terms.length];
        Arrays.fill(ones, 1);
        return ConstantMatrix.exact(ones).times(terms)[0];
    }

    private static boolean isInfinite(Expr number) {
        return number instanceof Constant constant && Double.isInfinite(constant.value());
    }

    /** A primitive other than {@link Op#WHERE} on its operands. */
    static Expr of(Op op, Expr... operands) {
        for (Expr operand : operands) {
            if (operand instanceof Step step) {
                return step.tape().record(op, operands);
            }
        }
        return Folding.of(op, (Constant) operands[0], (Constant) operands[operands.length - 1]);
    }
}
