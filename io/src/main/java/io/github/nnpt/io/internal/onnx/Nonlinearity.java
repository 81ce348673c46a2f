package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An activation in primitives, for the formats that name one.
 *
 * @param name without its parameters, as {@code leaky-relu}
 */
public record Nonlinearity(String name, UnaryOperator<Expr> function) {
    private static final double SELU_ALPHA = 1.6732632423543772;
    private static final double SELU_SCALE = 1.0507009873554805;

    /** By PyTorch's definition, with its parameters in its order. Those that are left out have its defaults. */
    public static Option<Nonlinearity> named(String name, double... parameters) {
        return Option.of(function(name, parameters)).map(function -> new Nonlinearity(name, function));
    }

    /** None for a function of a user's own. */
    public static Option<Nonlinearity> of(Activation activation) {
        return Activation.builtIn().contains(activation)
                ? named(activation.name())
                : ActivationFormula.behind(activation).map(ActivationFormula::nonlinearity);
    }

    private static @Nullable UnaryOperator<Expr> function(String name, double[] given) {
        DoubleUnaryOperator first = otherwise -> given.length > 0 ? given[0] : otherwise;
        DoubleUnaryOperator second = otherwise -> given.length > 1 ? given[1] : otherwise;
        return switch (name) {
            case "identity" -> x -> x;
            case "tanh", "sigmoid", "sin", "cos", "exp", "gelu", "gelu-tanh" -> {
                Op op = Op.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
                yield x -> x.apply(op);
            }
            case "relu" -> Expr::relu;
            case "mish" -> Expr::mish;
            case "silu" -> x -> x.times(x.apply(Op.SIGMOID));
            case "elu" -> x -> x.elu(first.applyAsDouble(1));
            case "selu" -> x -> x.elu(SELU_ALPHA).times(SELU_SCALE);
            case "celu" ->
                x -> x.dividedBy(Expr.of(first.applyAsDouble(1))).elu(1).times(first.applyAsDouble(1));
            case "leaky-relu" -> x -> x.greaterThan(Expr.ZERO).select(x, x.times(first.applyAsDouble(0.01)));
            case "softplus" -> x -> softplus(x, first.applyAsDouble(1), second.applyAsDouble(Double.POSITIVE_INFINITY));
            case "softsign" -> x -> x.dividedBy(x.abs().plus(1));
            case "log-sigmoid" -> x -> x.negate().apply(Op.SOFTPLUS).negate();
            case "tanhshrink" -> x -> x.minus(x.apply(Op.TANH));
            case "hardtanh" -> x -> clip(x, first.applyAsDouble(-1), second.applyAsDouble(1));
            case "relu6" -> x -> clip(x, 0, 6);
            case "hardsigmoid" -> x -> hardSigmoid(x, first.applyAsDouble(6));
            case "hardswish" -> x -> x.times(hardSigmoid(x, 6));
            default -> null;
        };
    }

    /** PyTorch's is the identity beyond a threshold. */
    private static Expr softplus(Expr x, double beta, double threshold) {
        Expr scaled = x.times(beta);
        Expr soft = scaled.apply(Op.SOFTPLUS).dividedBy(Expr.of(beta));
        return Double.isInfinite(threshold)
                ? soft
                : scaled.greaterThan(Expr.of(threshold)).select(x, soft);
    }

    private static Expr hardSigmoid(Expr x, double width) {
        return clip(x.dividedBy(Expr.of(width)).plus(0.5), 0, 1);
    }

    private static Expr clip(Expr x, double low, double high) {
        return x.max(Expr.of(low)).min(Expr.of(high));
    }
}
