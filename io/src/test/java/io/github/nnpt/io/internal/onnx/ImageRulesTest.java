package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static io.github.nnpt.io.internal.onnx.Reference.all;
import static io.github.nnpt.io.internal.onnx.Reference.assertComputes;
import static io.github.nnpt.io.internal.onnx.RuleCases.check;

import ai.onnx.proto.OnnxMl.AttributeProto;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values are worked out from the specification. */
class ImageRulesTest {
    private static String image(GraphBuilder g, String x) {
        return g.node("Reshape", x, g.ints(1, 1, 2, 3));
    }

    @Test
    void pools() {
        AttributeProto square = attribute("kernel_shape", dims(2, 2));
        AttributeProto left = attribute("pads", dims(0, 1, 0, 0));
        check((g, x) -> g.node("MaxPool", image(g, x), square), dims(1, 1, 1, 2), 5, 6);
        check((g, x) -> g.node("MaxPool", image(g, g.node("Neg", x)), square, left), dims(1, 1, 1, 3), -1, -1, -2);
        check((g, x) -> g.node("AveragePool", image(g, x), square, left), dims(1, 1, 1, 3), 2.5, 3, 4);
        check(
                (g, x) -> g.node("AveragePool", image(g, x), square, left, attribute("count_include_pad", 1)),
                dims(1, 1, 1, 3),
                1.25,
                3,
                4);
        check(
                (g, x) -> g.node(
                        "AveragePool",
                        image(g, x),
                        square,
                        attribute("strides", dims(2, 2)),
                        attribute("ceil_mode", 1),
                        attribute("count_include_pad", 1)),
                dims(1, 1, 1, 2),
                3,
                4.5);
        check((g, x) -> g.node("LpPool", image(g, x), square), dims(1, 1, 1, 2), Math.sqrt(46), Math.sqrt(74));
        check((g, x) -> g.node("GlobalMaxPool", image(g, x)), dims(1, 1, 1, 1), 6);
        check((g, x) -> g.node("GlobalLpPool", image(g, x), attribute("p", 1)), dims(1, 1, 1, 1), 21);
    }

    @Test
    void transposedConvolutionsAddTheirPatches() {
        BiFunction<GraphBuilder, String, String> rows = (g, x) -> g.node("Reshape", x, g.ints(1, 2, 3));
        check(
                (g, x) -> g.node(
                        "ConvTranspose", rows.apply(g, x), g.shaped(dims(2, 1, 2), 1, 10, 100, 0), g.vector(0.5)),
                dims(1, 1, 4),
                401.5,
                512.5,
                623.5,
                30.5);
        check(
                (g, x) -> g.node(
                        "ConvTranspose",
                        rows.apply(g, x),
                        g.shaped(dims(2, 1, 2), 1, 10, 100, 0),
                        attribute("group", 2),
                        attribute("strides", dims(2)),
                        attribute("pads", dims(1, 2))),
                dims(1, 2, 3),
                10,
                2,
                20,
                0,
                500,
                0);
    }

    @Test
    void theWeightsOfAConvolutionMayDependOnTheInputs() {
        GraphBuilder g = new GraphBuilder();
        String x = g.input("x", 1, 1, 2);
        assertComputes(
                g.outputs(g.node("Conv", x, x)).read(), v -> all(v[0].pow(2).add(v[1].pow(2))), 1, 2);
    }

    @Test
    void resizes() {
        check((g, x) -> g.node("Resize", x, "", g.vector(0.5, 2)), dims(1, 6), 1, 1, 2, 2, 3, 3);
        check(
                (g, x) -> g.node("Resize", x, "", "", g.ints(1, 6), attribute("mode", "linear")),
                dims(1, 6),
                2.5,
                2.75,
                3.25,
                3.75,
                4.25,
                4.5);
        check(
                (g, x) -> g.node(
                        "Resize",
                        x,
                        "",
                        "",
                        g.ints(1, 5),
                        attribute("mode", "linear"),
                        attribute("coordinate_transformation_mode", "align_corners")),
                dims(1, 5),
                1,
                1.5,
                2,
                2.5,
                3);
        // Halfway, the cubic's weights are -3/32, 19/32, 19/32 and -3/32.
        check(
                (g, x) -> g.node(
                        "Resize",
                        x,
                        "",
                        "",
                        g.ints(1, 2),
                        attribute("mode", "cubic"),
                        attribute("coordinate_transformation_mode", "asymmetric")),
                dims(1, 2),
                1,
                83.0 / 32);
        check(9, (g, x) -> g.node("Upsample", x, g.vector(2, 1)), dims(4, 3), 1, 2, 3, 1, 2, 3, 4, 5, 6, 4, 5, 6);
    }

    @ParameterizedTest
    @CsvSource({"edge,1,1,3,3", "reflect,3,2,2,1", "wrap,2,3,1,2"})
    void padsInEveryMode(String mode, double a, double b, double c, double d) {
        check(
                (g, x) -> g.node("Pad", x, g.ints(0, 2, -1, 2), attribute("mode", mode)),
                dims(1, 7),
                a,
                b,
                1,
                2,
                3,
                c,
                d);
    }

    @Test
    void movesDepthToSpaceAndBack() {
        Function<GraphBuilder, String> deep = g -> g.shaped(dims(1, 8, 1, 1), 0, 1, 2, 3, 4, 5, 6, 7);
        AttributeProto two = attribute("blocksize", 2);
        check((g, x) -> g.node("DepthToSpace", deep.apply(g), two), dims(1, 2, 2, 2), 0, 2, 4, 6, 1, 3, 5, 7);
        check(
                (g, x) -> g.node("DepthToSpace", deep.apply(g), two, attribute("mode", "CRD")),
                dims(1, 2, 2, 2),
                0,
                1,
                2,
                3,
                4,
                5,
                6,
                7);
        check(
                (g, x) -> g.node("SpaceToDepth", g.node("DepthToSpace", deep.apply(g), two), two),
                dims(1, 8, 1, 1),
                0,
                1,
                2,
                3,
                4,
                5,
                6,
                7);
    }

    @Test
    void normalisesGroups() {
        double z = Math.sqrt(1.5);
        AttributeProto groups = attribute("num_groups", 2);
        AttributeProto exact = attribute("epsilon", 0.0);
        check(
                18,
                (g, x) -> g.node(
                        "GroupNormalization",
                        g.node("Reshape", x, g.ints(1, 6)),
                        g.vector(1, 2),
                        g.vector(0, 5),
                        groups,
                        exact),
                dims(1, 6),
                -z,
                0,
                z,
                5 - 2 * z,
                5,
                5 + 2 * z);
        check(
                21,
                (g, x) -> g.node(
                        "GroupNormalization",
                        g.node("Reshape", x, g.ints(1, 6)),
                        g.vector(1, 2, 3, 4, 5, 6),
                        g.vector(0, 1, 0, 0, 0, 0),
                        groups,
                        exact),
                dims(1, 6),
                -z,
                1,
                3 * z,
                -4 * z,
                0,
                6 * z);
    }
}
