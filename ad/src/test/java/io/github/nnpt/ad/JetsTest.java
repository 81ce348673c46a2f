package io.github.nnpt.ad;

import static io.github.nnpt.ad.Closeness.ROUNDING;
import static io.github.nnpt.ad.Closeness.assertNormwise;
import static io.github.nnpt.ad.Closeness.assertRelative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.network.NetworkJets;
import io.github.nnpt.ad.internal.network.SweepCost;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FloatingPointLiteralPrecision") // Digits of the true values, not of the nearest doubles.
class JetsTest {
    /** Sums of thousands of terms, added up in different sequences. */
    private static final double REORDERING = 1e-12;

    /** The plain twin: one jet for each neuron. */
    private static Seq<Jet> byJetObjects(Mlp network, Seq<Jet> inputs) {
        return network.layers().foldLeft(inputs, (x, layer) -> {
            double[][] weights = layer.weights();
            double[] bias = layer.bias();
            return Array.tabulate(
                    layer.width(),
                    n -> Jet.linearCombination(weights[n], x)
                            .plus(bias[n])
                            .apply(layer.activations().get(n)));
        });
    }

    private static Mlp network(SplittableRandom random, Seq<Activation> choices, int... widths) {
        return Mlp.of(Array.range(1, widths.length).map(l -> {
            double bound = 1 / Math.sqrt(widths[l - 1]);
            double[][] weights = Array.fill(
                            widths[l],
                            () -> random.doubles(widths[l - 1], -bound, bound).toArray())
                    .toJavaArray(double[][]::new);
            // A third of the layers are piecewise linear, which takes the paths for blocks that end early.
            Seq<Activation> pool = random.nextInt(3) == 0 && choices.size() > 1
                    ? choices.filter(Activation::isPiecewiseLinear)
                    : choices;
            return Layer.of(
                    weights,
                    random.doubles(widths[l], -0.5, 0.5).toArray(),
                    Array.fill(widths[l], () -> pool.get(random.nextInt(pool.size()))));
        }));
    }

    private static Mlp anyNetwork(SplittableRandom random) {
        return network(
                random,
                Activation.builtIn(),
                random.ints(random.nextInt(2, 6), 1, 5).toArray());
    }

    private static Mlp neuron(double weight, Activation activation) {
        return Mlp.of(Layer.of(new double[][] {{weight}}, activation));
    }

    @Property(seed = "11", tries = 200)
    void bothPassesAgreeWithJetObjects(@ForAll long seed, @ForAll @IntRange(max = 5) int order) {
        SplittableRandom random = new SplittableRandom(seed);
        Mlp network = anyNetwork(random);
        double[] point = random.doubles(network.inputs(), -1, 1).toArray();
        Seq<Jet> expected = byJetObjects(network, Jet.variables(order, point).toSeq());
        NetworkJets jets = new NetworkJets(network, point, Monomials.of(point.length, order), Kernels.plain());
        Polynomial polynomial = Jets.expand(network, point, order);
        for (int n = 0; n < network.outputs(); n++) {
            assertNormwise(
                    polynomial.derivatives(n), REORDERING, expected.get(n).derivatives());
            double[] coefficients = expected.get(n).coefficients();
            assertNormwise(Arrays.copyOf(jets.forward()[n], coefficients.length), REORDERING, coefficients);
            if (order > 0) {
                assertNormwise(jets.backward()[n], REORDERING, expected.get(n).coefficients());
            }
            assertThat(polynomial.output(n).derivative()).isEqualTo(network.evaluate(point)[n] + 0.0);
        }
    }

    @Property(seed = "12", tries = 60)
    void aDirectionalExpansionIsTheNetworkOnALine(@ForAll long seed, @ForAll @IntRange(max = 8) int order) {
        SplittableRandom random = new SplittableRandom(seed);
        Mlp network = anyNetwork(random);
        double[] point = random.doubles(network.inputs(), -1, 1).toArray();
        double[] direction = random.doubles(network.inputs(), -1, 1).toArray();
        Jet expected = Derivatives.along(x -> byJetObjects(network, x).head(), point, direction, order);
        assertNormwise(Jets.along(network, point, direction, order).derivatives(0), REORDERING, expected.derivatives());
    }

    @Test
    void thePreferredKernelsGiveTheSameExpansion() {
        Mlp network = network(new SplittableRandom(1), Array.of(Activation.GELU), 5, 37, 16, 2);
        double[] point = {0.1, 0.2, 0.3, 0.4, 0.5};
        NetworkJets jets = new NetworkJets(network, point, Monomials.of(5, 3), Kernels.preferred());
        Jet expected = byJetObjects(network, Jet.variables(3, point).toSeq()).last();
        assertNormwise(jets.forward()[1], REORDERING, expected.coefficients());
        assertNormwise(jets.backward()[1], REORDERING, expected.coefficients());
    }

