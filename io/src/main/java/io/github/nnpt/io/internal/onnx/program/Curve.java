package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.rules.Composition;
import io.github.nnpt.io.internal.onnx.program.Value.Cause;
import io.github.nnpt.io.internal.onnx.program.Value.Fault;
import io.github.nnpt.io.internal.onnx.program.Value.Fixed;
import io.github.nnpt.io.internal.onnx.program.Value.Smooth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Steps that together are a function of one number: an activation, however it was spelled.
 *
 * <p>A curve is replayed in one variable with the stored constants, and composed with its argument once. Where a
 * comparison inside it is tied, its series from the left and from the right tell a true kink from a seam, such as the
 * one at 0 in max(x, 0) + log(1 + exp(−|x|)).
 */
record Curve(Step start, Step end) {
    /** Two series agree if they differ by less than this share of their size: a few hundred roundings. */
    private static final double SEAM_TOLERANCE = 1e-13;

    /** The built-in activations that are exactly a formula of several primitives, by that formula. */
    private static final Map<String, Activation> SPELLINGS = Map.of(
            spelling(Expr::relu), Activation.RELU,
            spelling(x -> x.elu(1)), Activation.ELU,
            spelling(x -> x.times(x.apply(Op.SIGMOID))), Activation.SILU,
            spelling(Expr::mish), Activation.MISH);

    static Curve endingAt(Step end) {
        return new Curve(end.curveStart(), end);
    }

    Value apply(Value argument) {
        if (argument.isBroken()) {
            return argument;
        }
        if (argument instanceof Fixed) {
            return replay(end, argument, Arithmetic.ALL_SIDES);
        }
        if (argument instanceof Smooth smooth) {
            return apply(smooth.jet());
        }
        Value result = replay(end, line(argument.value(), 1, 1), Arithmetic.ALL_SIDES);
        return result instanceof Fixed ? result : ((Fault) argument).withValue(result.value());
    }

    /** Whether a comparison that the curve depends on is tied at x, or the curve is singular there. */
    boolean isDoubtfulAt(double x) {
        return replay(end, line(x, 1, 1), Arithmetic.ALL_SIDES) instanceof Fault;
    }

    private Value apply(Jet argument) {
        Value series = replay(end, line(argument.value(), 1, argument.order()), Arithmetic.ALL_SIDES);
        if (series instanceof Fault fault && fault.cause() == Cause.KINK) {
            return acrossTie(argument, fault);
        }
        if (argument.order() >= Composition.HIGH_ORDER
                && series instanceof Smooth
                && replay(end, new Smooth(argument), Arithmetic.ALL_SIDES) instanceof Smooth byRecurrences) {
            return byRecurrences;
        }
        return compose(series, argument);
    }

    private Value acrossTie(Jet argument, Fault kink) {
        int order = argument.order();
        Value at = replay(end, new Fixed(argument.value()), Arithmetic.ALL_SIDES);
        Value right = replay(end, line(argument.value(), 1, order), Arithmetic.ONE_SIDE);
        Value left = replay(end, line(argument.value(), -1, order), Arithmetic.ONE_SIDE);
        if (!close(at.value(), right.value(), 0) || !close(at.value(), left.value(), 0)) {
            return kink.withValue(Double.NaN);
        }
        if (right instanceof Fault || left instanceof Fault) {
            return kink.withValue(at.value());
        }
        // A disagreement in degree d first shows in the lowest degree of (argument − its value)ᵈ.
        int degree = firstDisagreement(right.coefficients(order + 1), left.coefficients(order + 1));
        Jet change = argument.minus(argument.value());
        if (degree <= order && Arrays.stream(change.pow(degree).coefficients()).anyMatch(c -> c != 0)) {
            return kink.withValue(at.value());
        }
        return right instanceof Fixed && left instanceof Smooth
                ? new Smooth(argument.constant(at.value()))
                : compose(right, argument);
    }

    /** The left series is in −t, so its odd coefficients have the other sign. */
    private static int firstDisagreement(double[] right, double[] left) {
        double size = 0;
        for (int degree = 1; degree < right.length; degree++) {
            size = Math.max(size, Math.abs(right[degree]));
            if (!close(right[degree], degree % 2 == 0 ? left[degree] : -left[degree], size)) {
                return degree;
            }
        }
        return right.length;
    }

    private static boolean close(double a, double b, double size) {
        return Math.abs(a - b) <= SEAM_TOLERANCE * Math.max(size, Math.abs(a));
    }

    private Value compose(Value series, Jet argument) {
        if (series instanceof Smooth known) {
            // Jet.compose takes derivatives, whose factorials overflow at high orders; an activation gives
            // coefficients.
            return Value.of(
                    argument.apply(Activation.of("series", x -> known.jet().truncate(x.order()))), end);
        }
        return series;
    }

    private static Value line(double x, double slope, int order) {
        double[] coefficients = new double[order + 1];
        coefficients[0] = x;
        coefficients[1] = slope;
        return new Smooth(Jet.ofCoefficients(1, order, coefficients));
    }

    private Value replay(Expr expr, Value argument, Arithmetic arithmetic) {
        if (expr instanceof Step step) {
            return step.id == start.id
                    ? argument
                    : arithmetic.apply(step, operand -> replay(operand, argument, arithmetic));
        }
        return new Fixed(((Expr.Constant) expr).value());
    }

    /** The built-in activation that is exactly this formula, or else one that replays it and is named by it. */
    Activation activation(String formula) {
        return Activation.builtIn()
                .find(known -> formula.equals(known.name() + "(x)"))
                .getOrElse(() -> SPELLINGS.containsKey(formula)
                        ? SPELLINGS.get(formula)
                        : Activation.of(formula, this::asActivation));
    }

    /** Like a built-in activation, this gives NaN for the derivatives that do not exist. */
    private Jet asActivation(Jet x) {
        Value at = apply(new Fixed(x.value()));
        Value result = x.order() == 0 ? at : apply(x);
        if (result instanceof Smooth smooth) {
            return smooth.jet();
        }
        double[] coefficients = new double[x.coefficients().length];
        Arrays.fill(coefficients, result instanceof Fault ? Double.NaN : 0);
        coefficients[0] = at.value();
        return Jet.ofCoefficients(x.variableCount(), x.order(), coefficients);
    }

    /** The curve as text, the same for either order of the operands of a sum or a product. */
    String formula() {
        return formula(end);
    }

    private String formula(Expr expr) {
        if (!(expr instanceof Step step)) {
            return Double.toString(((Expr.Constant) expr).value());
        }
        if (step.id == start.id) {
            return "x";
        }
        List<String> operands = Arrays.stream(step.operands).map(this::formula).toList();
        return switch (step.op) {
            case ADD -> operands.stream().sorted().collect(Collectors.joining(" + ", "(", ")"));
            case MULTIPLY -> operands.stream().sorted().collect(Collectors.joining(" * ", "(", ")"));
            case SUBTRACT -> "(" + String.join(" - ", operands) + ")";
            case DIVIDE -> "(" + String.join(" / ", operands) + ")";
            default -> step.op.label() + "(" + String.join(", ", operands) + ")";
        };
    }

    private static String spelling(UnaryOperator<Expr> function) {
        Expr x = new Tape(new Cost.Meter("spelling an activation")).input();
        return endingAt((Step) function.apply(x)).formula();
    }
}
