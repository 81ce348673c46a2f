package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static io.github.nnpt.io.internal.onnx.RuleCases.X;
import static io.github.nnpt.io.internal.onnx.RuleCases.check;

import ai.onnx.proto.OnnxMl.AttributeProto;
import io.github.nnpt.io.internal.onnx.RuleCases.Nodes;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operators that compute, on the input of {@link RuleCases}. */
class NumericRulesTest {
    @Test
    void broadcasts() {
        check((g, x) -> g.node("Sub", g.shaped(dims(2, 1), 10, 20), x), dims(2, 3), 9, 8, 7, 16, 15, 14);
        check(
                6,
                (g, x) -> g.node("Mul", x, g.vector(1, 10), attribute("broadcast", 1), attribute("axis", 0)),
                dims(2, 3),
                1,
                2,
                3,
                40,
                50,
                60);
        check((g, x) -> g.node("Sum", x, x, g.vector(1, 0, 0)), dims(2, 3), 3, 4, 6, 9, 10, 12);
        check((g, x) -> g.node("Mean", x, g.scalar(1)), dims(2, 3), 1, 1.5, 2, 2.5, 3, 3.5);
    }

    @ParameterizedTest
    @CsvSource({"Greater,000111", "Less,110000", "GreaterOrEqual,001111", "LessOrEqual,111000", "Equal,001000"})
    void compares(String operator, String truth) {
        check((g, x) -> g.node(operator, x, g.scalar(3)), dims(2, 3), digits(truth));
    }

    @ParameterizedTest
    @CsvSource({"And,001100", "Or,111111", "Xor,110011"})
    void combinesConditions(String operator, String truth) {
        Nodes both = (g, x) ->
                g.node(operator, g.node("Greater", x, g.scalar(2)), g.node("Not", g.node("Greater", x, g.scalar(4))));
        check(both, dims(2, 3), digits(truth));
    }

    private static double[] digits(String text) {
        return text.chars().mapToDouble(digit -> digit - '0').toArray();
    }

    @Test
    void multipliesMatrices() {
        check((g, x) -> g.node("MatMul", x, g.vector(1, 0, -1)), dims(2), -2, -2);
        check((g, x) -> g.node("MatMul", g.vector(1, 10), x), dims(3), 41, 52, 63);
        check((g, x) -> g.node("MatMul", x, g.node("Transpose", x)), dims(2, 2), 14, 32, 32, 77);
        check((g, x) -> g.node("MatMul", x, g.shaped(dims(2, 3, 1), 1, 0, 0, 0, 0, 1)), dims(2, 2, 1), 1, 4, 3, 6);
        check(
                (g, x) -> g.node(
                        "Gemm",
                        x,
                        g.shaped(dims(2, 1), 1, 10),
                        g.scalar(1),
                        attribute("transA", 1),
                        attribute("alpha", 2.0),
                        attribute("beta", 0.5)),
                dims(3, 1),
                82.5,
                104.5,
                126.5);
        check(
                (g, x) -> g.node(
                        "com.microsoft.FusedGemm",
                        x,
                        g.shaped(dims(3, 1), 3, -2, 0),
                        attribute("activation", "LeakyRelu"),
                        attribute("activation_alpha", 0.5)),
                dims(2, 1),
                -0.5,
                2);
        check((g, x) -> g.node("Einsum", x, x, attribute("equation", "...i,...i->...")), dims(2), 14, 77);
        check((g, x) -> g.node("Einsum", x, attribute("equation", "ji")), dims(3, 2), 1, 4, 2, 5, 3, 6);
        check((g, x) -> g.node("Einsum", g.vector(1, 10), x, attribute("equation", "i, ij")), dims(3), 41, 52, 63);
    }

    @Test
    void convolves() {
        check(conv(dims(1, 2, 2), attribute("group", 1)), dims(1, 1, 2), 5421, 6532);
        check(conv(dims(2, 1, 2), attribute("group", 2), attribute("dilations", dims(2))), dims(1, 2, 1), 31, 6400);
        check(
                conv(dims(1, 2, 2), attribute("pads", dims(1, 0)), attribute("strides", dims(2))),
                dims(1, 1, 2),
                4010,
                6532);
        check(conv(dims(1, 2, 2), attribute("auto_pad", "SAME_UPPER")), dims(1, 1, 3), 5421, 6532, 603);
    }

    /** Two channels of length 3, under weights that set each element in a digit of its own. */
    private static Nodes conv(long[] shape, Object... attributes) {
        return (g, x) -> {
            Stream<Object> inputs = Stream.of(g.node("Unsqueeze", x, g.ints(0)), g.shaped(shape, 1, 10, 100, 1000));
            return g.node(
                    "Conv", Stream.concat(inputs, Arrays.stream(attributes)).toArray());
        };
    }

