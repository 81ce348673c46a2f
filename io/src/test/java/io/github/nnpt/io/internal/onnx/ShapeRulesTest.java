package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static io.github.nnpt.io.internal.onnx.RuleCases.X;
import static io.github.nnpt.io.internal.onnx.RuleCases.check;

import io.github.nnpt.io.internal.onnx.RuleCases.Nodes;
import org.junit.jupiter.api.Test;

/** Operators that move elements, on the input of {@link RuleCases}. */
class ShapeRulesTest {
    @Test
    void reshapes() {
        check((g, x) -> g.node("Reshape", x, g.ints(0, -1, 1)), dims(2, 3, 1), X);
        check(4, (g, x) -> g.node("Reshape", x, attribute("shape", dims(-1))), dims(6), X);
        check((g, x) -> g.node("Flatten", x, attribute("axis", 0)), dims(1, 6), X);
        check((g, x) -> g.node("Flatten", x, attribute("axis", 2)), dims(6, 1), X);
        check((g, x) -> g.node("Flatten", x, attribute("axis", -1)), dims(2, 3), X);
        check((g, x) -> g.node("Unsqueeze", x, g.ints(-1, 0)), dims(1, 2, 3, 1), X);
        check(11, (g, x) -> g.node("Unsqueeze", x, attribute("axes", dims(1))), dims(2, 1, 3), X);
        check((g, x) -> g.node("Squeeze", g.node("Unsqueeze", x, g.ints(0, 2))), dims(2, 3), X);
        check((g, x) -> g.node("Squeeze", g.node("Unsqueeze", x, g.ints(0, 2)), g.ints(-2)), dims(1, 2, 3), X);
        check((g, x) -> g.node("Dropout", g.node("Identity", x)), dims(2, 3), X);
    }

    @Test
    void foldsShapeArithmetic() {
        Nodes halves = (g, x) -> {
            String width = g.node("Gather", g.node("Shape", x), g.indices(dims(), -1));
            String half = g.node("Unsqueeze", g.node("Div", width, g.indices(dims(), 2)), g.ints(0));
            return g.node("Reshape", x, g.node("Concat", g.ints(-1), half, attribute("axis", 0)));
        };
        check(halves, dims(6, 1), X);
        check((g, x) -> g.node("Size", x), dims(), 6);
        check((g, x) -> g.node("Shape", x, attribute("start", -1)), dims(1), 3);
        check((g, x) -> g.node("ConstantOfShape", g.ints(2)), dims(2), 0, 0);
        check((g, x) -> g.node("Constant", attribute("value_ints", dims(7, 8))), dims(2), 7, 8);
        check((g, x) -> g.node("Range", g.scalar(5), g.scalar(0), g.scalar(-2)), dims(3), 5, 3, 1);
        check((g, x) -> g.node("Div", g.ints(-7, 7), g.ints(2)), dims(2), -3, 3);
        check((g, x) -> g.node("Mod", g.ints(-7, 7), g.ints(3)), dims(2), 2, 1);
        check((g, x) -> g.node("Mod", g.ints(-7, 7), g.ints(3), attribute("fmod", 1)), dims(2), -1, 1);
        check((g, x) -> g.node("Cast", g.vector(-1.5, 1.5), attribute("to", 7)), dims(2), -1, 1);
        check((g, x) -> g.node("Cast", g.vector(-1.5, 0), attribute("to", 9)), dims(2), 1, 0);
        check((g, x) -> g.node("Round", g.vector(-2.5, 0.5, 1.5, 0.7)), dims(4), -2, 0, 2, 1);
    }

    @Test
    void slicesAndSplits() {
        check((g, x) -> g.node("Slice", x, g.ints(1), g.ints(Long.MAX_VALUE), g.ints(-1)), dims(2, 2), 2, 3, 5, 6);
        check(
                (g, x) -> g.node("Slice", x, g.ints(-1), g.ints(Long.MIN_VALUE), g.ints(1), g.ints(-2)),
                dims(2, 2),
                3,
                1,
                6,
                4);
        check(
                9,
                (g, x) -> g.node("Slice", x, attribute("starts", dims(1, 0)), attribute("ends", dims(2, -1))),
                dims(1, 2),
                4,
                5);
        check(second((g, x) -> g.node("Split", x)), dims(1, 3), 4, 5, 6);
        check(
                second((g, x) -> g.node("Split", x, attribute("axis", 1), attribute("num_outputs", 2))),
                dims(2, 1),
                3,
                6);
        check(second((g, x) -> g.node("Split", x, g.ints(1, 2), attribute("axis", -1))), dims(2, 2), 2, 3, 5, 6);
    }

    private static Nodes second(Nodes nodes) {
        return (g, x) -> {
            nodes.on(g, x);
            return g.nextOutput();
        };
    }

    @Test
    void movesElements() {
        check((g, x) -> g.node("Transpose", x), dims(3, 2), 1, 4, 2, 5, 3, 6);
        check(
                (g, x) -> g.node("Transpose", g.node("Unsqueeze", x, g.ints(0)), attribute("perm", dims(2, 0, 1))),
                dims(3, 1, 2),
                1,
                4,
                2,
                5,
                3,
                6);
        check(
                (g, x) -> g.node("Concat", g.shaped(dims(2, 1), 8, 9), x, attribute("axis", -1)),
                dims(2, 4),
                8,
                1,
                2,
                3,
                9,
                4,
                5,
                6);
        check((g, x) -> g.node("Gather", x, g.ints(-1, 0), attribute("axis", 1)), dims(2, 2), 3, 1, 6, 4);
        check((g, x) -> g.node("GatherElements", x, g.indices(dims(1, 3), 1, 0, -1)), dims(1, 3), 4, 2, 6);
        check((g, x) -> g.node("GatherND", x, g.indices(dims(2, 2), 1, 0, 0, 2)), dims(2), 4, 3);
        check(
                (g, x) -> g.node("ScatterND", x, g.indices(dims(1, 1), 1), g.shaped(dims(1, 3), 7, 8, 9)),
                dims(2, 3),
                1,
                2,
                3,
                7,
                8,
                9);
        check((g, x) -> g.node("Expand", g.vector(1, 2), g.ints(2, 1)), dims(2, 2), 1, 2, 1, 2);
        check((g, x) -> g.node("Tile", x, g.ints(1, 2)), dims(2, 6), 1, 2, 3, 1, 2, 3, 4, 5, 6, 4, 5, 6);
        check((g, x) -> g.node("Pad", x, g.ints(0, 1, -1, 0), g.scalar(9)), dims(1, 4), 9, 1, 2, 3);
        check((g, x) -> g.node("Trilu", x, g.ints(1)), dims(2, 3), 0, 2, 3, 0, 0, 6);
    }
}
