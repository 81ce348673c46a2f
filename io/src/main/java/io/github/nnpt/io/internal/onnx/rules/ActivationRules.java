package io.github.nnpt.io.internal.onnx.rules;

import static io.github.nnpt.io.internal.onnx.program.Expr.ONE;
import static io.github.nnpt.io.internal.onnx.program.Expr.ZERO;

import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Operators that apply one function to each element. */
final class ActivationRules {
    private ActivationRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "Sqrt", "Exp", "Log", "Erf", "Sin", "Cos", "Tan", "Asin", "Acos", "Atan", "Floor" ->
                primitive(operator);
            case "Sinh", "Cosh", "Tanh", "Asinh", "Acosh", "Atanh", "Sigmoid", "Softplus" -> primitive(operator);
            case "Neg" -> each(Expr::negate);
            case "Abs" -> each(Expr::abs);
            case "Reciprocal" -> each(ONE::dividedBy);
            case "Sign" -> each(x -> x.isNaN() ? x : x.greaterThan(ZERO).minus(ZERO.greaterThan(x)));
            case "Ceil" -> each(x -> x.negate().apply(Op.FLOOR).negate());
            case "Round" -> each(ActivationRules::round);
            case "Relu" -> each(Expr::relu);
            case "Mish" -> each(Expr::mish);
            case "Softsign" -> each(ActivationRules::softsign);
            case "HardSwish" ->
                each(x -> x.times(unitClip(x.dividedBy(Expr.of(6)).plus(0.5))));
            case "LeakyRelu" -> withAlpha(0.01f, (x, alpha) -> leaky(x, Expr.of(alpha)));
            case "Elu" -> withAlpha(1, Expr::elu);
            case "Celu" -> withAlpha(1, ActivationRules::celu);
            case "Swish" -> withAlpha(1, ActivationRules::swish);
            case "ThresholdedRelu" -> withAlpha(1, ActivationRules::thresholded);
            case "PRelu" -> ActivationRules::parametricRelu;
            case "Selu" -> ActivationRules::selu;
            case "HardSigmoid" -> ActivationRules::hardSigmoid;
            case "Shrink" -> ActivationRules::shrink;
            case "Gelu" -> ActivationRules::gelu;
            case "Clip" -> ActivationRules::clip;
            default -> null;
        };
    }

    static Single each(UnaryOperator<Expr> function) {
        return call -> call.map(call.input(0), function);
    }

    private static Single primitive(String operator) {
        Op op = Op.valueOf(operator.toUpperCase(Locale.ROOT));
        return each(x -> x.apply(op));
    }

    static Single withAlpha(float otherwise, BiFunction<Expr, Double, Expr> function) {
        return call -> {
            double alpha = call.real("alpha", otherwise);
            return call.map(call.input(0), x -> function.apply(x, alpha));
        };
    }

    static Expr swish(Expr x, double alpha) {
        return x.times(x.times(alpha).apply(Op.SIGMOID));
    }

    static Expr leaky(Expr x, Expr slope) {
        return x.greaterThan(ZERO).select(x, x.times(slope));
    }

    static Expr softsign(Expr x) {
        return x.dividedBy(x.abs().plus(1));
    }

    static Expr thresholded(Expr x, double alpha) {
        return x.greaterThan(Expr.of(alpha)).select(x, ZERO);
    }

    private static Expr celu(Expr x, double alpha) {
        Expr below = x.dividedBy(Expr.of(alpha)).apply(Op.EXP).plus(-1).times(alpha);
        return x.greaterThan(ZERO).select(x, below);
    }

    /** To the nearest integer, and a half to the even one. */
    private static Expr round(Expr x) {
        Expr shifted = x.plus(0.5);
        Expr up = shifted.apply(Op.FLOOR);
        return up.equalTo(shifted).select(up.times(0.5).apply(Op.FLOOR).times(2), up);
    }

    static Expr unitClip(Expr x) {
        return x.relu().min(ONE);
    }

    private static OnnxTensor parametricRelu(Call call) {
        OnnxTensor x = call.input(0);
        OnnxTensor slope = call.input(1);
        boolean perChannel = call.opset() < 7 && slope.rank() == 1 && x.rank() > 1;
        return call.zip(x, perChannel ? ArithmeticRules.aligned(slope, x, 1) : slope, ActivationRules::leaky);
    }

    private static OnnxTensor selu(Call call) {
        double alpha = call.real("alpha", call.opset() < 6 ? 1.6732f : 1.6732632f);
        double gamma = call.real("gamma", call.opset() < 6 ? 1.0507f : 1.050701f);
        return call.map(call.input(0), x -> x.elu(alpha).times(gamma));
    }

    private static OnnxTensor hardSigmoid(Call call) {
        double alpha = call.real("alpha", 0.2f);
        double beta = call.real("beta", 0.5f);
        return call.map(call.input(0), x -> unitClip(x.times(alpha).plus(beta)));
    }

    private static OnnxTensor shrink(Call call) {
        double bias = call.real("bias", 0);
        Expr edge = Expr.of(call.real("lambd", 0.5f));
        return call.map(
                call.input(0),
                x -> edge.negate()
                        .greaterThan(x)
                        .select(x.plus(bias), x.greaterThan(edge).select(x.plus(-bias), ZERO)));
    }

    private static OnnxTensor gelu(Call call) {
        String form = call.text("approximate", "none");
        Op op =
                switch (form) {
                    case "none" -> Op.GELU;
                    case "tanh" -> Op.GELU_TANH;
                    default -> throw Call.unsupported("approximation", form);
                };
        return call.map(call.input(0), x -> x.apply(op));
    }

    private static OnnxTensor clip(Call call) {
        OnnxTensor x = call.input(0);
        OnnxTensor raised =
                call.argument("min", 1).map(low -> call.zip(x, low, Expr::max)).orElse(x);
        return call.argument("max", 2)
                .map(high -> call.zip(raised, high, Expr::min))
                .orElse(raised);
    }
}
