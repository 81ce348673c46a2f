package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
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

    private static OnnxTensor scaler(Call call) {
        OnnxTensor x = call.input(0).as(Kind.REAL);
        OnnxTensor centered = call.zip(x, call.attribute("offset").orElse(OnnxTensor.scalar(0)), Expr::minus);
        return call.zip(centered, call.attribute("scale").orElse(OnnxTensor.scalar(1)), Expr::times);
    }

    private static OnnxTensor normalizer(Call call) {
        String name = call.text("norm", "MAX");
        Function<Expr[], Expr> norm =
                switch (name) {
                    case "MAX" -> ReductionRules::max;
                    case "L1" -> ReductionRules::sumOfSizes;
                    case "L2" -> ReductionRules::length;
                    default -> throw Call.unsupported("norm", name);
                };
        return Lanes.along(call, call.input(0).as(Kind.REAL), -1).map(lane -> Tails.normalized(lane, norm));
    }

    /** A row for each sample. A vector is one sample. */
    private static OnnxTensor samples(OnnxTensor x) {
        Dims features = x.shape().axes(x.rank() < 2 ? 0 : 1, x.rank());
        return x.reshape(Dims.of(x.rank() < 2 ? 1 : x.shape().dim(0), features.size()));
    }

    /** Each input is cut, or filled with zeros, to its stated width. */
    private static OnnxTensor featureVectorizer(Call call) {
        List<OnnxTensor> inputs =
                call.inputs().stream().map(ExtensionRules::samples).toList();
        long[] widths = call.integers("inputdimensions").orElseThrow(() -> Call.missing("inputdimensions"));
        Require.that(widths.length == inputs.size(), "it has %d widths for %d inputs", widths.length, inputs.size());
        List<OnnxTensor> parts = IntStream.range(0, widths.length)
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

    private static OnnxTensor featureExtractor(Call call) {
        OnnxTensor x = call.input(0);
        OnnxTensor indices = call.input(1);
        return GatherRules.gather(call, x.rank() < 2 ? samples(x) : x, indices.reshape(Dims.of(indices.size())), -1);
    }

    private static OnnxTensor linearRegressor(Call call) {
        String transform = call.text("post_transform", "NONE");
        if (!transform.equals("NONE")) {
            throw Call.unsupported("post_transform", transform);
        }
        OnnxTensor x = samples(call.input(0)).as(Kind.REAL);
        OnnxTensor weights = call.attribute("coefficients")
                .orElseThrow(() -> Call.missing("coefficients"))
                .reshape(Dims.of(call.integer("targets", 1), x.shape().dim(1)));
        OnnxTensor intercepts = call.attribute("intercepts").orElse(OnnxTensor.scalar(0));
        return call.zip(MatrixRules.timesTransposed(call, x, weights), intercepts, Expr::plus);
    }

    /** A point has no NaN, so the usual imputer changes nothing. */
    private static OnnxTensor imputer(Call call) {
        Expr missing = Expr.of(call.real("replaced_value_float", 0));
        OnnxTensor imputed =
                call.attribute("imputed_value_floats").orElseThrow(() -> Call.missing("imputed_value_floats"));
        return missing.equals(Expr.of(Double.NaN))
                ? call.input(0)
                : call.zip(
                        call.input(0), imputed, (x, other) -> x.equalTo(missing).select(other, x));
    }

    private static OnnxTensor afterBias(Call call, Op function) {
        OnnxTensor bias = call.optionalInput(1).orElse(OnnxTensor.scalar(0));
        return call.zip(call.input(0), bias, (x, b) -> x.plus(b).apply(function));
    }

    /** The activation's attributes are the node's, with "activation_" before their names. */
    private static OnnxTensor fusedGemm(Call call) {
        String name = call.text("activation", "");
        Single activation = ActivationRules.find(name);
        if (activation == null) {
            throw Call.unsupported("activation", name);
        }
        return activation.output(call.nested(MatrixRules.gemm(call), "activation_"));
    }
}
