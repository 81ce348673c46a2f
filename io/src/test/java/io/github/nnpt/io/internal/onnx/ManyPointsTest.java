package io.github.nnpt.io.internal.onnx;

import static io.github.nnpt.io.internal.onnx.GraphBuilder.attribute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.flow.Flow;
import io.github.nnpt.ad.internal.flow.FlowModel;
import io.github.nnpt.ad.internal.flow.PreparedPartials;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs on the batched path, against their jets at single points. */
class ManyPointsTest {
    private static final int[] INPUTS = {0, 1, 2, 3, 4, 5};

    private final Random random = new Random(1);
    private final GraphBuilder g = new GraphBuilder(20);
    private final String x = g.input("x", 1, INPUTS.length);

    /** Without the expansion at one point, so that no fault of the flows can hide behind it. */
    private record GraphOnly(FlowModel model) implements FlowModel {
        @Override
        public int inputs() {
            return model.inputs();
        }

        @Override
        public int outputs() {
            return model.outputs();
        }

        @Override
        public FlowModel withOutputs(int[] outputs) {
            return new GraphOnly(model.withOutputs(outputs));
        }

        @Override
        public Flow flow(Flow input) {
            return model.flow(input);
        }

        @Override
        public Polynomial expand(double[] point, int order, int[] inputs) {
            throw new AssertionError("the flows left a point in doubt");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sqrt",
                "Exp",
                "Log",
                "Erf",
                "Sin",
                "Cos",
                "Tan",
                "Asin",
                "Acos",
                "Atan",
                "Sinh",
                "Cosh",
                "Tanh",
                "Asinh",
                "Atanh",
                "Reciprocal",
                "Sigmoid",
                "Softplus",
                "Gelu",
                "Mish",
                "Softmax",
                "LogSoftmax",
                "Relu",
                "LeakyRelu",
                "Elu",
                "Selu",
                "Softsign",
                "HardSwish",
                "Abs",
                "Sign",
                "Floor",
                "Round",
                "ReduceMax",
                "ReduceProd",
                "ReduceL2",
                "ReduceLogSumExp",
                "LpNormalization"
            })
    void anOperatorOfOneTensor(String operator) {
        String inside = g.node("Sigmoid", dense(x, 6, 4));
        String argument = operator.matches("Sqrt|Log|Reciprocal") ? inside : g.node("Sub", inside, g.scalar(0.45));
        assertAgrees(g.node("Mul", g.node(operator, argument), inside));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Add", "Sub", "Mul", "Div", "Pow", "Min", "Max", "PRelu"})
    void anOperatorOfTwoTensors(String operator) {
        String a = g.node("Exp", dense(x, 6, 4));
        String b = g.node("Cosh", dense(x, 6, 4));
        String one = g.node("Cosh", dense(x, 6, 1));
        String withConstants = g.node(operator, a, g.vector(2, 3, 0.5, 1.25));
        assertAgrees(g.node(
                "Sum",
                g.node(operator, a, b),
                g.node(operator, a, one),
                withConstants,
                g.node(operator, g.scalar(1.5), b)));
    }

    @Test
    void residualBlocksWithLayerNormalisation() {
        String h = dense(x, 6, 5);
        for (int block = 0; block < 2; block++) {
            String normal = g.node("LayerNormalization", h, g.vector(numbers(5)), g.vector(numbers(5)));
            h = g.node("Add", h, dense(g.node("Tanh", dense(normal, 5, 9)), 9, 5));
        }
        assertAgrees(dense(h, 5, 3));
    }

    @Test
    void aDeepONet() {
        String branch = dense(g.node("Tanh", dense(slice(0, 4), 4, 7)), 7, 5);
        String trunk = g.node("Sin", dense(slice(4, 6), 2, 5));
        assertAgrees(
                g.node("Concat", g.node("ReduceSum", g.node("Mul", branch, trunk)), slice(1, 2), attribute("axis", 1)));
    }

    @Test
    void attentionBetweenThreeTokens() {
        String tokens = g.node("Reshape", x, g.ints(3, 2));
        String keys = g.node("Transpose", dense(tokens, 2, 3));
        assertAgrees(g.node("MatMul", g.node("Softmax", g.node("MatMul", dense(tokens, 2, 3), keys)), tokens));
    }

    @Test
    void aSeamIsNoKink() {
        String tail = g.node("Log", g.node("Add", g.node("Exp", g.node("Neg", g.node("Abs", x))), g.scalar(1)));
        FlowModel softplus =
                g.outputs(g.node("Add", g.node("Relu", x), tail)).read().flows();
        assertThat(prepare(softplus, Vector.of(Partial.of(0), Partial.of(0, 0))).applyFlat(new double[6]))
                .containsExactly(new double[] {0.5, 0.25}, within(1e-15));
    }

    /** The values are from mpmath. */
    @Test
    void aSpelledActivationKeepsItsDigitsAtHighOrders() {
        FlowModel softplus = g.outputs(g.node("Log", g.node("Add", g.node("Exp", x), g.scalar(1))))
                .read()
                .flows();
        double[] point = {3, 0, 0, 0, 0, 0};
        assertThat(prepare(new GraphOnly(softplus), Vector.of(Partial.of(new int[10])))
                        .applyFlat(point))
                .containsExactly(new double[] {0.06923104684538499}, within(1e-13));
        assertThat(prepare(softplus, Vector.of(Partial.of(new int[25]), Partial.of(1)))
                        .applyFlat(point))
                .containsExactly(new double[] {29103937.108288195, 0}, within(1e-4));
    }

    @Test
    void aTieBetweenNumbersThatDoNotMoveNeedsNoExpansion() {
        String scaled = g.node("Add", g.node("Mul", g.node("Relu", x), g.scalar(2)), g.scalar(1));
        FlowModel pooled = g.outputs(g.node("ReduceMax", scaled)).read().flows();
        Seq<Partial> partials = Vector.of(Partial.of(), Partial.of(4), Partial.of(5));
        assertThat(prepare(new GraphOnly(pooled), partials)
                        .applyFlat(new double[] {-1, -2, -3, -4, 5, -6, -1, -2, -3, -4, -5, -6}))
                .containsExactly(11, 2, 0, 1, 0, 0);
        assertThat(prepare(pooled, partials).applyFlat(new double[] {-1, -2, -3, -4, 5, 5, -1, -2, -3, -4, 0, -6}))
                .containsOnly(Double.NaN);
    }

    @Test
    void norDoesAPrunedNeuron() {
        double[][] weights = {numbers(6), new double[6], numbers(6), numbers(6)};
        assertAgrees(dense(g.node("Relu", g.dense(x, weights, new double[] {3, 0, 1, -1})), 4, 3));
    }

    @Test
    void onlyAFaultThatIsFeltGivesNaN() {
        String root = g.node("Where", g.node("Greater", x, g.scalar(0)), g.node("Sqrt", x), g.node("Neg", x));
        FlowModel model = g.outputs(root).read().flows();
        double[][] points = {{4, 0, 0, 0, 0, 0}, {-4, 0, 0, 0, 0, 0}, {0, 1, 1, 1, 1, 1}};
        assertThat(Arrays.stream(prepare(model, Vector.of(Partial.of(0))).apply(points))
                        .map(row -> row[0]))
                .containsExactly(0.25, -1.0, Double.NaN);
    }

    @Test
    void aQuotientMeetsAJumpExactly() {
        FlowModel model = g.outputs(g.node("Floor", g.node("Div", x, g.scalar(49))))
                .read()
                .flows();
        double[] point = {49, 1, 1, 1, 1, 1};
        assertThat(prepare(model, Vector.of(Partial.of())).applyFlat(point)).containsExactly(1);
        assertThat(prepare(model, Vector.of(Partial.of(0))).applyFlat(point)).containsExactly(Double.NaN);
    }

    /** The first list goes forwards, and the other two backwards. */
    private void assertAgrees(String output) {
        OnnxModel model = g.outputs(output).read();
        int last = model.outputNames().size() - 1;
        double[] point = numbers(INPUTS.length);
        Polynomial taylor = model.program().expandStepByStep(point, 4);
        for (Seq<Partial> partials : Vector.of(
                Vector.rangeClosed(0, last)
                        .flatMap(n -> Vector.of(Partial.of(), Partial.of(1), Partial.biharmonic(0, 1, 4))
                                .map(partial -> partial.ofOutput(n))),
                Partial.gradient(INPUTS),
                Partial.hessian(INPUTS).map(partial -> partial.ofOutput(last)))) {
            double[] expected = partials.toJavaStream()
                    .mapToDouble(partial -> partial.summands()
                            .foldLeft(
                                    0.0,
                                    (sum, term) -> sum
                                            + term.weight()
                                                    * taylor.output(term.output())
                                                            .derivative(term.inputs()
                                                                    .toJavaStream()
                                                                    .mapToInt(k -> k)
                                                                    .toArray())))
                    .toArray();
            double size = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
            assertThat(prepare(new GraphOnly(model.flows()), partials).applyFlat(point))
                    .containsExactly(expected, within(1e-12 * size));
        }
    }

    private static PreparedPartials prepare(FlowModel model, Seq<Partial> partials) {
        return new PreparedPartials(model, partials, Kernels.plain().blocks());
    }

    private String slice(int from, int to) {
        return g.node("Slice", x, g.ints(from), g.ints(to), g.ints(1));
    }

    private String dense(String input, int inputs, int width) {
        double[][] weights = new double[width][];
        Arrays.setAll(weights, row -> numbers(inputs));
        return g.dense(input, weights, numbers(width));
    }

    private double[] numbers(int count) {
        return random.doubles(count, -0.8, 0.8).toArray();
    }
}
