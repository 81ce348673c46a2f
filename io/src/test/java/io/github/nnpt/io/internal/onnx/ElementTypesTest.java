package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static io.github.nnpt.io.internal.onnx.Reference.all;
import static io.github.nnpt.io.internal.onnx.Reference.assertComputes;
import static io.github.nnpt.io.internal.onnx.RuleCases.check;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integers, narrow floats and NaN, against the specification and NumPy. */
class ElementTypesTest {
    private final GraphBuilder g = new GraphBuilder();

    private static String cast(GraphBuilder g, String x, DataType type) {
        return g.node("Cast", x, attribute("to", type.getNumber()));
    }

    @Test
    void floatsDecideWhatIsDiscreteInTheirOwnPrecision() {
        RuleCases.Nodes seven = (g, x) -> g.node("Mul", cast(g, g.ints(10), DataType.FLOAT), g.single(0.7f));
        check((g, x) -> cast(g, g.node("Identity", seven.on(g, x)), DataType.INT64), dims(1), 7);
        check((g, x) -> g.node("Floor", seven.on(g, x)), dims(1), 7);
        check((g, x) -> g.node("Less", seven.on(g, x), g.single(7)), dims(1), 0);
        check((g, x) -> cast(g, cast(g, g.vector(2049), DataType.FLOAT16), DataType.INT64), dims(1), 2048);
        check((g, x) -> g.node("Size", g.node("Range", g.single(0), g.single(0.3f), g.single(0.1f))), dims(), 3);
        check(seven, dims(1), 10 * (double) 0.7f);
    }

    @Test
    void anIntegerInputCountsAsReal() {
        String n = g.input("n", DataType.INT64, 1);
        g.outputs(g.node("Pow", n, g.ints(2)), g.node("Div", n, g.ints(2)), cast(g, n, DataType.INT32));
        assertComputes(g.read(), x -> all(x[0].pow(2), x[0].divide(2), x[0]), 1.5);
    }

    @Test
    void anIntegerInputIsHeldAsAnIndex() {
        String x = g.input("x", 2);
        String n = g.input("n", DataType.INT64);
        String row = g.node("Gather", g.matrix(new double[] {1, 2}, new double[] {3, 4}), n);
        String added = g.node(
                "ScatterElements", x, g.node("Reshape", n, g.ints(1)), g.vector(10), attribute("reduction", "add"));
        OnnxModel model = g.outputs(g.node("Mul", added, row), g.node("Gather", x, n), g.node("Equal", n, g.ints(1)))
                .read();
        assertComputes(
                model, v -> all(v[0].multiply(3), v[1].add(10).multiply(4), v[1], v[0].createConstant(1)), 5, 6, 1);
        assertComputes(model, v -> all(v[0].add(10), v[1].multiply(2), v[0], v[0].createConstant(0)), 5, 6, -2);
        for (double index : new double[] {2, 0.5}) {
            assertThatThrownBy(() -> model.expand(new double[] {5, 6, index}, 1))
                    .hasMessageContaining("no finite value");
        }
    }

    @Test
    void integersTruncateAndWrap() {
        check((g, x) -> g.node("ReduceMean", cast(g, x, DataType.INT32)), dims(1, 1), 3);
        check((g, x) -> cast(g, g.ints(200, -129, Long.MAX_VALUE), DataType.INT8), dims(3), -56, 127, -1);
        check(
                (g, x) -> cast(g, cast(g, g.node("Mul", x, g.scalar(-100)), DataType.INT64), DataType.UINT8),
                dims(2, 3),
                156,
                56,
                212,
                112,
                12,
                168);
        check(
                (g, x) -> g.node("Add", cast(g, g.ints(200), DataType.UINT8), cast(g, g.ints(100), DataType.UINT8)),
                dims(1),
                44);
    }

    @Test
    void fmodIsExact() {
        AttributeProto fmod = attribute("fmod", 1);
        check(
                (g, x) -> g.node("Mod", g.vector(1, -1e17, 5), g.vector(0.1, 7, Double.POSITIVE_INFINITY), fmod),
                dims(3),
                0.1,
                -5,
                5);
        check(
                (g, x) -> g.node("Mod", g.node("Neg", x), g.scalar(0.1), fmod),
                dims(2, 3),
                -0.1,
                -0.1,
                -0.1,
                -0.1,
                -0.1,
                -0.1);
        assertComputes(
                g.outputs(g.node("Mod", g.input("x", 2), g.scalar(-2), fmod)).read(),
                x -> all(x[0], x[1].add(2)),
                0,
                -3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Greater", "GreaterOrEqual", "Less", "LessOrEqual", "Equal"})
    void everyComparisonWithNaNIsFalse(String operator) {
        check((g, x) -> g.node(operator, x, g.scalar(Double.NaN)), dims(2, 3), 0, 0, 0, 0, 0, 0);
        check((g, x) -> g.node(operator, g.scalar(Double.NaN), g.scalar(1)), dims(), 0);
    }

    @Test
    void findsNaNAndInfinities() {
        Function<GraphBuilder, String> odd =
                g -> g.vector(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
        check((g, x) -> g.node("IsNaN", g.node("Max", odd.apply(g), g.scalar(0))), dims(4), 1, 0, 0, 0);
        check((g, x) -> g.node("IsInf", odd.apply(g), attribute("detect_negative", 0)), dims(4), 0, 0, 1, 0);
        String x = g.input("x", 1);
        assertComputes(
                g.outputs(g.node("Where", g.node("IsNaN", x), g.scalar(0), x)).read(), v -> v, 2);
    }

    @Test
    void seluHadShorterDefaults() {
        check(5, (g, x) -> g.node("Selu", g.scalar(-1)), dims(), (double) 1.0507f * 1.6732f * Math.expm1(-1));
    }

    @Test
    void scattersReduce() {
        check(
                (g, x) -> g.node(
                        "ScatterND",
                        x,
                        g.indices(dims(2, 2), 0, 1, 0, 1),
                        g.vector(10, 20),
                        attribute("reduction", "add")),
                dims(2, 3),
                1,
                32,
                3,
                4,
                5,
                6);
        check(
                (g, x) -> g.node(
                        "ScatterElements",
                        x,
                        g.indices(dims(2, 1), 2, 0),
                        g.shaped(dims(2, 1), 2, 3),
                        attribute("axis", 1),
                        attribute("reduction", "mul")),
                dims(2, 3),
                1,
                2,
                6,
                12,
                5,
                6);
        check((g, x) -> g.node("GatherND", x, g.indices(dims(2, 1), 2, 0), attribute("batch_dims", 1)), dims(2), 3, 4);
    }

    @Test
    void makesTablesOfZerosAndOnesAndDequantises() {
        check((g, x) -> g.node("EyeLike", x, attribute("k", 1)), dims(2, 3), 0, 1, 0, 0, 0, 1);
        check((g, x) -> g.node("OneHot", g.ints(1, -1), g.ints(3), g.vector(5, 7)), dims(2, 3), 5, 7, 5, 5, 5, 7);
        check(
                (g, x) -> g.node(
                        "DequantizeLinear",
                        g.indices(dims(2, 2), 1, 2, 3, 4),
                        g.vector(0.5, 2),
                        g.ints(1, -1),
                        attribute("axis", 0)),
                dims(2, 2),
                0,
                0.5,
                8,
                10);
    }
}
