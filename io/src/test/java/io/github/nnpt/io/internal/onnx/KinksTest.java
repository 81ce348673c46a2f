package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static io.github.nnpt.io.internal.onnx.Reference.all;
import static io.github.nnpt.io.internal.onnx.Reference.assertAgrees;
import static io.github.nnpt.io.internal.onnx.Reference.assertComputes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.RefusalException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KinksTest {
    private static final double[] ORIGIN = {0, 0};

    private final GraphBuilder g = new GraphBuilder();
    private final String a = g.input("a", 1, 1);
    private final String b = g.input("b", 1, 1);

    private void assertFails(String y, int order, String message, double... point) {
        OnnxModel model = g.outputs(y).read();
        assertThatThrownBy(() -> model.expand(point, order))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Relu", "Abs", "LeakyRelu", "Sign", "Floor", "Selu", "Elu", "Softsign"})
    void aKinkNamesItsNode(String operator) {
        String y = g.node("Tanh", g.named("bend", operator, g.node("Sub", a, b)));
        assertFails(y, 2, "node 'bend' (" + operator + ") is on a kink", 1, 1);
    }

    @Test
    void aNodeWithoutANameIsKnownByItsOutput() {
        g.named("y", "Clip", a, g.scalar(0), g.scalar(6));
        g.graph().getNodeBuilder(0).clearName();
        assertFails("y", 1, "node 0 (Clip, output 'y') is on a kink", 6, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Max", "Min"})
    void aTieBetweenBranchesIsAKink(String operator) {
        assertFails(g.named("pick", operator, a, b), 1, "node 'pick' (" + operator + ") is on a kink", 2, 2);
    }

    @Test
    void maxAndWhereAreExactOffTheirKinks() {
        String product = g.node("Mul", a, b);
        String where = g.node("Where", g.node("Less", a, b), g.node("Sin", product), b);
        OnnxModel model = g.outputs(g.node("Max", a, product, b), where).read();
        assertComputes(model, x -> all(x[0].multiply(x[1]), x[0].multiply(x[1]).sin()), 2, 3);
        assertComputes(model, x -> all(x[0], x[1]), 2, 0.5);
    }

    @Test
    void aKinkSurvivesTheRoundingOfFoldedWeights() {
        String scaled = g.node(
                "Div",
                g.node("Sub", g.node("Concat", a, b, attribute("axis", 1)), g.vector(0.1, 0.7)),
                g.vector(0.3, 0.9));
        String y = g.named("bend", "Relu", g.dense(scaled, new double[][] {{0.37, 1.9}}, 0));
        assertFails(y, 1, "node 'bend' (Relu) is on a kink", 0.1, 0.7);
    }

    @Test
    void ordersBelowAKinkExist() {
        OnnxModel elu = g.outputs(g.node("Elu", a), g.node("Pow", g.node("Relu", b), g.scalar(2)))
                .read();
        assertAgrees(elu.expand(ORIGIN, 1), x -> all(x[0], x[1].multiply(0)));
        assertAgrees(Jets.expand(elu.network(), ORIGIN, 1), x -> all(x[0], x[1].multiply(0)));
        assertThatThrownBy(() -> Jets.expand(elu.network(), new double[] {1, 0}, 2))
                .isInstanceOf(RefusalException.class);
    }

    @Test
    void aValueExistsOnAJump() {
        OnnxModel model = g.outputs(g.node("Where", g.node("GreaterOrEqual", a, b), g.scalar(1), g.scalar(2)))
                .read();
        assertThat(model.expand(ORIGIN, 0).derivative()).isEqualTo(1);
        assertThatThrownBy(() -> model.expand(ORIGIN, 1)).hasMessageContaining("(GreaterOrEqual) is on a kink");
    }

    @Test
    void anIsolatedValueIsAJump() {
        assertFails(g.node("Where", g.named("hole", "Equal", a, g.scalar(0)), g.scalar(5), a), 1, "'hole'", ORIGIN);
    }

    @Test
    void aKinkShowsOnlyInTheDegreeOfItsArgument() {
        OnnxModel model = g.outputs(g.node("Abs", g.node("Mul", a, b))).read();
        assertThat(model.expand(ORIGIN, 1).gradient()).containsExactly(0, 0);
        assertThatThrownBy(() -> model.expand(ORIGIN, 2)).hasMessageContaining("(Abs) is on a kink");
    }

    @Test
    void theUnselectedBranchMayBeAnything() {
        String positive = g.node("Greater", b, g.scalar(0));
        String[] outputs = Stream.of(
                        g.node("Relu", a), g.node("Log", g.node("Neg", b)), g.node("Exp", b), g.node("Div", b, a))
                .map(bad -> g.node("Where", positive, b, bad))
                .toArray(String[]::new);
        assertComputes(g.outputs(outputs).read(), x -> all(x[1], x[1], x[1], x[1]), 0, 800);
    }

    @Test
    void kinksThatNoOutputFeelsDoNoHarm() {
        String kinked = g.node("Relu", a);
        String off = g.node("Relu", g.node("Neg", b));
        String pair = g.node("Concat", kinked, b, attribute("axis", 1));
        g.node("MaxPool", a);
        g.outputs(
                g.dense(pair, new double[][] {{0, 2}}, 0),
                g.node("Mul", off, kinked),
                g.node("Relu", g.dense(pair, new double[][] {{1, -1}}, 0)),
                g.node("Sqrt", g.node("Relu", g.dense(off, new double[][] {{3}}, 0))));
        assertComputes(
                g.read(), x -> all(x[1].multiply(2), x[1].multiply(0), x[1].multiply(0), x[1].multiply(0)), 0, 1);
    }

    @Test
    void aKinkPassesThroughLaterLayers() {
        String pair = g.node("Concat", g.named("bend", "Relu", a), b, attribute("axis", 1));
        assertFails(g.node("Relu", g.dense(pair, new double[][] {{1, 1}}, 0)), 1, "node 'bend'", 0, 1);
    }

    @Test
    void aSingularityNamesItsNode() {
        assertFails(g.named("root", "Sqrt", a), 1, "node 'root' (Sqrt) has no finite derivatives", ORIGIN);
    }

    @Test
    void anUndefinedValueNamesItsNode() {
        assertFails(g.node("Tanh", g.named("log", "Log", a)), 0, "node 'log' (Log) has no finite value", -1, 0);
    }

    @Test
    void knowsWhenItIsPiecewiseLinear() {
        assertThat(g.outputs(g.node("Max", g.node("HardSigmoid", a), g.node("Abs", b)))
                        .read()
                        .isPiecewiseLinear())
                .isTrue();
        assertThat(g.outputs(g.node("Mul", g.node("Relu", a), b)).read().isPiecewiseLinear())
                .isFalse();
    }
}
