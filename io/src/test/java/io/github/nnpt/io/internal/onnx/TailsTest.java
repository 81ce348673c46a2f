package io.github.nnpt.io.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nnpt.ad.Polynomial;
import org.junit.jupiter.api.Test;

/** Small elements count beside a far larger one. The values are mpmath's, or follow from the leading term. */
class TailsTest {
    private static final double TAIL = 3.1391327920480296e-17;

    private static Polynomial expand(String operator, double... point) {
        GraphBuilder g = new GraphBuilder(23);
        String x = g.input("x", point.length);
        String y = operator.equals("RMSNormalization") ? g.node(operator, x, g.vector(1, 1)) : g.node(operator, x);
        return g.outputs(y).read().expand(point, 2);
    }

    private static void assertRight(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1e-11));
    }

    @Test
    void theWinningClassKeepsItsDerivatives() {
        assertRight(expand("Softmax", 38, 0).output(0).derivative(0), TAIL);
        assertRight(expand("Softmax", 0, 38).output(1).derivative(1, 1), -TAIL);
        assertRight(expand("LogSoftmax", 38, 0).output(0).derivative(), -TAIL);
        assertRight(expand("LogSoftmax", 38, 0).output(0).derivative(0), TAIL);
        assertRight(expand("ReduceLogSumExp", 0, -38).derivative(), TAIL);
        assertRight(expand("ReduceLogSumExp", 38, 0).derivative(0, 0), TAIL);
    }

    @Test
    void aTieForTheLeadIsNoKink() {
        assertRight(expand("LogSoftmax", 1, 1).output(0).derivative(0, 1), 0.25);
        assertRight(expand("ReduceL2", 1, -1).derivative(0, 0), Math.sqrt(0.125));
    }

    @Test
    void aLengthNeitherOverflowsNorUnderflows() {
        for (double unit : new double[] {1e-200, 1, 1e200}) {
            Polynomial length = expand("ReduceL2", 0, 0, 3 * unit, 4 * unit);
            assertRight(length.derivative(2), 0.6);
            assertRight(length.derivative(3), 0.8);
            assertRight(length.derivative(2, 2), 0.128 / unit);
        }
    }

    @Test
    void normsKeepTheirTails() {
        assertRight(expand("ReduceL2", 1e-9, 1).derivative(1, 1), 1e-18);
        assertRight(expand("LpNormalization", -1, 1e-9).output(0).derivative(0), 1e-18);
        assertRight(expand("LpNormalization", 3e-100, 4e-100).output(0).derivative(), 0.6);
        // x/√(x²/2 + ε) has the slope ε/(x²/2 + ε)^1.5.
        assertRight(expand("RMSNormalization", 1e6, 0).output(0).derivative(0), 1e-5f / Math.pow(5e11, 1.5));
    }

    @Test
    void theLogOfASigmoidKeepsBothTails() {
        GraphBuilder g = new GraphBuilder();
        OnnxModel model =
                g.outputs(g.node("Log", g.node("Sigmoid", g.input("x", 1)))).read();
        assertRight(model.expand(new double[] {-40}, 2).derivative(0, 0), -4.248354255291589e-18);
        assertRight(model.expand(new double[] {40}, 2).derivative(), -4.248354255291589e-18);
    }
}
