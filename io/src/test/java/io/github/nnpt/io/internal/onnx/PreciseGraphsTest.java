package io.github.nnpt.io.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nnpt.ad.Polynomial;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The values are exact, or mpmath's rounded to the nearest double. */
class PreciseGraphsTest {
    private static OnnxModel graph(int inputs, BiFunction<GraphBuilder, String, String> nodes) {
        GraphBuilder g = new GraphBuilder(23);
        return g.outputs(nodes.apply(g, g.input("x", inputs))).read();
    }

    private static Polynomial precisely(OnnxModel model, int order, double... point) {
        return model.expandPrecisely(
                point, order, IntStream.range(0, point.length).toArray());
    }

    private static double[] of(String operator, int order, double... point) {
        return precisely(graph(point.length, (g, x) -> g.node(operator, x)), order, point)
                .derivatives(0);
    }

    @Test
    void everyDigitIsRightWhereDoublesHaveNone() {
        OnnxModel sinc = graph(1, (g, x) -> g.node("Div", g.node("Sin", x), x));
        assertThat(precisely(sinc, 6, 0.001).derivatives(0)[6]).isEqualTo(-0.14285708730159108);
        assertThat(of("Softmax", 1, 38, 0)).containsExactly(1, 3.1391327920480296e-17, -3.1391327920480296e-17);
        assertThat(of("LogSoftmax", 0, 38, 0)).containsExactly(-3.1391327920480296e-17);
        assertThat(of("ReduceL2", 1, 3 * 0x1p-700, 4 * 0x1p-700)).containsExactly(5 * 0x1p-700, 0.6, 0.8);
        assertThat(of("Softmax", 1, 0, 0)).containsExactly(0.5, 0.25, -0.25);
    }

    @Test
    void aCurvedArgumentAtHighOrderKeepsItsDigitsInDoublesToo() {
        OnnxModel model = graph(1, (g, x) -> {
            String scaled = g.node("MatMul", g.node("Exp", x), g.matrix(new double[] {1}));
            return g.node("Log", g.node("Add", scaled, g.scalar(1)));
        });
        assertThat(precisely(model, 25, 3).derivatives(0)[25]).isEqualTo(29103937.108288195);
        assertThat(model.expand(new double[] {3}, 25).derivatives(0)[25])
                .isCloseTo(29103937.108288195, withinPercentage(1e-9));
    }

    @Test
    void neitherFoldedConstantsNorHeldInputsAreRounded() {
        OnnxModel third = graph(1, (g, x) -> g.node("Sub", x, g.node("Div", g.scalar(1), g.scalar(3))));
        assertThat(precisely(third, 0, 1.0 / 3).derivative()).isEqualTo(-0x1p-54 / 3);
        OnnxModel sum = graph(3, (g, x) -> g.node("ReduceSum", x));
        assertThat(sum.expandPrecisely(new double[] {1e30, 1, -1e30}, 1, new int[] {2})
                        .derivatives(0))
                .containsExactly(1, 1);
    }

    /** x − c at the double nearest to c, which is 0 if c has been rounded. */
    private static double gapTo(double nearest, Function<GraphBuilder, String> constant) {
        return precisely(graph(1, (g, x) -> g.node("Sub", x, constant.apply(g))), 0, nearest)
                .derivative();
    }

    @Test
    void aConstantThatRoundsToAWholeNumberIsComputedAgain() {
        assertThat(gapTo(1e30, g -> g.node("Add", g.scalar(1e30), g.scalar(1)))).isEqualTo(-1);
        assertThat(gapTo(1, g -> g.node("Tanh", g.scalar(20)))).isEqualTo(8.496708510583178e-18);
        OnnxModel revived = graph(1, (g, x) -> g.node("Mul", x, g.node("Mul", g.scalar(0x1p-600), g.scalar(0x1p-600))));
        assertThat(precisely(revived, 0, 0x1p1000).derivative()).isEqualTo(0x1p-200);
    }

