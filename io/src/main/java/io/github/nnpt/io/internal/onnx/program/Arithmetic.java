package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Jet;
import io.github.nnpt.io.internal.onnx.program.Value.Cause;
import io.github.nnpt.io.internal.onnx.program.Value.Fault;
import io.github.nnpt.io.internal.onnx.program.Value.Fixed;
import io.github.nnpt.io.internal.onnx.program.Value.Smooth;
import java.util.function.Function;

/** The primitives on {@link Value}s. The two kinds differ only where a comparison is tied. */
enum Arithmetic {
    /** For a whole neighbourhood of the point: a tie is a kink. */
    ALL_SIDES,
    /** For jets in one variable t, just above t = 0: the first derivative that differs breaks a tie. */
    ONE_SIDE;

    /** The value of a step, which asks only for the operands that it needs. */
    Value apply(Step step, Function<Expr, Value> valueOf) {
        Value a = valueOf.apply(step.operands[0]);
        if (step.op == Op.WHERE) {
            return a instanceof Fault undecided
                    ? either(undecided, valueOf.apply(step.operands[1]), valueOf.apply(step.operands[2]))
                    : valueOf.apply(step.operands[a.value() != 0 ? 1 : 2]);
        }
        Value b = step.operands.length == 1 ? a : valueOf.apply(step.operands[1]);
        if (a.isBroken() || b.isBroken()) {
            return a.isBroken() ? a : b;
        }
        double value = step.op.apply(a.value(), b.value());
        if (!Double.isFinite(value)) {
            return Value.undefined(step);
        }
        if ((a instanceof Fixed && b instanceof Fixed) || step.op == Op.FREEZE || vanishes(step.op, a, b)) {
            return new Fixed(value);
        }
        if (step.op.jumps()) {
            return jump(step, a, step.op == Op.FLOOR ? new Fixed(value) : b, value);
        }
        if (a instanceof Fault fault) {
            return fault.withValue(value);
        }
        return b instanceof Fault fault ? fault.withValue(value) : Value.of(smooth(step.op, a, b), step);
    }

    private static boolean vanishes(Op op, Value a, Value b) {
        return op == Op.MULTIPLY && ((a instanceof Fixed && a.value() == 0) || (b instanceof Fixed && b.value() == 0));
    }

    /** An undecided choice does no harm between branches that agree to the order. */
    private static Value either(Fault undecided, Value a, Value b) {
        if (a.value() != b.value()) {
            return undecided;
        }
        if (a instanceof Fault || b instanceof Fault || leadingDifference(a, b) != 0) {
            return undecided.withValue(a.value());
        }
        return a instanceof Smooth ? a : b;
    }

    private Value jump(Step step, Value a, Value edge, double value) {
        if (a.value() != edge.value()) {
            return new Fixed(value);
        }
        boolean decidable = this == ONE_SIDE && !(a instanceof Fault) && !(edge instanceof Fault);
        double direction = decidable ? leadingDifference(a, edge) : 0;
        if (direction == 0) {
            return new Fault(Double.NaN, step.place, Cause.KINK);
        }
        return new Fixed(step.op == Op.FLOOR ? value - (direction < 0 ? 1 : 0) : step.op.apply(direction, 0));
    }

    /** The first coefficient of a − b that is not zero, or 0. */
    private static double leadingDifference(Value a, Value b) {
        if (a instanceof Smooth || b instanceof Smooth) {
            for (double coefficient : smooth(Op.SUBTRACT, a, b).coefficients()) {
                if (coefficient != 0) {
                    return coefficient;
                }
            }
        }
        return 0;
    }

    /** At least one operand is smooth, and neither is a fault. */
    private static Jet smooth(Op op, Value a, Value b) {
        if (a instanceof Smooth x && b instanceof Smooth y) {
            return switch (op) {
                case ADD -> x.jet().plus(y.jet());
                case SUBTRACT -> x.jet().minus(y.jet());
                case MULTIPLY -> x.jet().times(y.jet());
                case DIVIDE -> x.jet().dividedBy(y.jet());
                case POWER -> x.jet().pow(y.jet());
                case HYPOT -> x.jet().hypot(y.jet());
                default -> op.apply(x.jet());
            };
        }
        boolean first = a instanceof Smooth;
        Jet x = ((Smooth) (first ? a : b)).jet();
        double c = (first ? b : a).value();
        return switch (op) {
            case ADD -> x.plus(c);
            case SUBTRACT -> first ? x.minus(c) : x.negate().plus(c);
            case MULTIPLY -> x.times(c);
            case DIVIDE -> first ? x.dividedBy(c) : x.constant(c).dividedBy(x);
            case POWER -> first ? x.pow(c) : x.constant(c).pow(x);
            case HYPOT -> x.hypot(x.constant(c));
            default -> throw new IllegalStateException(op + " has one operand");
        };
    }
}
