package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.Rule.Single;
import io.github.nnpt.io.internal.onnx.Tensor.Kind;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Operators outside the default domain. */
final class ExtensionRules {
    private ExtensionRules() {}

    /** The domain ai.onnx.ml, in which scikit-learn's pipelines are written. */
    static @Nullable Single findClassical(String operator) {
        return switch (operator) {
            case "Scaler" -> ExtensionRules::scaler;
            case "Normalizer" -> ExtensionRules::normalizer;
            case "FeatureVectorizer" -> ExtensionRules::featureVectorizer;
            case "ArrayFeatureExtractor" -> ExtensionRules::featureExtractor;
            case "LinearRegressor" -> ExtensionRules::linearRegressor;
            case "Imputer" -> ExtensionRules::imputer;
            case "ZipMap" -> call -> call.input(0);
            default -> null;
        };
    }

    /** The domain com.microsoft, into which ONNX Runtime's optimiser fuses nodes. */
    static @Nullable Single findFused(String operator) {
        return switch (operator) {
            case "Gelu", "BiasGelu" -> call -> afterBias(call, Op.GELU);
            case "FastGelu" -> call -> afterBias(call, Op.GELU_TANH);
            case "QuickGelu" -> ActivationRules.withAlpha(1.702f, ActivationRules::swish);
            case "FusedGemm" -> ExtensionRules::fusedGemm;
            default -> null;
        };
    }

    private static Tensor scaler(Call call) {
        Tensor x = call.input(0).as(Kind.REAL);
        Tensor centered = call.zip(x, call.attribute("offset").orElse(Tensor.scalar(0)), Expr::minus);
        return call.zip(centered, call.attribute("scale").orElse(Tensor.scalar(1)), Expr::times);
    }

    private static Tensor normalizer(Call call) {
        String name = call.text("norm", "MAX");
        Function<Expr[], Expr> norm =
                switch (name) {
                    case "MAX" -> ReductionRules::max;
                    case "L1" -> ReductionRules::sumOfSizes;
                    case "L2" -> ReductionRules::length;
                    default -> throw Call.unsupported("norm", name);
                };
        return Lanes.along(call, call.input(0).as(Kind.REAL), -1)
                .map(lane -> ReductionRules.dividedBy(lane, norm.apply(lane)));
    }

    /** A row for each sample. A vector is one sample. */
    private static Tensor samples(Tensor x) {
        Shape features = x.shape().axes(x.rank() < 2 ? 0 : 1, x.rank());
        return x.reshape(Shape.of(x.rank() < 2 ? 1 : x.shape().dim(0), features.size()));
    }

    /** Each input is cut, or filled with zeros, to its stated width. */
    private static Tensor featureVectorizer(Call call) {
        List<Tensor> inputs =
                call.inputs().stream().map(ExtensionRules::samples).toList();
        long[] widths = call.integers("inputdimensions").orElseThrow(() -> Call.missing("inputdimensions"));
        Require.that(widths.length == inputs.size(), "it has %d widths for %d inputs", widths.length, inputs.size());
        List<Tensor> parts = IntStream.range(0, widths.length)
                .mapToObj(k -> IndexRules.pad(
                        call,
                        inputs.get(k),
                        1,
                        0,
                        widths[k] - inputs.get(k).shape().dim(1),
                        Expr.ZERO))
                .toList();
        return IndexRules.concat(call, parts, 1).as(Kind.REAL);
    }

    private static Tensor featureExtractor(Call call) {
        Tensor x = call.input(0);
        Tensor indices = call.input(1);
        return GatherRules.gather(call, x.rank() < 2 ? samples(x) : x, indices.reshape(Shape.of(indices.size())), -1);
    }

    private static Tensor linearRegressor(Call call) {
        String transform = call.text("post_transform", "NONE");
        if (!transform.equals("NONE")) {
            throw Call.unsupported("post_transform", transform);
        }
        Tensor x = samples(call.input(0)).as(Kind.REAL);
        Tensor weights = call.attribute("coefficients")
                .orElseThrow(() -> Call.missing("coefficients"))
                .reshape(Shape.of(call.integer("targets", 1), x.shape().dim(1)));
        Tensor intercepts = call.attribute("intercepts").orElse(Tensor.scalar(0));
        return call.zip(MatrixRules.timesTransposed(call, x, weights), intercepts, Expr::plus);
    }

    /** A point has no NaN, so the usual imputer changes nothing. */
    private static Tensor imputer(Call call) {
        Expr missing = Expr.of(call.real("replaced_value_float", 0));
        Tensor imputed = call.attribute("imputed_value_floats").orElseThrow(() -> Call.missing("imputed_value_floats"));
        return missing.equals(Expr.of(Double.NaN))
                ? call.input(0)
                : call.zip(
                        call.input(0), imputed, (x, other) -> x.equalTo(missing).select(other, x));
    }

    private static Tensor afterBias(Call call, Op function) {
        Tensor bias = call.optionalInput(1).orElse(Tensor.scalar(0));
        return call.zip(call.input(0), bias, (x, b) -> x.plus(b).apply(function));
    }

    /** The activation's attributes are the node's, with "activation_" before their names. */
    private static Tensor fusedGemm(Call call) {
        String name = call.text("activation", "");
        Single activation = ActivationRules.find(name);
        if (activation == null) {
            throw Call.unsupported("activation", name);
        }
        return activation.output(call.nested(MatrixRules.gemm(call), "activation_"));
    }
}
