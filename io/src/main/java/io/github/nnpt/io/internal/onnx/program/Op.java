package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Real;
import io.github.nnpt.ad.Scalar;
import java.util.Locale;

/** The primitives. Every operator is written in these. */
public enum Op {
    /** A coordinate of the point. */
    INPUT,
    /** A constant matrix times its operands. Its results are the {@link #ROW} steps that follow it. */
    DENSE,
    ROW,

    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    /** √(a² + b²), with no square formed on the way. */
    HYPOT,

    /** 1 or 0. With {@link #EQUAL} and {@link #FLOOR}, this is the source of every kink. */
    GREATER,
    EQUAL,
    FLOOR,
    /** The second operand unless the first is 0, and then the third. */
    WHERE,
    /** The value without its derivatives, for a shift that cancels, as in softmax. */
    FREEZE,

    SQRT,
    EXP,
    LOG,
    LOG1P,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    SINH,
    COSH,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    ERF,
    SIGMOID,
    SOFTPLUS,
    GELU,
    GELU_TANH;

    /** Whether the result is constant between its jumps. */
    boolean jumps() {
        return this == GREATER || this == EQUAL || this == FLOOR;
    }

    /** The name in formulas, which is that of the built-in activation where there is one. */
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The value for plain numbers. A function of one operand ignores the second. */
    double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case HYPOT -> Math.hypot(a, b);
            case GREATER -> a > b ? 1 : 0;
            case EQUAL -> a == b ? 1 : 0;
            case FLOOR -> Math.floor(a);
            case FREEZE -> a;
            default -> apply(Scalar.of(a)).value();
        };
    }

    /** A smooth function of one operand. */
    <T extends Real<T>> T apply(T x) {
        return switch (this) {
            case SQRT -> x.sqrt();
            case EXP -> x.exp();
            case LOG -> x.log();
            case LOG1P -> x.log1p();
            case SIN -> x.sin();
            case COS -> x.cos();
            case TAN -> x.tan();
            case ASIN -> x.asin();
            case ACOS -> x.acos();
            case ATAN -> x.atan();
            case SINH -> x.sinh();
            case COSH -> x.cosh();
            case TANH -> x.tanh();
            case ASINH -> x.asinh();
            case ACOSH -> x.acosh();
            case ATANH -> x.atanh();
            case ERF -> x.erf();
            case SIGMOID -> x.apply(Activation.SIGMOID);
            case SOFTPLUS -> x.apply(Activation.SOFTPLUS);
            case GELU -> x.apply(Activation.GELU);
            case GELU_TANH -> x.apply(Activation.GELU_TANH);
            default -> throw new IllegalStateException(this + " is not a smooth function of one operand");
        };
    }
}
