package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.flow.Flow;
import io.github.nnpt.ad.internal.flow.Profile;
import io.github.nnpt.ad.internal.flow.Profiles;
import io.github.nnpt.ad.internal.rules.Composition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each primitive on flows. The switch has no default, so a new primitive does not compile until it is here. */
final class StepFlows {
    private static final int HIGHEST_MULTIPLIED_POWER = 8;

    private StepFlows() {}

    /** Where a chain of functions needs the recurrences of jets, it goes number by number. */
    static Profile profile(Curve curve) {
        Profile inBlocks = Profiles.spelled(x -> replay(curve.end(), new HashMap<>(Map.of(curve.start(), x))));
        return (x, order) -> (order < Composition.LOSSY_ORDER
                        ? inBlocks
                        : Profiles.of(curve.activation(curve.formula())))
                .coefficients(x, order);
    }

    private static Flow replay(Expr expr, Map<Step, Flow> known) {
        if (!(expr instanceof Step step)) {
            return Flow.constant(((Expr.Constant) expr).value());
        }
        Flow flow = known.get(step);
        if (flow == null) {
            flow = apply(
                    step,
                    Arrays.stream(step.operands)
                            .map(operand -> replay(operand, known))
                            .toList());
            known.put(step, flow);
        }
        return flow;
    }

    static Flow apply(Step step, List<Flow> operands) {
        Flow a = operands.get(0);
        Flow b = operands.get(operands.size() - 1);
        return switch (step.op) {
            case INPUT, DENSE, ROW -> throw new IllegalStateException(step.op + " does not go entry by entry");
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.dividedBy(b);
            case POWER ->
                step.operands[1] instanceof Expr.Constant exponent && b.width() == 1
                        ? power(a, exponent.value())
                        : a.apply(Profiles.LOG).times(b).apply(Profiles.EXP);
            case HYPOT -> hypot(a, b);
            case GREATER -> a.minus(b).apply(Profiles.positive(step.hasMovingOperand()));
            case EQUAL -> a.minus(b).apply(Profiles.zero(step.hasMovingOperand()));
            case FLOOR -> a.apply(Profiles.floor(step.hasMovingOperand()));
            case WHERE ->
                isMask(step.operands[0])
                        ? a.select(operands.get(1), b)
                        : a.apply(Profiles.zero(false)).select(b, operands.get(1));
            case FREEZE -> a.apply(Profiles.FROZEN);
            case SQRT -> a.apply(Profiles.SQRT);
            case EXP -> a.apply(Profiles.EXP);
            case LOG -> a.apply(Profiles.LOG);
            case SIN -> a.apply(Profiles.SIN);
            case COS -> a.apply(Profiles.COS);
            case TANH -> a.apply(Profiles.TANH);
            case ERF -> a.apply(Profiles.ERF);
            case SIGMOID -> a.apply(Profiles.LOGISTIC);
            case SOFTPLUS -> a.apply(Profiles.of(Activation.SOFTPLUS));
            case GELU -> a.apply(Profiles.of(Activation.GELU));
            case GELU_TANH -> a.apply(Profiles.of(Activation.GELU_TANH));
            case LOG1P, TAN, ASIN, ACOS, ATAN, SINH, COSH, ASINH, ACOSH, ATANH ->
                a.apply(Profiles.of(Activation.of(step.op.label(), step.op::apply)));
        };
    }

    private static boolean isMask(Expr condition) {
        return condition instanceof Step step && (step.op == Op.GREATER || step.op == Op.EQUAL);
    }

    /** On a frozen scale, so that no square overflows. */
    private static Flow hypot(Flow a, Flow b) {
        Flow scale = size(a).plus(size(b)).plus(Flow.constant(Double.MIN_NORMAL));
        Flow x = a.dividedBy(scale);
        Flow y = b.dividedBy(scale);
        return x.times(x).plus(y.times(y)).apply(Profiles.SQRT).times(scale);
    }

    private static Flow size(Flow x) {
        Flow frozen = x.apply(Profiles.FROZEN);
        return frozen.apply(Profiles.positive(false))
                .select(frozen, Flow.constant(0).minus(frozen));
    }

    private static Flow power(Flow x, double exponent) {
        if (exponent == Math.rint(exponent) && exponent >= 1 && exponent <= HIGHEST_MULTIPLIED_POWER) {
            return exponent == 1 ? x : power(x, exponent - 1).times(x);
        }
        return x.apply(Profiles.of(Activation.of("power", base -> base.pow(exponent))));
    }
}
