package io.github.nnpt.ad.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.BatchFunction;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against the jets of single points, which other tests hold to Commons Math and to tables of high precision. */
class PreparedPartialsTest {
    private static final int[] FIVE = {0, 1, 2, 3, 4};

    private final Random random = new Random(1);

    /** Without its own expansion, so that no fault of the graph can hide behind it. */
    private record GraphOnly(Mlp network) implements FlowModel {
        @Override
        public int inputs() {
            return network.inputs();
        }

        @Override
        public int outputs() {
            return network.outputs();
        }

        @Override
        public FlowModel withOutputs(int[] outputs) {
            return new GraphOnly(network.withOutputs(outputs));
        }

        @Override
        public Flow flow(Flow input) {
            return new MlpFlow(network).flow(input);
        }

        @Override
        public Polynomial expand(double[] point, int order, int[] inputs) {
            throw new AssertionError("the graph left a point in doubt");
        }
    }

    static Seq<Activation> activations() {
        return Activation.builtIn().append(Activation.of("own", x -> x.atan().times(x)));
    }

    @ParameterizedTest
    @MethodSource("activations")
    void everyActivationGoesForwardsAndBackwards(Activation activation) {
        Mlp network = network(Vector.of(activation), 5, 7, 9, 1);
        Seq<Partial> forwards = Vector.of(Partial.of(), Partial.laplacian(FIVE), Partial.biharmonic(FIVE));
        Seq<Partial> backwards =
                Partial.hessian(FIVE).appendAll(Partial.gradient(FIVE)).append(Partial.of(0, 0, 3));
        assertThat(Derivation.cheapest(forwards).gradients()).isEmpty();
        assertThat(Derivation.cheapest(backwards).gradients()).containsExactly(0);
        assertAgrees(network, forwards, Kernels.plain());
        assertAgrees(network, backwards, Kernels.plain());
        assertAgrees(network, Vector.of(Partial.of(1, 1, 1, 1, 1, 1, 1)), Kernels.preferred());
    }

    @Test
    void anyWeightedSumsAgree() {
        for (int trial = 0; trial < 60; trial++) {
            Mlp network = network(
                    Vector.of(Activation.TANH, Activation.SIN, Activation.IDENTITY), 4, 1 + random.nextInt(6), 5, 3);
            int outputs = 1 + random.nextInt(3);
            int order = 1 + random.nextInt(5);
            Seq<Partial> partials = Vector.fill(
                    1 + random.nextInt(4),
                    () -> Vector.fill(
                                    1 + random.nextInt(12),
                                    () -> Partial.of(random.ints(order - random.nextInt(2), 0, 4)
                                                    .toArray())
                                            .ofOutput(2 - random.nextInt(outputs))
                                            .times(random.nextGaussian()))
                            .reduce(Partial::plus));
            assertAgrees(network, partials, Kernels.plain());
        }
    }

    @Test
    void onlyWhatIsNeededIsCarried() {
        assertThat(channels(Partial.laplacian(IntStream.range(0, 32).toArray())))
                .isEqualTo(32 + 2);
        assertThat(channels(Partial.biharmonic(FIVE))).isEqualTo(27);
        assertThat(channels(Partial.of(7, 7, 7))).isEqualTo(4);
        assertThat(Derivation.cheapest(Partial.gradient(IntStream.range(0, 784).toArray()))
                        .channelCount())
                .isOne();
    }

    @Test
    void slopesKeepTheirRelativeAccuracyInTheTails() {
        Mlp tanh = Mlp.of(Layer.of(new double[][] {{1}}, Activation.TANH));
        double[] row =
                Jets.prepare(tanh, Vector.of(Partial.of(0), Partial.of(0, 0))).applyFlat(new double[] {30});
        double slope = Math.pow(Math.cosh(30), -2);
        assertThat(row).containsExactly(new double[] {slope, -2 * slope}, within(1e-14 * slope));
    }

    @Test
    void aKinkCostsOnlyItsOwnRow() {
        Mlp relu = Mlp.of(Layer.of(new double[][] {{2}}, Activation.RELU));
        double nan = Double.NaN;
        double[] points = {-1, 0, 3, nan, Double.POSITIVE_INFINITY};
        assertThat(Jets.prepare(relu, Vector.of(Partial.of(0))).applyFlat(points))
                .containsExactly(0, nan, 2, nan, nan);
        assertThat(Jets.prepare(relu, Vector.of(Partial.of(0, 0))).applyFlat(points))
                .containsExactly(0, nan, 0, nan, nan);
        assertThat(Jets.prepare(relu, Vector.of(Partial.of())).applyFlat(points))
                .containsExactly(0, 0, 6, nan, nan);
    }

    /** exp(Σ k·xₖ) has the gradient k·exp(…). Point p is 1/300 in input 10p alone, but for one that is not finite. */
    @Test
    void widePointsAndResultsKeepTheirPlaces() {
        int[] all = IntStream.range(0, 300).toArray();
        Mlp network = Mlp.of(
                Layer.of(new double[][] {Arrays.stream(all).asDoubleStream().toArray()}, Activation.EXP));
        double[][] points = new double[30][all.length];
        for (int p = 0; p < points.length; p++) {
            points[p][10 * p] = p == 26 ? Double.NEGATIVE_INFINITY : 1.0 / 300;
        }
        double[][] rows = Jets.prepare(network, Partial.gradient(all)).apply(points);
        for (int p = 0; p < points.length; p++) {
            double value = p == 26 ? Double.NaN : Math.exp(p / 30.0);
            assertThat(rows[p])
                    .containsExactly(
                            Arrays.stream(all).mapToDouble(k -> k * value).toArray(), within(1e-12));
        }
    }

