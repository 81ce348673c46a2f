package io.github.nnpt.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The three theorems of the paper's appendix, each against jets. */
class TheoremsTest {
    private static final int LAYERS = 5;

    @Property(seed = "11", tries = 30)
    void theorem1DerivativeRaisesAPropagatorAndAddsAVertex(@ForAll long seed, @ForAll @IntRange(max = 3) int p) {
        Trial trial = Trial.draw(seed, 1);
        double[][] raised = trial.rules().propagator(new Propagator(trial.layer, p + 1));
        double[] delta = trial.rules().delta(trial.layer, trial.inputs);
        for (int n = 0; n < raised.length; n++) {
            for (int m = 0; m < delta.length; m++) {
                assertClose(raised[n][m] * delta[m], trial.propagator(p, n, m).derivative(trial.inputs));
            }
        }
    }

    @Property(seed = "12", tries = 30)
    void theorem2DerivativeOfAPropagatorIsASumOverPartitions(
            @ForAll long seed, @ForAll @IntRange(max = 2) int p, @ForAll @IntRange(min = 1, max = 5) int order) {
        Trial trial = Trial.draw(seed, order);
        double[][] derivative = trial.rules().derivative(new Propagator(trial.layer, p), trial.inputs);
        for (int n = 0; n < derivative.length; n++) {
            for (int m = 0; m < derivative[n].length; m++) {
                assertClose(derivative[n][m], trial.propagator(p, n, m).derivative(trial.inputs));
            }
        }
    }

    @Property(seed = "13", tries = 30)
    void theorem3DeltaIsASumOverArborescences(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int order) {
        Trial trial = Trial.draw(seed, order);
        double[] delta = trial.rules().delta(trial.layer, trial.inputs);
        for (int m = 0; m < delta.length; m++) {
            assertClose(delta[m], trial.z().get(m).derivative(trial.inputs));
        }
    }

    /** The step of the induction, Eq. 44, by a central difference whose error is about 1e-10. */
    @Property(seed = "14", tries = 5)
    void derivativeOfAnArborescenceIsTheSumOfItsExtensions(@ForAll long seed) {
        Trial trial = Trial.draw(seed, 4);
        int[] first = Arrays.copyOf(trial.inputs, 3);
        double step = 1e-5;
        for (Arborescence a : Arborescence.all(3)) {
            double ahead = trial.moved(trial.inputs[3], step).arborescence(a, LAYERS - 1, first)[0];
            double behind = trial.moved(trial.inputs[3], -step).arborescence(a, LAYERS - 1, first)[0];
            double extensions = a.extensions()
                    .foldLeft(0.0, (sum, next) -> sum + trial.rules().arborescence(next, LAYERS - 1, trial.inputs)[0]);
            assertThat(extensions).isCloseTo((ahead - behind) / (2 * step), within(1e-9));
        }
    }

    @Test
    void placesOutsideTheNetworkAreRefused() {
        FeynmanRules rules = Trial.draw(1, 1).rules();
        assertThatThrownBy(() -> rules.delta(6, 0)).hasMessage("layer 6 is not one of the 6 layers");
        assertThatThrownBy(() -> rules.delta(0, 7)).hasMessageContaining("index 7");
        assertThatThrownBy(() -> rules.delta(0, new int[9])).hasMessageContaining("1 to 8 inputs");
        assertThatThrownBy(() -> rules.arborescence(Arborescence.all(2).head(), 1, 0))
                .hasMessage("1 inputs do not fit 2 vertices");
    }

    /** Single elements can cancel to almost nothing, so the rounding of their summands is allowed for too. */
    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(Networks.TOLERANCE * Math.abs(expected) + 1e-14));
    }

    /** A network, a point, a layer that has weights after it, and the inputs of a derivative. */
    private static final class Trial {
        private final Mlp network;
        private final double[] point;
        private final int layer;
        private final int[] inputs;

        private Trial(Random random, int order) {
            network = Networks.ofDepth(random, Networks.CURVED, LAYERS + 1, 3);
            point = Networks.point(random, network.inputs());
            layer = random.nextInt(LAYERS);
            inputs = random.ints(order, 0, network.inputs()).toArray();
        }

        static Trial draw(long seed, int order) {
            return new Trial(new Random(seed), order);
        }

        FeynmanRules rules() {
            return FeynmanRules.at(network, point);
        }

        FeynmanRules moved(int input, double step) {
            double[] moved = point.clone();
            moved[input] += step;
            return FeynmanRules.at(network, moved);
        }

        Seq<Jet> z() {
            Seq<Jet> y = Jet.variables(inputs.length, point).toSeq();
            for (Layer earlier : network.layers().take(layer)) {
                y = affine(earlier, y).zipWith(earlier.activations(), Jet::apply);
            }
            return affine(network.layers().get(layer), y);
        }

        /** D^(l,p)_nm as a function of the inputs: the series of a⁽ᵖ⁾, summed by Horner's rule. */
        Jet propagator(int p, int n, int m) {
            Jet z = z().get(m);
            double[] a = network.layers().get(layer).activations().get(m).derivatives(z.value(), p + inputs.length);
            Jet series = z.constant(0);
            for (int k = inputs.length; k >= 0; k--) {
                series = series.times(z.minus(z.value())).dividedBy(k + 1.0).plus(a[p + k]);
            }
            return series.times(network.layers().get(layer + 1).weights()[n][m]);
        }

        private static Seq<Jet> affine(Layer layer, Seq<Jet> y) {
            return Vector.tabulate(
                    layer.width(),
                    n -> Jet.linearCombination(layer.weights()[n], y).plus(layer.bias()[n]));
        }
    }
}
