package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static io.github.nnpt.io.internal.onnx.Reference.all;
import static io.github.nnpt.io.internal.onnx.Reference.assertChain;
import static io.github.nnpt.io.internal.onnx.Reference.assertComputes;
import static io.github.nnpt.io.internal.onnx.Reference.dense;
import static io.github.nnpt.io.internal.onnx.Reference.each;
import static io.github.nnpt.io.internal.onnx.Reference.sigmoid;
import static io.github.nnpt.io.internal.onnx.Reference.softplus;
import static io.github.nnpt.io.internal.onnx.Reference.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole networks in the forms that users bring. */
class ArchitecturesTest {
    private static final double[][] FIRST = {{0.5, -1}, {0.25, 0.75}, {-0.5, 0.125}};
    private static final double[][] SECOND = {{1, 0.5, -0.25}, {-0.75, 0.25, 1}, {0.5, 0.5, 0.5}};
    private static final double[] BIAS = {0.1, -0.2, 0.3};
    private static final double[] POINT = {0.4, -0.7};

    private final GraphBuilder g = new GraphBuilder();
    private final String input = g.input("x", -1, 2);
    private final String linear = g.dense(input, FIRST, BIAS);
    private final String hidden = g.node("Tanh", linear);

    private static DerivativeStructure[] hidden(DerivativeStructure[] x) {
        return each(dense(x, FIRST, BIAS), DerivativeStructure::tanh);
    }

    private static DerivativeStructure[] zip(
            DerivativeStructure[] a, DerivativeStructure[] b, BinaryOperator<DerivativeStructure> function) {
        return IntStream.range(0, a.length)
                .mapToObj(k -> function.apply(a[k], b[k]))
                .toArray(DerivativeStructure[]::new);
    }

    private static void assertBreaksAt(OnnxModel model, String words) {
        assertThatThrownBy(model::network).hasMessageContaining("not a chain").hasMessageContaining(words);
    }

    @Test
    void residualSum() {
        OnnxModel model = g.outputs(g.named("skip", "Add", hidden, g.node("Sin", g.dense(hidden, SECOND, BIAS))))
                .read();
        assertComputes(
                model,
                x -> zip(
                        hidden(x),
                        each(dense(hidden(x), SECOND, BIAS), DerivativeStructure::sin),
                        DerivativeStructure::add),
                POINT);
        assertBreaksAt(model, "node 'skip' (Add) joins values from different layers");
    }

    @Test
    void productAndQuotientOfBranches() {
        String other = g.node("Exp", g.dense(hidden, SECOND, BIAS));
        OnnxModel model = g.outputs(g.node("Div", g.named("gate", "Mul", hidden, other), g.node("Cosh", linear)))
                .read();
        assertComputes(
                model,
                x -> {
                    DerivativeStructure[] gates = each(dense(hidden(x), SECOND, BIAS), DerivativeStructure::exp);
                    return zip(
                            zip(hidden(x), gates, DerivativeStructure::multiply),
                            each(dense(x, FIRST, BIAS), DerivativeStructure::cosh),
                            DerivativeStructure::divide);
                },
                POINT);
        assertBreaksAt(model, "node 'gate' (Mul) multiplies two branches");
    }

    @Test
    void outputFromAnEarlyLayer() {
        OnnxModel model = g.outputs(g.named("early", "Neg", input), g.node("Tanh", g.dense(hidden, SECOND, BIAS)))
                .read();
        assertBreaksAt(model, "node 'early' (Neg) gives an output that bypasses");
    }

    @Test
    void fourierFeaturesAreALayerWithTwoActivations() {
        double[][] head = {{1, 2, 3, 4}};
        String angles = g.node("Mul", input, g.scalar(3));
        String features = g.node("Concat", g.node("Sin", angles), g.node("Cos", angles), attribute("axis", 1));
        assertChain(
                g.outputs(g.dense(features, head, 0)).read(),
                x -> {
                    DerivativeStructure[] a = each(x, t -> t.multiply(3));
                    return dense(all(a[0].sin(), a[1].sin(), a[0].cos(), a[1].cos()), head, 0);
                },
                POINT);
    }