    @Test
    void soAreSumsMatrixProductsRangesAndChainsOfAnyLength() {
        assertThat(gapTo(1, g -> g.node("ReduceSum", g.vector(1, 0x1p-70)))).isEqualTo(-0x1p-70);
        assertThat(gapTo(3, g -> g.node("MatMul", g.vector(1, 0x1p-70), g.vector(3, 5))))
                .isEqualTo(-5 * 0x1p-70);
        assertThat(gapTo(1, g -> {
                    String range = g.node("Range", g.scalar(0x1p-70), g.scalar(1.5), g.scalar(1));
                    return g.node("Gather", range, g.ints(1));
                }))
                .isEqualTo(-0x1p-70);
        assertThat(gapTo(1, g -> {
                    String tiny = g.scalar(0x1p-70);
                    String sum = g.scalar(1);
                    for (int k = 0; k < 5000; k++) {
                        sum = g.node("Add", sum, tiny);
                    }
                    return sum;
                }))
                .isEqualTo(-5000 * 0x1p-70);
    }

    @Test
    void soAreWeights() {
        OnnxModel thirds = graph(2, (g, x) -> {
            String weights = g.node("Div", g.matrix(new double[] {2, 1}, new double[] {7, -3}), g.scalar(3));
            return g.node("MatMul", x, weights);
        });

        assertThat(precisely(thirds, 0, 1, 1.0 / 3).derivatives(1)).containsExactly(0x1p-54 / 3);
        assertThat(precisely(thirds.withOutputs(new int[] {1}), 0, 1, 1.0 / 3).derivative())
                .isEqualTo(0x1p-54 / 3);
    }

    @Test
    void tooManyRoundedConstantsAreRefusedAndAsManyExactOnesAreNot() {
        DoubleFunction<OnnxModel> dividedBy = divisor -> graph(1, (g, x) -> {
            String ones = g.node("Expand", g.scalar(1), g.ints(70_000));
            return g.node("Mul", x, g.node("Gather", g.node("Div", ones, g.scalar(divisor)), g.ints(5)));
        });

        assertThat(precisely(dividedBy.apply(4), 0, 3).derivative()).isEqualTo(0.75);
        OnnxModel rounded = dividedBy.apply(3);
        assertThat(rounded.expand(new double[] {3}, 0).derivative()).isEqualTo(1);
        assertThatThrownBy(() -> precisely(rounded, 0, 3)).hasMessageContaining("more than 65,536 constants");
    }

    @Test
    void aSeamIsNoKink() {
        OnnxModel softplus = graph(1, (g, x) -> {
            String decay = g.node("Exp", g.node("Neg", g.node("Abs", x)));
            return g.node("Add", g.node("Relu", x), g.node("Log", g.node("Add", decay, g.scalar(1))));
        });
        assertThat(precisely(softplus, 4, 0).derivatives(0))
                .containsExactly(new double[] {0.6931471805599453, 0.5, 0.25, 0, -0.125}, within(0.0));
        assertThat(of("Elu", 1, 0)).containsExactly(0, 1);
        assertThat(of("Softsign", 1, 0)).containsExactly(0, 1);
        assertThat(of("Relu", 0, 0)).containsExactly(0);
        assertThat(of("Relu", 2, -1)).containsExactly(0, 0, 0);
    }

    @Test
    void aKinkOrAPoleIsRefusedWithItsNode() {
        assertThatThrownBy(() -> of("Relu", 1, 0)).hasMessageContainingAll("(Relu)", "is on a kink");
        assertThatThrownBy(() -> of("Elu", 2, 0)).hasMessageContainingAll("(Elu)", "is on a kink");
        assertThatThrownBy(() -> of("Floor", 1, 2)).hasMessageContainingAll("(Floor)", "is on a kink");
        assertThatThrownBy(() -> of("Sign", 1, 0)).hasMessageContainingAll("(Sign)", "is on a kink");
        assertThatThrownBy(() -> of("ReduceMax", 1, 2, 2)).hasMessageContainingAll("(ReduceMax)", "is on a kink");
        assertThatThrownBy(() -> of("Sqrt", 1, 0)).hasMessageContainingAll("(Sqrt)", "no finite derivatives");
        assertThatThrownBy(() -> of("Log", 1, -1)).hasMessageContainingAll("(Log)", "no finite value");
    }
}
