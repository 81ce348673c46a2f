package io.github.nnpt.io.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Polynomial;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Each case starts from x = [[1, 2, 3], [4, 5, 6]]. Shapes and values are worked out from the specification. */
final class RuleCases {
    static final double[] X = {1, 2, 3, 4, 5, 6};

    private RuleCases() {}

    interface Nodes {
        String on(GraphBuilder g, String x);
    }

    static void check(int opset, Nodes nodes, long[] shape, double... values) {
        GraphBuilder g = new GraphBuilder(opset);
        String y = nodes.on(g, g.input("x", 2, 3));
        Polynomial result = g.outputs(g.node("Shape", y), y).read().expand(X, 0);
        double[] expected = DoubleStream.concat(Arrays.stream(shape).asDoubleStream(), Arrays.stream(values))
                .toArray();
        // A few roundings of numbers below 1,000.
        assertThat(result.evaluate(X)).containsExactly(expected, within(1e-12));
    }

    static void check(Nodes nodes, long[] shape, double... values) {
        check(18, nodes, shape, values);
    }
}