    @Test
    void keepsTheCrossTermsBetweenHiddenLayers() {
        Mlp network = Mlp.of(
                Layer.of(new double[][] {{1}, {1}}, Activation.TANH),
                Layer.of(new double[][] {{1, 1}}, Activation.TANH));
        assertRelative(
                Jets.expand(network, new double[] {0.5}, 4).derivatives(0),
                10 * ROUNDING, // The terms of the fourth derivative are ten times their sum.
                0.7278944044432927,
                0.7395278459415461,
                -2.3768705481620063,
                6.320788458978915,
                -0.8376263645922014);
    }

    @Test
    void keepsASaturatedTail() {
        assertRelative(
                Jets.expand(neuron(1, Activation.TANH), new double[] {20}, 2).derivatives(0),
                ROUNDING,
                1,
                1.6993417021166356e-17,
                -3.3986834042332711e-17);
    }

    private static final Mlp RELU = Mlp.of(
            Layer.of(new double[][] {{1, 0}, {0, 1}}, Activation.IDENTITY),
            Layer.of(new double[][] {{1, 2}, {-1, 1}, {3, -1}}, Activation.RELU),
            Layer.of(new double[][] {{2, 5, -1}}, Activation.IDENTITY));

    @Test
    void aReluNetworkHasItsExactGradientAndNothingAbove() {
        assertThat(Jets.expand(RELU, new double[] {2, 1}, 3).derivatives(0))
                .containsExactly(3, -1, 5, 0, 0, 0, 0, 0, 0, 0);
        assertThat(Jets.expand(RELU, new double[] {2, 1}, 400).evaluate(3, 1)).containsExactly(2);
    }

    @Test
    void aKinkIsRefusedByLayerAndNeuron() {
        assertThatThrownBy(() -> Jets.expand(RELU, new double[] {1, 3}, 1))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("layer 1, neuron 2", "relu", "kink");
        assertThat(Jets.expand(RELU, new double[] {1, 3}, 0).derivative()).isEqualTo(24);
    }

    @Test
    void eluIsRefusedAtZeroOnlyFromTheSecondOrder() {
        Mlp elu = neuron(3, Activation.ELU);
        assertThat(Jets.expand(elu, new double[1], 1).derivative(0)).isEqualTo(3);
        assertThatThrownBy(() -> Jets.expand(elu, new double[1], 2)).hasMessageContaining("no derivative of order 2");
    }

    @Test
    void anOverflowIsRefusedByLayerAndNeuron() {
        assertThatThrownBy(() -> Jets.expand(neuron(1, Activation.EXP), new double[] {800}, 1))
                .hasMessage("layer 0, neuron 0: exp is not finite at 800.0");
    }

    @Test
    void aUsersActivationExpandsLikeABuiltInOne() {
        Mlp network = neuron(2, Activation.of("cube", x -> x.pow(3)));
        assertThat(Jets.expand(network, new double[] {1}, 4).derivatives(0)).containsExactly(8, 24, 48, 48, 0);
    }

    @Test
    void underflowPastOrder170IsRefusedButAHealthySeriesIsNot() {
        assertThatThrownBy(() -> Jets.expand(neuron(100, Activation.EXP), new double[1], 200))
                .hasMessageContaining("underflow");
        // The series of tanh converges up to π/2, so at 1 its remainder is below 1e-39.
        assertRelative(
                Jets.expand(neuron(1, Activation.TANH), new double[1], 200).evaluate(1), ROUNDING, Math.tanh(1));
    }

    @Test
    void refusesAtOnceWhatWouldNotFit() {
        Mlp wide = network(new SplittableRandom(1), Array.of(Activation.GELU), 32, 512, 512, 1);
        assertThatThrownBy(() -> Jets.expand(wide, new double[32], 12)).hasMessageContaining("the limit is 16,777,216");
        Monomials monomials = Monomials.of(32, 6);
        assertThatThrownBy(() -> SweepCost.backward(wide, monomials).require("the sweep", 1L << 30))
                .hasMessageContainingAll("the sweep needs", "the limit is 819 MiB", "-Xmx");
        Mlp narrow = network(new SplittableRandom(1), Array.of(Activation.GELU), 2, 64, 64, 1);
        assertThatThrownBy(() -> Jets.expand(narrow, new double[2], 900))
                .hasMessageContainingAll("operations", "the limit is 2e+13");
    }

    @Test
    void aDirectionCostsNothingForMixedPartials() {
        double[][] weights = {new double[1000]};
        Arrays.fill(weights[0], 0.002);
        double[] ones = new double[1000];
        Arrays.fill(ones, 1);
        Polynomial line = Jets.along(Mlp.of(Layer.of(weights, Activation.EXP)), new double[1000], ones, 30);
        // The slope is a sum of 1,000 rounded terms, raised to the 30th power.
        assertRelative(new double[] {line.derivative(new int[30])}, 1e-12, 0x1p30);
    }

    @Test
    void refusesAPointOrADirectionThatDoesNotFit() {
        assertThatThrownBy(() -> Jets.expand(RELU, new double[3], 1)).hasMessageContaining("3 coordinates");
        assertThatThrownBy(() -> Jets.expand(RELU, new double[2], -1)).hasMessageContaining("negative");
        assertThatThrownBy(() -> Jets.along(RELU, new double[2], new double[1], 1))
                .hasMessageContaining("the direction has 1 coordinates");
    }
}
