package io.github.nnpt.io.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.io.Kink;
import io.github.nnpt.io.internal.onnx.program.KinkSearch;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearestKinkTest {
    private final GraphBuilder g = new GraphBuilder();
    private final String a = g.input("a", 1, 1);
    private final String b = g.input("b", 1, 1);

    private Option<Kink> nearest(String y, double... point) {
        return new KinkSearch(g.outputs(y).read().program(), point).nearest();
    }

    /** 3a + 4b is 0.25 at the point, and its gradient has the length 5. */
    @ParameterizedTest
    @ValueSource(strings = {"Relu", "Abs", "Sign", "Floor", "Selu", "Elu", "Softsign"})
    void aPlaneIsFoundExactly(String operator) {
        String sum = g.node("Add", g.node("Mul", a, g.scalar(3)), g.node("Mul", b, g.scalar(4)));

        Kink kink = nearest(g.node("Tanh", g.named("bend", operator, sum)), 0.75, -0.5)
                .get();

        assertThat(kink.distance()).isCloseTo(0.05, within(1e-15));
        assertThat(kink.direction()).containsExactly(-0.6, -0.8);
        assertThat(kink.place()).isEqualTo("node 'bend' (" + operator + ")");
    }

    /** The point lies 0.5 along the normal from (1, 1) on the parabola b = a². */
    @Test
    void aCurvedKinkIsFollowed() {
        String y = g.node("Max", b, g.node("Mul", a, a));

        assertThat(nearest(y, 1 + 1 / Math.sqrt(5), 1 - 0.5 / Math.sqrt(5))
                        .get()
                        .distance())
                .isCloseTo(0.5, within(5e-4));
    }

    @Test
    void aKinkThatNoOutputFeelsIsPassedOver() {
        String y = g.named("outer", "Max", g.node("Relu", a), b);

        Kink kink = nearest(y, 0.01, 3).get();

        assertThat(kink.place()).contains("outer");
        assertThat(kink.distance()).isCloseTo(2.99 / Math.sqrt(2), within(1e-12));
    }

    @Test
    void aSeamIsNoKink() {
        String tail = g.node("Log", g.node("Add", g.node("Exp", g.node("Neg", g.node("Abs", a))), g.scalar(1)));

        assertThat(nearest(g.node("Add", g.node("Relu", a), tail), 0.1, 0)).isEmpty();
    }

    @Test
    void aKinkThatTheOrderDoesNotFeelMayLieAtThePointItself() {
        assertThat(nearest(g.node("Elu", a), 0, 0).map(Kink::distance)).contains(0.0);
    }
}