    @Test
    void outputsWithAndWithoutALastActivation() {
        String second = g.dense(hidden, SECOND, BIAS);
        String positive = g.node("Softplus", g.node("Gather", second, g.ints(2), attribute("axis", 1)));
        OnnxModel model = g.outputs(g.node("Gather", second, g.ints(0), attribute("axis", 1)), positive, g.scalar(7))
                .read();
        assertChain(
                model,
                x -> {
                    DerivativeStructure[] y = dense(hidden(x), SECOND, BIAS);
                    return all(y[0], softplus(y[2]), y[0].createConstant(7));
                },
                POINT);
    }

    @Test
    void scalingsAndBatchNormalisationFoldIntoTheWeights() {
        String scaled = g.node("Div", g.node("Sub", input, g.vector(1, 2)), g.vector(2, 4));
        String normal = g.node(
                "BatchNormalization",
                g.dense(scaled, new double[][] {{4, 8}}, 1),
                g.vector(6),
                g.vector(5),
                g.vector(3),
                g.vector(3.5),
                attribute("epsilon", 0.5));
        String silu = g.node("Mul", normal, g.node("Sigmoid", normal));
        String y = g.node("Add", g.node("Mul", g.dense(silu, new double[][] {{2}}, 1), g.scalar(10)), g.scalar(3));
        // 3·(4(x₀ − 1)/2 + 8(x₁ − 2)/4 + 1 − 3) + 5, and 10·(2h + 1) + 3. Every number is exact in binary.
        assertThat(g.outputs(y).read().network())
                .isEqualTo(Mlp.of(
                        Layer.of(new double[][] {{6, 6}}, new double[] {-19}, Activation.SILU),
                        Layer.of(new double[][] {{20}}, new double[] {13}, Activation.IDENTITY)));
    }

    @Test
    void aMeanFarLargerThanItsScaleCostsNoDigits() {
        String scaled = g.node("Div", g.node("Sub", input, g.scalar(1.7e12)), g.scalar(3));
        OnnxModel model =
                g.outputs(g.node("Tanh", g.dense(scaled, FIRST, BIAS))).read();
        assertComputes(model, x -> hidden(each(x, t -> t.subtract(1.7e12).divide(3))), 1.7e12 + 1, 1.7e12 - 2);
    }

    @ParameterizedTest
    @CsvSource({"Relu,relu", "Elu,elu", "Mish,mish", "Gelu,gelu", "Softplus,softplus", "Sigmoid,sigmoid", "Exp,exp"})
    void anOperatorBecomesItsBuiltInActivation(String operator, String name) {
        assertThat(g.outputs(g.node(operator, linear)).read().network())
                .isEqualTo(Mlp.of(Layer.of(FIRST, BIAS, Activation.named(name).get())));
    }

    @Test
    void layerNormalisation() {
        OnnxModel model = g.outputs(g.node("LayerNormalization", hidden, g.vector(2, 2, 2), g.vector(1, 1, 1)))
                .read();
        assertComputes(
                model,
                x -> {
                    DerivativeStructure[] centered =
                            each(hidden(x), h -> h.subtract(sum(hidden(x)).divide(3)));
                    DerivativeStructure variance =
                            sum(each(centered, h -> h.multiply(h))).divide(3);
                    return each(
                            centered,
                            h -> h.divide(variance.add(1e-5f).sqrt())
                                    .multiply(2)
                                    .add(1));
                },
                POINT);
    }

    @Test
    void softmaxHeadWithLogitsThatTieOrWouldOverflow() {
        String logits = g.node("Add", input, g.scalar(1024));
        OnnxModel model = g.outputs(g.named("head", "Softmax", logits), g.node("LogSoftmax", logits))
                .read();
        UnaryOperator<DerivativeStructure[]> reference = x -> {
            DerivativeStructure first = sigmoid(x[0].subtract(x[1]));
            DerivativeStructure second = sigmoid(x[1].subtract(x[0]));
            return all(first, second, first.log(), second.log());
        };
        assertComputes(model, reference, 0.5, -0.25);
        assertComputes(model, reference, 0, 0);
        assertBreaksAt(model, "node 'head' (Softmax)");
    }

