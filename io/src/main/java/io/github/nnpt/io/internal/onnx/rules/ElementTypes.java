package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.io.internal.array.NumberType;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the types of tensors change in a graph that is computed in double.
 *
 * <p>Narrow integers wrap around. And a shape or an index can hang on the rounding of a narrow float, as 10 × 0.7 is 7
 * only there. So a constant carries a twin that is rounded at every node, and the twin decides whatever is discrete.
 */
public final class ElementTypes {
    private static final int LARGEST_TWIN = 1 << 16;
    private static final Set<String> DISCRETE = Set.of("Floor", "Ceil", "Round", "Sign");
    private static final Set<String> CASTS = Set.of("Cast", "CastLike");
    private static final Set<String> WRAPPING = Set.of(
            "Add", "Sub", "Mul", "Neg", "Abs", "Pow", "MatMul", "Gemm", "Einsum", "ReduceSum", "ReduceProd", "CumSum");

    private ElementTypes() {}

    /** The outputs of a rule, with their types. */
    public static List<OnnxTensor> apply(String operator, OperatorRule rule, Call call) {
        List<OnnxTensor> inputs = call.givenInputs();
        List<OnnxTensor> results = typed(operator, rule, call);
        if (ControlRules.OPERATORS.contains(operator) || !areSmallConstants(inputs) || !areSmallConstants(results)) {
            return results;
        }
        List<OnnxTensor> twins =
                inputs.stream().anyMatch(OnnxTensor::hasTwin) ? typed(operator, rule, call.rounded()) : results;
        return IntStream.range(0, results.size())
                .mapToObj(k -> {
                    OnnxTensor exact = results.get(k);
                    OnnxTensor twin = twins.get(k);
                    return exact.kind() != Kind.REAL
                                    || DISCRETE.contains(operator)
                                    || !twin.shape().equals(exact.shape())
                            ? twin
                            : exact.withTwin(call.map(twin, x -> Expr.of(round(value(x), exact.type()))));
                })
                .toList();
    }

    private static boolean areSmallConstants(List<OnnxTensor> tensors) {
        return tensors.stream().allMatch(x -> x.isConstant() && x.size() <= LARGEST_TWIN);
    }

    /** A result whose rule names no type has that of the first input of its kind. */
    private static List<OnnxTensor> typed(String operator, OperatorRule rule, Call call) {
        return rule.outputs(call).stream()
                .map(y -> y.hasType()
                        ? y
                        : call.givenInputs().stream()
                                .filter(x -> x.kind() == y.kind())
                                .findFirst()
                                .map(x -> y.typed(x.type()))
                                .orElse(y))
                .map(y -> y.kind() == Kind.INTEGER && (CASTS.contains(operator) || WRAPPING.contains(operator))
                        ? wrapped(call, y, CASTS.contains(operator))
                        : y)
                .toList();
    }

    /** An integer input counts as a real number, which only a cast to a short or unsigned type wraps. */
    private static OnnxTensor wrapped(Call call, OnnxTensor y, boolean cast) {
        NumberType type = y.type();
        if (type == NumberType.INT64
                || (cast && call.input(0).type() == type && call.input(0).kind() == y.kind())) {
            return y;
        }
        boolean signed = type.compareTo(NumberType.UINT64) < 0;
        double period = Math.scalb(1.0, Byte.SIZE * type.bytes());
        double lowest = signed ? -period / 2 : 0;
        boolean wrapsReals = cast && type != NumberType.INT32;
        return call.map(y, x -> {
                    if (x instanceof Expr.Constant constant) {
                        double value = constant.value();
                        return value >= lowest && value < lowest + period ? x : Expr.of(type.decode((long) value));
                    }
                    Expr turns = x.plus(0.5 - lowest).dividedBy(Expr.of(period)).apply(Op.FLOOR);
                    return x.isStepwise() || wrapsReals ? x.minus(turns.times(period)) : x;
                })
                .typed(type);
    }

    private static double value(Expr constant) {
        return ((Expr.Constant) constant).value();
    }

    /** The nearest number of a float type, but for its overflow. */
    static double round(double x, NumberType type) {
        return switch (type) {
            case FLOAT32 -> (float) x;
            case FLOAT16 -> round(x, 10, -14);
            case BFLOAT16 -> round(x, 7, -126);
            default -> x;
        };
    }

    private static double round(double x, int fractionBits, int leastExponent) {
        int last = Math.max(Math.getExponent(x), leastExponent) - fractionBits;
        return Math.scalb(Math.rint(Math.scalb(x, -last)), last);
    }
}
