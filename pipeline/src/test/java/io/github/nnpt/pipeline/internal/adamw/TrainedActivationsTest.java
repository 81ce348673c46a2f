package io.github.nnpt.pipeline.internal.adamw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.kernels.FloatActivation;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernels and the tables of training, against the activations in double precision. */
class TrainedActivationsTest {
    private static final double[] POINTS = DoubleStream.concat(
                    new SplittableRandom(1).doubles(3000, -12, 12).map(u -> Math.sinh(u) / 300),
                    DoubleStream.of(0.3001, 0.2999, 1, -1, 128, -128, 1e5, -1e5, 1e30, -1e30))
            .map(x -> (float) x)
            .toArray();

    static Seq<Activation> builtIn() {
        return Activation.builtIn().remove(Activation.IDENTITY);
    }

    static Seq<Activation> all() {
        return builtIn()
                .appendAll(Vector.of(
                        Activation.of("fast wave", x -> x.times(30).sin()),
                        Activation.of("kink inside a cell", x -> x.minus(0.3).abs()),
                        Activation.of("jump", x -> x.times(0.77).floor().plus(x)),
                        Activation.of("pole", x -> x.minus(0.3).reciprocal()),
                        Activation.of("root", x -> x.abs().sqrt())));
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void everyBuiltInHasAVectorKernel(Activation activation) {
        assertKeepsItsBound(activation, kernel(activation));
    }

    @ParameterizedTest
    @MethodSource("all")
    void aTableServesAnyActivation(Activation activation) {
        assertKeepsItsBound(activation, new ActivationTable(activation));
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void nanStaysNan(Activation activation) {
        assertThat(apply(kernel(activation), Double.NaN)[0][0]).isNaN();
        assertThat(apply(new ActivationTable(activation), Double.NaN)[0][0]).isNaN();
    }

    @Test
    void aKinkAtZeroHasTheSlopeOfItsLeftSide() {
        assertThat(apply(kernel(Activation.RELU), 0)[0]).containsExactly(0, 0);
        assertThat(apply(new ActivationTable(Activation.RELU), 0)[0]).containsExactly(0, 0);
        Activation offGrid = Activation.of("off the grid", x -> x.minus(0.3f).abs());
        assertThat(apply(new ActivationTable(offGrid), 0.3f)[0][1]).isEqualTo(-1);
    }

    @Test
    void aTableAnswersAlikeWhateverItWasAskedBefore() {
        Activation wave = Activation.of("wave", x -> x.times(x).sin());
        ActivationTable used = new ActivationTable(wave);
        apply(used, DoubleStream.of(POINTS).sorted().toArray());

        assertThat(apply(used, POINTS)).isEqualTo(apply(new ActivationTable(wave), POINTS));
    }

    @Test
    void aSmoothFunctionIsCalledOnlyToFitTheCells() {
        AtomicInteger calls = new AtomicInteger();
        ActivationTable table = new ActivationTable(Activation.of("counted", x -> {
            calls.incrementAndGet();
            return x.tanh();
        }));

        apply(table, new SplittableRandom(2).doubles(20_000, -1, 1).toArray());

        assertThat(calls.get()).isEqualTo(5 * 128);
    }

    @Test
    void aFunctionThrowsOnlyWhereTrainingAsksForIt() {
        ActivationTable table = new ActivationTable(Activation.of("partial", x -> {
            if (x.value() > 0.3) {
                throw new IllegalStateException("too large");
            }
            return x;
        }));

        assertThat(apply(table, 0.2999)[0]).containsExactly(0.2999f, 1);
        assertThatThrownBy(() -> apply(table, 0.3001)).hasMessage("too large");
    }

    private static FloatActivation kernel(Activation activation) {
        return Kernels.preferred().activation(activation.name()).get();
    }

    private static void assertKeepsItsBound(Activation activation, FloatActivation function) {
        float[][] results = apply(function, POINTS);
        assertThat(IntStream.range(0, POINTS.length)
                        .filter(i -> activation.isSmoothAt(POINTS[i], 1))
                        .filter(i -> !isClose(results[i], activation.derivatives(POINTS[i], 1), POINTS[i]))
                        .mapToObj(i -> POINTS[i]))
                .isEmpty();
    }

    private static boolean isClose(float[] actual, double[] exact, double x) {
        double size = Math.max(Math.max(1, Math.abs(x)), Math.max(Math.abs(exact[0]), Math.abs(exact[1])));
        return IntStream.of(0, 1)
                .allMatch(k -> size > 2e38
                        ? actual[k] > 2e38
                        : Math.abs(actual[k] - exact[k]) <= 1e-6 * size
                                && (actual[k] == 0 || Math.abs(actual[k]) > 1e-18));
    }

    /** The value and the slope at each point. */
    private static float[][] apply(FloatActivation function, double... points) {
        FloatMatrix z = new FloatMatrix(points.length / 37 + 1, Math.min(37, points.length));
        FloatMatrix slopes = z.blank();
        for (int i = 0; i < points.length; i++) {
            z.set(i / 37, i % 37, (float) points[i]);
        }
        function.apply(z, slopes);
        return IntStream.range(0, points.length)
                .mapToObj(i -> new float[] {z.get(i / 37, i % 37), slopes.get(i / 37, i % 37)})
                .toArray(float[][]::new);
    }
}