    @Test
    void denseLayersAsConvolutions() {
        String image = g.node("Reshape", input, g.ints(1, 1, 2, 1));
        String first =
                g.node("Conv", image, g.shaped(dims(3, 1, 2, 1), 0.5, -1, 0.25, 0.75, -0.5, 0.125), g.vector(BIAS));
        String second = g.node("Conv", g.node("Tanh", first), g.shaped(dims(1, 3, 1, 1), 1, 2, 3), g.vector(4));
        assertChain(
                g.outputs(g.node("Flatten", second)).read(),
                x -> dense(hidden(x), new double[][] {{1, 2, 3}}, 4),
                POINT);
    }

    @Test
    void weightsAmongTheInputsAndNodesOutOfOrder() {
        g.graph().getInitializerList().forEach(weights -> g.input(weights.getName(), 3));
        NodeProto first = g.graph().getNode(0);
        g.graph().removeNode(0).addNode(first);
        OnnxModel model = g.outputs(hidden).read();
        assertThat(model.inputNames()).containsExactly("x[0]", "x[1]");
        assertChain(model, ArchitecturesTest::hidden, POINT);
    }

    @Test
    void localFunctionWithAnAttribute() {
        GraphBuilder body = new GraphBuilder();
        body.named(
                "b",
                "LeakyRelu",
                "a",
                AttributeProto.newBuilder()
                        .setName("alpha")
                        .setRefAttrName("slope")
                        .build());
        g.model()
                .addFunctionsBuilder()
                .setDomain("local")
                .setName("Leak")
                .addInput("a")
                .addOutput("b")
                .addAllNode(body.graph().getNodeList())
                .addAttributeProto(attribute("slope", 0.25));
        OnnxModel model = g.outputs(g.node("local.Leak", g.node("local.Leak", input), attribute("slope", 0.5)))
                .read();
        assertChain(model, x -> all(x[0], x[1].divide(8)), POINT);
    }

    @Test
    void branchOnAShape() {
        GraphBuilder then = new GraphBuilder();
        GraphBuilder otherwise = new GraphBuilder();
        then.outputs(then.named("t", "Identity", hidden));
        otherwise.outputs(otherwise.named("e", "Neg", hidden));
        String y = g.node(
                "If",
                g.node("Equal", g.node("Size", input), g.ints(2)),
                attribute("then_branch", then.graph().build()),
                attribute("else_branch", otherwise.graph().build()));
        assertChain(g.outputs(y).read(), ArchitecturesTest::hidden, POINT);
    }

    @Test
    void severalInputsAndOutputsKeepTheirNamesAndOrder() {
        String count = g.input("count", DataType.INT64, -1, 1);
        g.input("x[1]", 1);
        g.named("y", "Mul", g.node("CastLike", count, input), input);
        g.graph()
                .addOutputBuilder()
                .setName(g.named("label", "ArgMax", hidden))
                .getTypeBuilder()
                .getTensorTypeBuilder()
                .setElemType(DataType.INT64_VALUE);
        OnnxModel model = g.outputs("y", "x[1]", "x[1]").read();
        assertThat(model.inputNames()).containsExactly("x[0]", "x[1]", "count", "x[1]#3");
        assertThat(model.outputNames()).containsExactly("y[0]", "y[1]", "x[1]", "x[1]#3");
        assertThat(model.notes())
                .containsExactly(
                        "outputs that are not real numbers are left out: 'label'",
                        "integer inputs are treated as real numbers, and held fixed in indices, comparisons and divisions by them: 'count'");
        assertComputes(model, x -> all(x[0].multiply(x[2]), x[1].multiply(x[2]), x[3], x[3]), 1, 2, 3, 4);
    }

    @Test
    void aRunOfElementwiseNodesTooLongForOneCurve() {
        String y = input;
        for (int k = 0; k < 30; k++) {
            y = g.node("Add", g.node("Sin", y), g.node("Mul", y, g.scalar(-0.5)));
        }
        assertComputes(
                g.outputs(y).read(),
                x -> each(
                        x,
                        t -> Stream.iterate(t, u -> u.sin().subtract(u.divide(2)))
                                .skip(30)
                                .findFirst()
                                .orElseThrow()),
                POINT);
    }
}
