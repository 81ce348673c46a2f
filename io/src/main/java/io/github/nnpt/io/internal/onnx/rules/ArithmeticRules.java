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
            case "Div" -> keepingIntegers(binary(Expr::dividedBy));
            case "Pow" -> keepingIntegers(binary(Expr::pow));
            case "Mod" -> ArithmeticRules::remainder;
            case "Sum" -> call -> fold(call, Expr::plus);
            case "Min" -> call -> fold(call, Expr::min);
            case "Max" -> call -> fold(call, Expr::max);
            case "Mean" -> ArithmeticRules::mean;
            case "Greater" -> test(Expr::greaterThan);
            case "Less" -> test((a, b) -> b.greaterThan(a));
            case "GreaterOrEqual" -> test((a, b) -> b.greaterThan(a).not());
            case "LessOrEqual" -> test((a, b) -> a.greaterThan(b).not());
            case "Equal" -> test(Expr::equalTo);
            case "And" -> test((a, b) -> a.select(b, ZERO));
            case "Or" -> test((a, b) -> a.select(ONE, b));
            case "Xor" -> test((a, b) -> a.select(b.not(), b));
            case "Not" -> ActivationRules.each(Expr::not);
            case "Where" -> ArithmeticRules::where;
            case "Cast" -> call -> cast(call, TensorReader.kind(call.integer("to")));
            case "CastLike" -> call -> cast(call, call.input(1).kind());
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

    private static Single keepingIntegers(Single rule) {
        return call -> {
            OnnxTensor result = rule.output(call);
            return result.kind() == Kind.INTEGER ? call.map(result, Expr::truncate) : result;
        };
    }

    private static OnnxTensor remainder(Call call) {
        UnaryOperator<Expr> round = call.flag("fmod") ? Expr::truncate : x -> x.apply(Op.FLOOR);
        return binary((a, b) -> a.minus(round.apply(a.dividedBy(b)).times(b))).output(call);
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
            return call.map(x, number -> number.equalTo(ZERO).not()).as(kind);
        }
        return (kind == Kind.INTEGER && x.kind() == Kind.REAL ? call.map(x, Expr::truncate) : x).as(kind);
    }
}