    @Test
    void reduces() {
        check((g, x) -> g.node("ReduceSum", x, g.ints(-1)), dims(2, 1), 6, 15);
        check((g, x) -> g.node("ReduceSum", x, attribute("noop_with_empty_axes", 1)), dims(2, 3), X);
        check(
                11,
                (g, x) -> g.node("ReduceMean", x, attribute("axes", dims(0)), attribute("keepdims", 0)),
                dims(3),
                2.5,
                3.5,
                4.5);
        check((g, x) -> g.node("ReduceProd", x), dims(1, 1), 720);
        check((g, x) -> g.node("ReduceMax", x, g.ints(1)), dims(2, 1), 3, 6);
        check((g, x) -> g.node("ReduceMin", x, g.ints(1)), dims(2, 1), 1, 4);
        check((g, x) -> g.node("ReduceL1", g.node("Neg", x)), dims(1, 1), 21);
        check((g, x) -> g.node("ReduceL2", x), dims(1, 1), Math.sqrt(91));
        check((g, x) -> g.node("ReduceSumSquare", x), dims(1, 1), 91);
        check((g, x) -> g.node("ReduceLogSum", x), dims(1, 1), Math.log(21));
        check((g, x) -> g.node("ReduceLogSumExp", g.node("Log", x)), dims(1, 1), Math.log(21));
        check((g, x) -> g.node("GlobalAveragePool", g.node("Unsqueeze", x, g.ints(0))), dims(1, 2, 1), 2, 5);
        check(
                (g, x) -> g.node("CumSum", x, g.ints(1), attribute("reverse", 1), attribute("exclusive", 1)),
                dims(2, 3),
                5,
                3,
                0,
                11,
                6,
                0);
    }

    @Test
    void softmaxChangesItsMeaningOfAxisInOpset13() {
        Nodes softmax = (g, x) -> g.node("Softmax", g.node("Log", x), attribute("axis", 0));
        check(12, softmax, dims(2, 3), Arrays.stream(X).map(x -> x / 21).toArray());
        check(13, softmax, dims(2, 3), 1.0 / 5, 2.0 / 7, 3.0 / 9, 4.0 / 5, 5.0 / 7, 6.0 / 9);
    }

    @Test
    void normalises() {
        double edge = Math.sqrt(1.5);
        AttributeProto exact = attribute("epsilon", 0.0);
        check(
                (g, x) -> g.node("LpNormalization", x, attribute("p", 1)),
                dims(2, 3),
                1.0 / 6,
                2.0 / 6,
                0.5,
                4.0 / 15,
                5.0 / 15,
                0.4);
        check(
                (g, x) -> g.node(
                        "InstanceNormalization",
                        g.node("Unsqueeze", x, g.ints(0)),
                        g.vector(1, 2),
                        g.vector(0, 1),
                        exact),
                dims(1, 2, 3),
                -edge,
                0,
                edge,
                1 - 2 * edge,
                1,
                1 + 2 * edge);
        check(23, (g, x) -> g.node("RMSNormalization", g.vector(1, 7), g.scalar(10), exact), dims(2), 2, 14);
    }

    @Test
    void runsClassicalPipelines() {
        check(
                (g, x) -> g.node(
                        "ai.onnx.ml.Scaler",
                        x,
                        attribute("offset", new double[] {1, 2, 3}),
                        attribute("scale", new double[] {2})),
                dims(2, 3),
                0,
                0,
                0,
                6,
                6,
                6);
        check((g, x) -> g.node("ai.onnx.ml.Normalizer", x), dims(2, 3), 1.0 / 3, 2.0 / 3, 1, 4.0 / 6, 5.0 / 6, 1);
        check((g, x) -> g.node("ai.onnx.ml.ArrayFeatureExtractor", x, g.ints(2, 0)), dims(2, 2), 3, 1, 6, 4);
        check(
                (g, x) -> g.node("ai.onnx.ml.FeatureVectorizer", x, x, attribute("inputdimensions", dims(1, 4))),
                dims(2, 5),
                1,
                1,
                2,
                3,
                0,
                4,
                4,
                5,
                6,
                0);
        check(
                (g, x) -> g.node(
                        "ai.onnx.ml.LinearRegressor",
                        x,
                        attribute("targets", 2),
                        attribute("coefficients", new double[] {1, 1, 1, 0, 0, 1}),
                        attribute("intercepts", new double[] {0, 10})),
                dims(2, 2),
                6,
                13,
                15,
                16);
        check(
                (g, x) -> g.node(
                        "ai.onnx.ml.Imputer",
                        x,
                        attribute("imputed_value_floats", new double[] {9}),
                        attribute("replaced_value_float", 2.0)),
                dims(2, 3),
                1,
                9,
                3,
                4,
                5,
                6);
    }
}
