package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.protobuf.ByteString;
import io.github.nnpt.ad.RefusalException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The build runs this in a heap of 256 MiB. An {@link OutOfMemoryError} would fail it. */
@Tag("small-heap")
class HostileGraphsTest {
    private final GraphBuilder g = new GraphBuilder();
    private final String x = g.input("x", 1, 2);

    private void assertRefused(String output, String... words) {
        assertThatThrownBy(g.outputs(output)::read)
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void namesEveryOperatorThatIsLacking() {
        String y = g.node("ai.onnx.ml.SVMRegressor", g.node("Det", g.node("Relu", g.node("TopK", g.node("Det", x)))));
        assertRefused(y, "3 operators that nnpt lacks: 'Det', 'TopK', 'ai.onnx.ml.SVMRegressor'");
    }

    @Test
    void cycle() {
        g.named("a", "Add", x, "b");
        assertRefused(g.named("b", "Tanh", "a"), "cycle: node 'a' (Add)");
    }

    @Test
    void functionThatCallsItself() {
        var function = g.model()
                .addFunctionsBuilder()
                .setDomain("local")
                .setName("F")
                .addInput("a")
                .addOutput("b");
        function.addNodeBuilder()
                .setDomain("local")
                .setOpType("F")
                .addInput("a")
                .addOutput("b");
        assertRefused(g.node("local.F", x), "nest deeper than the limit of 32");
    }

    @Test
    void functionsThatDoubleAtEachLevel() {
        for (int level = 0; level < 30; level++) {
            GraphBuilder body = new GraphBuilder();
            String inner = level == 0 ? "Identity" : "local.F" + (level - 1);
            String y = body.node(inner, body.node(inner, "a"));
            g.model()
                    .addFunctionsBuilder()
                    .setDomain("local")
                    .setName("F" + level)
                    .addInput("a")
                    .addOutput(y)
                    .addAllNode(body.graph().getNodeList());
        }
        assertRefused(g.node("local.F29", x), "more than the limit of 100,000 nodes");
    }

    @Test
    void valueThatNothingGives() {
        assertRefused(g.named("sum", "Add", x, "ghost\u001b[2J"), "node 'sum' (Add): 'ghost\\u001b[2J' is used");
    }

    @Test
    void tensorThatDisagreesWithItsShape() {
        assertRefused(
                g.node("MatMul", x, g.shaped(dims(2, 3), 1, 2)),
                "tensor 'w0': its shape [2, 3] needs 6 numbers, but it holds 2");
    }

    @Test
    void tensorThatClaimsAQuarterOfAGigabyte() {
        String weights = g.tensor(DataType.FLOAT, 2, 1 << 25)
                .setRawData(ByteString.fromHex("00"))
                .getName();
        assertRefused(g.node("MatMul", x, weights), "needs 268,435,456 bytes, but it holds 1");
    }

    @Test
    void shapeWhoseSizeOverflows() {
        assertRefused(g.tensor(DataType.FLOAT, 1L << 32, 1L << 32).getName(), "and the limit is 67,108,864");
    }

    @Test
    void hugeInput() {
        assertRefused(g.input("image", 4000, 4000), "input 'image'", "the limit is 1,048,576");
    }

    @Test
    void hugeConstant() {
        assertRefused(g.node("ConstantOfShape", g.ints(6000, 6000)), "(ConstantOfShape)", "of the Java heap");
    }

    @Test
    void hugeProduct() {
        String wide = g.node("ConstantOfShape", g.ints(700, 700));
        assertRefused(g.node("MatMul", wide, wide), "operations, and the limit is 268,435,456");
    }

    @Test
    void shapesThatDoNotFit() {
        assertRefused(
                g.named("layer", "MatMul", x, g.vector(1, 2, 3)), "node 'layer' (MatMul): the shapes [1, 2] and [3]");
    }

    @Test
    void aShapeThatDependsOnTheInput() {
        assertRefused(g.node("Reshape", g.vector(1, 2), x), "its shape must be constant");
    }

    @Test
    void expansionPastTheLimits() {
        String wide = g.input("wide", 60);
        OnnxModel model = g.outputs(g.node("Softmax", wide)).read();
        assertThatThrownBy(() -> model.expand(new double[62], 4))
                .hasMessageContainingAll("62 variables at order 4", "MiB");
        assertThatThrownBy(() -> model.expand(new double[62], 9))
                .hasMessageContaining("coefficients, and the limit is");
    }

    @Test
    void aGraphFarDeeperThanTheStackIsNoProblem() {
        String y = x;
        for (int k = 0; k < 20_000; k++) {
            y = g.node("Add", y, g.scalar(1));
        }
        assertThat(g.outputs(y).read().expand(new double[2], 1).evaluate(1, 2)).containsExactly(20_001, 20_002);
    }
}
