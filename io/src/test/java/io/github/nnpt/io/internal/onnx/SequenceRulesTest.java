package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.GraphBuilder.dims;
import static io.github.nnpt.io.internal.onnx.Reference.all;
import static io.github.nnpt.io.internal.onnx.Reference.assertComputes;
import static io.github.nnpt.io.internal.onnx.Reference.sigmoid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.util.List;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recurrences, attention, loops and branches, against the equations of the specification in Commons Math. */
class SequenceRulesTest {
    private final GraphBuilder g = new GraphBuilder(23);

    @Test
    void aBidirectionalRnnStopsAtItsLength() {
        String y = g.node(
                "RNN",
                g.input("x", 3, 1, 1),
                g.shaped(dims(2, 1, 1), 0.5, 2),
                g.shaped(dims(2, 1, 1), 3, -1),
                "",
                g.ints(2),
                attribute("direction", "bidirectional"),
                attribute("activations", new String[] {"Tanh", "Sigmoid"}));
        assertComputes(
                g.outputs(y).read(),
                x -> {
                    DerivativeStructure first = x[0].multiply(0.5).tanh();
                    DerivativeStructure last = sigmoid(x[1].multiply(2));
                    DerivativeStructure zero = x[0].createConstant(0);
                    return all(
                            first,
                            sigmoid(x[0].multiply(2).subtract(last)),
                            x[1].multiply(0.5).add(first.multiply(3)).tanh(),
                            last,
                            zero,
                            zero);
                },
                0.2,
                -0.3,
                0.4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void gruResetsBeforeOrAfterItsProduct(int after) {
        String y = g.node(
                "GRU",
                g.input("x", 1, 1, 1),
                g.shaped(dims(1, 3, 1), 1, 2, 0.5),
                g.shaped(dims(1, 3, 1), -1, 0.25, 1.5),
                g.shaped(dims(1, 6), 0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
                "",
                g.input("h", 1, 1, 1),
                attribute("linear_before_reset", after));
        assertComputes(
                g.outputs(y).read(),
                v -> {
                    DerivativeStructure z = sigmoid(v[0].subtract(v[1]).add(0.5));
                    DerivativeStructure r =
                            sigmoid(v[0].multiply(2).add(v[1].multiply(0.25)).add(0.7));
                    DerivativeStructure recalled = after == 1
                            ? r.multiply(v[1].multiply(1.5).add(0.6))
                            : r.multiply(v[1]).multiply(1.5).add(0.6);
                    DerivativeStructure candidate =
                            v[0].multiply(0.5).add(0.3).add(recalled).tanh();
                    return all(z.negate().add(1).multiply(candidate).add(z.multiply(v[1])));
                },
                0.2,
                -0.3);
    }

    @Test
    void lstmKeepsItsMemoryBehindPeepholes() {
        g.node(
                "LSTM",
                g.input("x", 2, 1, 1),
                g.shaped(dims(1, 4, 1), 1, 2, 3, 0.5),
                g.shaped(dims(1, 4, 1), -1, -2, 0.5, 1.5),
                "",
                "",
                "",
                "",
                g.shaped(dims(1, 3), 0.1, 0.2, 0.3));
        assertComputes(
                g.outputs(g.nextOutput(), g.nextOutput()).read(),
                xs -> {
                    DerivativeStructure h = xs[0].createConstant(0);
                    DerivativeStructure c = h;
                    for (DerivativeStructure x : xs) {
                        DerivativeStructure in = sigmoid(x.subtract(h).add(c.multiply(0.1)));
                        DerivativeStructure forget =
                                sigmoid(x.multiply(3).add(h.multiply(0.5)).add(c.multiply(0.3)));
                        c = forget.multiply(c)
                                .add(in.multiply(
                                        x.multiply(0.5).add(h.multiply(1.5)).tanh()));
                        h = sigmoid(x.subtract(h).multiply(2).add(c.multiply(0.2)))
                                .multiply(c.tanh());
                    }
                    return all(h, c);
                },
                0.2,
                -0.3);
    }

    @Test
    void causalAttentionSeesOnlyThePast() {
        String x = g.input("x", 1, 1, 2, 1);
        assertComputes(
                g.outputs(g.node("Attention", x, x, x, attribute("is_causal", 1)))
                        .read(),
                v -> {
                    DerivativeStructure share = sigmoid(v[1].multiply(v[0].subtract(v[1])));
                    return all(v[0], v[1].add(share.multiply(v[0].subtract(v[1]))));
                },
                0.5,
                -1);
    }

    @Test
    void aMaskOfMinusInfinityHidesAScore() {
        String masked = g.node("Add", g.input("x", 3), g.vector(0, 0, Double.NEGATIVE_INFINITY));
        assertComputes(
                g.outputs(g.node("Softmax", masked), g.node("Exp", masked)).read(),
                x -> {
                    DerivativeStructure zero = x[0].createConstant(0);
                    return all(
                            sigmoid(x[0].subtract(x[1])),
                            sigmoid(x[1].subtract(x[0])),
                            zero,
                            x[0].exp(),
                            x[1].exp(),
                            zero);
                },
                0.5,
                1,
                2);
    }

    @Test
    void aMaskMayBeABooleanInput() {
        String x = g.input("x", 3);
        String mask =
                g.node("Where", g.input("seen", DataType.BOOL, 3), g.scalar(0), g.scalar(Double.NEGATIVE_INFINITY));
        OnnxModel model = g.outputs(g.node("Softmax", g.node("Add", x, mask))).read();
        assertComputes(
                model,
                v -> all(sigmoid(v[0].subtract(v[2])), v[0].createConstant(0), sigmoid(v[2].subtract(v[0]))),
                0.5,
                1,
                2,
                1,
                0,
                1);
        assertThat(model.notes()).singleElement().asString().startsWith("boolean inputs are held fixed");
        assertThatThrownBy(() -> model.expand(new double[6], 1)).hasMessageContaining("NaN");
    }

    /** Gives its condition or counter back, then state × its second or third input, twice. */
    private static GraphProto product(boolean loop) {
        GraphBuilder body = new GraphBuilder();
        (loop ? List.of("trip", "go", "state") : List.of("state", "x")).forEach(body::input);
        body.named("y", "Mul", "state", "x");
        body.named("copy", "Identity", "y");
        return (loop ? body.outputs("go", "y", "copy") : body.outputs("y", "copy"))
                .graph()
                .build();
    }

    @Test
    void unrollsALoop() {
        String last = g.named("y", "Loop", g.ints(3), "", g.input("x", 1), attribute("body", product(true)));
        assertComputes(
                g.outputs(last, g.nextOutput()).read(),
                x -> all(x[0].pow(4), x[0].pow(2), x[0].pow(3), x[0].pow(4)),
                0.7);
    }

    @Test
    void refusesALoopWhoseLengthIsOpen() {
        String x = g.input("x", 1);
        g.outputs(g.node("Loop", "", g.node("Greater", x, g.scalar(0)), x, attribute("body", product(true))));
        assertThatThrownBy(g::read).hasMessageContaining("its condition must be constant");
    }

    @Test
    void scansBackwards() {
        g.node(
                "Scan",
                g.scalar(2),
                g.input("xs", 2),
                attribute("num_scan_inputs", 1),
                attribute("scan_input_directions", dims(1)),
                attribute("body", product(false)));
        assertComputes(
                g.outputs(g.nextOutput()).read(),
                x -> all(x[1].multiply(2), x[0].multiply(x[1]).multiply(2)),
                0.7,
                3);
    }

    private static AttributeProto branch(String name, String operator) {
        GraphBuilder branch = new GraphBuilder();
        return attribute(
                name, branch.outputs(branch.named("y", operator, "x")).graph().build());
    }

    @Test
    void aBranchMayReuseNamesAndADeadOneHoldAnything() {
        g.input("x", 1);
        g.outputs(g.named("y", "If", g.ints(1), branch("then_branch", "Sin"), branch("else_branch", "Unheard")));
        assertComputes(g.read(), x -> all(x[0].sin()), 1);
    }

    @Test
    void aBooleanInputChoosesABranch() {
        g.input("x", 1);
        g.outputs(g.node(
                "If", g.input("flag", DataType.BOOL), branch("then_branch", "Sin"), branch("else_branch", "Exp")));
        assertComputes(g.read(), x -> all(x[0].sin()), 1, 1);
        assertComputes(g.read(), x -> all(x[0].exp()), 1, 0);
    }

    @Test
    void aFunctionMayLackAnOptionalInput() {
        GraphBuilder body = new GraphBuilder();
        body.named("y", "Gemm", "a", "b", "c");
        g.model()
                .addFunctionsBuilder()
                .setDomain("local")
                .setName("Layer")
                .addAllInput(List.of("a", "b", "c"))
                .addOutput("y")
                .addAllNode(body.graph().getNodeList());
        g.outputs(g.node("local.Layer", g.input("x", 1, 2), g.shaped(dims(2, 1), 3, 4)));
        assertComputes(g.read(), x -> all(x[0].multiply(3).add(x[1].multiply(4))), 1, 2);
    }
}