    @Test
    void aKinkDoesNoHarmBelowItsOrder() {
        Mlp elu = Mlp.of(Layer.of(new double[][] {{2, 1}}, Activation.ELU));
        assertThat(Jets.prepare(elu, Partial.gradient(0, 1)).applyFlat(new double[2]))
                .containsExactly(2, 1);
        assertThat(Jets.prepare(elu, Vector.of(Partial.of(0, 1))).applyFlat(new double[2]))
                .containsExactly(Double.NaN);
    }

    @Test
    void aPointHasTheSameBitsInAnyBatchOnAnyThread() {
        BatchFunction function =
                Jets.prepare(network(Vector.of(Activation.GELU), 2, 4, 1), Vector.of(Partial.laplacian(0, 1)));
        double[][] points = points(53, 2);
        assertThat(Arrays.stream(points)
                        .parallel()
                        .map(point -> function.apply(point)[0])
                        .toArray(double[][]::new))
                .isDeepEqualTo(function.apply(points));
        assertThat(function.apply()).isEmpty();
    }

    @Test
    void partialsAreValues() {
        assertThat(Partial.of(1, 1).plus(Partial.of(0, 0))).isEqualTo(Partial.laplacian(0, 1));
        assertThat(Partial.of(1, 0).times(2).ofOutput(3)).hasToString("2.0·∂0 ∂1 y3");
        Partial nothing = Partial.of(0, 1).minus(Partial.of(1, 0));
        assertThat(Jets.prepare(network(Vector.of(Activation.TANH), 2, 1), Vector.of(nothing))
                        .applyFlat(new double[2]))
                .containsExactly(0);
    }

    @Test
    void whatDoesNotFitIsRefused() {
        Mlp network = network(Vector.of(Activation.TANH), 60, 1);
        assertThatThrownBy(() -> Jets.prepare(network, Vector.of(Partial.of(60))))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining("input");
        assertThatThrownBy(() -> Jets.prepare(network, Vector.of(Partial.of().ofOutput(1))))
                .hasMessageContaining("output");
        assertThatThrownBy(() -> Jets.prepare(
                        network, Vector.of(Partial.of(IntStream.range(0, 60).toArray()))))
                .hasMessageContaining("the limit");
        assertThatThrownBy(() -> Jets.prepare(network, Vector.of(Partial.of())).apply(new double[2]))
                .hasMessageContaining("point 0 has 2 coordinates");
    }

    @Test
    void anExpansionThatIsTooLargeIsNoKink() {
        Mlp network = network(Vector.of(Activation.TANH), 3, 2000, 1, 2000, 1);
        BatchFunction function = Jets.prepare(
                network,
                Vector.of(Partial.of(IntStream.range(0, 100).map(k -> k % 3).toArray())));
        assertThatThrownBy(() -> function.applyFlat(new double[3])).hasMessageContaining("expanding this network");
    }

    private static int channels(Partial partial) {
        return Derivation.cheapest(Vector.of(partial)).channelCount();
    }

    private void assertAgrees(Mlp network, Seq<Partial> partials, Kernels kernels) {
        double[][] points = points(3, network.inputs());
        double[][] rows = new PreparedPartials(new GraphOnly(network), partials, kernels.blocks()).apply(points);
        for (int row = 0; row < rows.length; row++) {
            Polynomial taylor = Jets.expand(
                    network, points[row], partials.map(Partial::order).max().get());
            for (int column = 0; column < partials.size(); column++) {
                double[] terms = partials.get(column)
                        .summands()
                        .toJavaStream()
                        .mapToDouble(term -> term.weight()
                                * taylor.output(term.output())
                                        .derivative(term.inputs()
                                                .toJavaStream()
                                                .mapToInt(k -> k)
                                                .toArray()))
                        .toArray();
                assertThat(rows[row][column])
                        .as("%s", partials.get(column))
                        .isCloseTo(
                                Arrays.stream(terms).sum(),
                                within(1e-12
                                        * (1
                                                + Arrays.stream(terms)
                                                        .map(Math::abs)
                                                        .sum())));
            }
        }
    }

    private double[][] points(int count, int inputs) {
        double[][] points = new double[count][];
        Arrays.setAll(points, row -> random.doubles(inputs, -1, 1).toArray());
        return points;
    }

    /** The neurons of a layer take the activations in turn. */
    private Mlp network(Seq<Activation> activations, int... widths) {
        return Mlp.of(Vector.range(1, widths.length)
                .map(l -> Layer.of(
                        Arrays.stream(points(widths[l], widths[l - 1]))
                                .map(row -> Arrays.stream(row)
                                        .map(w -> w / Math.sqrt(row.length))
                                        .toArray())
                                .toArray(double[][]::new),
                        random.doubles(widths[l], -1, 0.5).toArray(),
                        Vector.tabulate(widths[l], n -> activations.get(n % activations.size())))));
    }
}
