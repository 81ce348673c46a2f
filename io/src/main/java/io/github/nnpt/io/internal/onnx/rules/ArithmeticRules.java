package io.github.nnpt.io.internal.onnx.rules;

import static io.github.nnpt.io.internal.onnx.program.Expr.ONE;
import static io.github.nnpt.io.internal.onnx.program.Expr.ZERO;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.github.nnpt.io.internal.onnx.tensor.TensorReader;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Operators that combine tensors element by element, and casts. */
final class ArithmeticRules {
    private ArithmeticRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "Add" -> binary(Expr::plus);
            case "Sub" -> binary(Expr::minus);
            case "Mul" -> binary(Expr::times);
            case "Div" -> keepingIntegers(ArithmeticRules::divide);
            case "Pow" -> keepingIntegers(binary(Expr::pow));
            case "Mod" -> ArithmeticRules::remainder;
            case "Sum" -> call -> fold(call, Expr::plus);
            case "Min" -> call -> fold(call, Expr::min);
            case "Max" -> call -> fold(call, Expr::max);
            case "Mean" -> ArithmeticRules::mean;
            case "Greater" -> comparison(Expr::greaterThan);
            case "Less" -> comparison((a, b) -> b.greaterThan(a));
            case "GreaterOrEqual" -> comparison((a, b) -> a.greaterThan(b).select(ONE, a.equalTo(b)));
            case "LessOrEqual" -> comparison((a, b) -> b.greaterThan(a).select(ONE, a.equalTo(b)));
            case "Equal" -> comparison(Expr::equalTo);
            case "IsNaN" ->
                call -> call.map(call.input(0), ArithmeticRules::isNaN).as(Kind.BOOLEAN);
            case "IsInf" -> ArithmeticRules::isInfinite;
            case "And" -> test((a, b) -> a.select(b, ZERO));
            case "Or" -> test((a, b) -> a.select(ONE, b));
            case "Xor" -> test((a, b) -> a.select(b.not(), b));
            case "Not" -> ActivationRules.each(Expr::not);
            case "Where" -> ArithmeticRules::where;
            case "Cast" ->
                call -> cast(call, TensorReader.kind(call.integer("to"))).typed(TensorReader.type(call.integer("to")));
            case "CastLike" ->
                call -> cast(call, call.input(1).kind()).typed(call.input(1).type());
            case "DequantizeLinear" -> ArithmeticRules::dequantize;
            default -> null;
        };
    }

    private static Single binary(BinaryOperator<Expr> function) {
        return call -> {
            OnnxTensor a = call.input(0);
            OnnxTensor b = call.input(1);
            boolean namesAxis = call.opset() < 7 && call.attribute("axis").isPresent();
            return call.zip(a, namesAxis ? aligned(b, a, a.shape().axis(call.integer("axis"))) : b, function);
        };
    }

    /** Adds axes of size 1 to a tensor, so that its first axis broadcasts against this axis of the target. */
    static OnnxTensor aligned(OnnxTensor tensor, OnnxTensor target, int axis) {
        long[] ones = new long[Math.max(0, target.rank() - axis - tensor.rank())];
        Arrays.fill(ones, 1);
        return tensor.reshape(tensor.shape().followedBy(Dims.of(ones)));
    }

    private static Single test(BinaryOperator<Expr> predicate) {
        return call -> binary(predicate).output(call).as(Kind.BOOLEAN);
    }

    /** Integer inputs are held, since they would always lie on the kink of a comparison. */
    private static Single comparison(BinaryOperator<Expr> predicate) {
        return call -> test(call.input(0).kind() == Kind.INTEGER
                        ? (a, b) -> predicate.apply(a.held(), b.held())
                        : predicate)
                .output(call);
    }

    private static Expr isNaN(Expr x) {
        Expr held = x.held();
        return held.equalTo(held).not();
    }

    private static OnnxTensor isInfinite(Call call) {
        Expr low = Expr.of(call.integer("detect_negative", 1) != 0 ? Double.NEGATIVE_INFINITY : Double.NaN);
        Expr high = Expr.of(call.integer("detect_positive", 1) != 0 ? Double.POSITIVE_INFINITY : Double.NaN);
        return call.map(
                        call.input(0),
                        x -> x.held().equalTo(low).select(ONE, x.held().equalTo(high)))
                .as(Kind.BOOLEAN);
    }

    /** A division by an integer input stays a division of integers, so both sides are held. */
    private static OnnxTensor divide(Call call) {
        boolean whole = call.input(1).kind() == Kind.INTEGER && !call.input(1).isConstant();
        return binary(whole ? (a, b) -> a.held().dividedBy(b.held()) : Expr::dividedBy)
                .output(call);
    }

    private static Single keepingIntegers(Single rule) {
        return call -> whole(call, rule.output(call));
    }

    /** Truncates a result of an integer type, but not where it follows an integer input, which counts as real. */
    static OnnxTensor whole(Call call, OnnxTensor result) {
        return result.kind() == Kind.INTEGER ? call.map(result, x -> x.isStepwise() ? x.truncate() : x) : result;
    }

    /** The sign is that of the dividend with fmod, and otherwise that of the divisor. */
    private static OnnxTensor remainder(Call call) {
        return binary(call.flag("fmod") ? ArithmeticRules::fmod : ArithmeticRules::modulo)
                .output(call);
    }

    private static Expr modulo(Expr a, Expr b) {
        if (a instanceof Expr.Constant x && b instanceof Expr.Constant y && x.isExact() && y.isExact()) {
            double rest = x.value() % y.value();
            return rest * y.value() < 0 ? b.plus(rest) : Expr.of(rest);
        }
        return a.minus(a.dividedBy(b).apply(Op.FLOOR).times(b));
    }

    /** A quotient can round up to a whole number, as 1/0.1 does. The divisor in two halves shows that. */
    private static Expr fmod(Expr a, Expr b) {
        if (!(b instanceof Expr.Constant divisor)) {
            return a.minus(a.dividedBy(b).truncate().times(b));
        }
        double size = Math.abs(divisor.value());
        if (a instanceof Expr.Constant dividend && dividend.isExact() && divisor.isExact()) {
            return Expr.of(dividend.value() % size);
        }
        if (Double.isInfinite(size)) {
            return a;
        }
        double head = Double.longBitsToDouble(Double.doubleToLongBits(size) & (-1L << 27));
        UnaryOperator<Expr> positive = x -> {
            Expr quotient = x.dividedBy(Expr.of(size)).apply(Op.FLOOR);
            Expr rest = x.minus(quotient.times(head)).minus(quotient.times(size - head));
            return ZERO.greaterThan(rest).select(rest.plus(size), rest);
        };
        return ZERO.greaterThan(a).select(positive.apply(a.negate()).negate(), positive.apply(a));
    }

    /** The scale and the zero point are one number, one for each slice along an axis, or one for each block. */
    private static OnnxTensor dequantize(Call call) {
        OnnxTensor zero = call.optionalInput(2).orElse(OnnxTensor.scalar(0));
        OnnxTensor centered = call.zip(call.input(0).as(Kind.REAL), spread(call, zero), Expr::minus);
        return call.zip(centered, spread(call, call.input(1)), Expr::times)
                .reshape(call.input(0).shape());
    }

    private static OnnxTensor spread(Call call, OnnxTensor parameter) {
        if (parameter.size() == 1) {
            return parameter.reshape(Dims.SCALAR);
        }
        OnnxTensor x = call.input(0);
        int axis = x.shape().axis(call.integer("axis", 1));
        long block = call.integer("block_size", 0);
        if (block <= 0) {
            return aligned(parameter, x, axis);
        }
        OnnxTensor blocks = parameter.reshape(x.shape().with(axis, (x.shape().dim(axis) - 1) / block + 1));
        return call.generate(Kind.REAL, x.shape(), at -> {
            at[axis] = (int) (at[axis] / block);
            return blocks.at(at);
        });
    }

    private static OnnxTensor fold(Call call, BinaryOperator<Expr> function) {
        return call.inputs().stream().reduce((a, b) -> call.zip(a, b, function)).orElseThrow();
    }

    private static OnnxTensor mean(Call call) {
        Expr count = Expr.of(call.inputs().size());
        return call.map(fold(call, Expr::plus), sum -> sum.dividedBy(count));
    }

    private static OnnxTensor where(Call call) {
        OnnxTensor condition = call.input(0);
        OnnxTensor a = call.input(1);
        OnnxTensor b = call.input(2);
        Require.that(condition.kind() == Kind.BOOLEAN, "its condition must be boolean");
        Dims shape = condition.shape().broadcast(a.shape()).broadcast(b.shape());
        return call.generate(a.kind(), shape, at -> condition.at(at).select(a.at(at), b.at(at)));
    }

    /** A cast between float types does not round: the whole graph is computed in double. */
    private static OnnxTensor cast(Call call, Kind kind) {
        OnnxTensor x = call.input(0);
        if (kind == Kind.BOOLEAN && x.kind() != Kind.BOOLEAN) {
            return call.map(
                            x,
                            number -> (x.kind() == Kind.INTEGER ? number.held() : number)
                                    .equalTo(ZERO)
                                    .not())
                    .as(kind);
        }
        return (kind == Kind.INTEGER && x.kind() == Kind.REAL ? call.map(x, Expr::truncate) : x).as(kind);
    }
}
