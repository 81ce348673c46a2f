package io.github.nnpt.graphs;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.PropagatorDerivative.Summand;
import io.github.nnpt.graphs.internal.evaluation.Background;
import io.github.nnpt.graphs.internal.evaluation.Paths;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The values of the paper's symbols on one network at one point, element by element, for checking a derivation. For
 * whole expansions {@link Diagrams} is far faster.
 *
 * <p>Layers count from 0, so {@code layer} is the paper's l − 1. {@code inputs} are the indices k₁ … k_N, at most 8.
 */
public final class FeynmanRules {
    private static final int MAX_INPUTS = 8;

    private final Mlp network;
    private final double[] point;
    private final double[][] z;

    private FeynmanRules(Mlp network, double[] point) {
        this.network = network;
        this.point = point.clone();
        this.z = network.preActivations(point);
    }

    public static FeynmanRules at(Mlp network, double... point) {
        return new FeynmanRules(network, point);
    }

    /** D^(l,p) as [n][m] (Eq. 6). The weights after the last layer are an identity. */
    public double[][] propagator(Propagator propagator) {
        requireLayer(propagator.layer());
        return weighted(propagator.layer(), derivatives(propagator.layer(), propagator.order())[propagator.order()]);
    }

    /** The derivative of D^(l,p) by the inputs, as [n][m] (Eq. 11). */
    public double[][] derivative(Propagator propagator, int... inputs) {
        int layer = propagator.layer();
        Paths paths = paths(layer, inputs);
        double[][] derivatives = derivatives(layer, propagator.order() + inputs.length);
        Map<Seq<Integer>, double[]> deltas = new HashMap<>();
        double[] sum = new double[z[layer].length];
        for (Summand summand : propagator.derivative(inputs.length).summands()) {
            double[] product = derivatives[summand.propagator().order()].clone();
            for (Seq<Integer> group : summand.groups()) {
                double[] delta = deltas.computeIfAbsent(
                        group.map(position -> inputs[position]).sorted(),
                        indices -> paths.delta(
                                indices.toJavaStream().mapToInt(k -> k).toArray()));
                Arrays.setAll(product, m -> product[m] * delta[m]);
            }
            Arrays.setAll(sum, m -> sum[m] + product[m]);
        }
        return weighted(layer, sum);
    }

    /**
     * δ^(l,N)(A) for each neuron of the layer (Eq. 22). Vertex c carries {@code inputs[c]}; only the sum over
     * all A is symmetric in them.
     */
    public double[] arborescence(Arborescence arborescence, int layer, int... inputs) {
        Require.that(
                inputs.length == arborescence.order(),
                "%d inputs do not fit %d vertices",
                inputs.length,
                arborescence.order());
        return paths(layer, inputs).arborescence(arborescence, inputs);
    }

    /** Δ^(l,N) for each neuron of the layer: the derivative of its z by the inputs, as the sum of Eq. 23. */
    public double[] delta(int layer, int... inputs) {
        return paths(layer, inputs).delta(inputs);
    }

    private Paths paths(int layer, int[] inputs) {
        requireLayer(layer);
        Require.that(
                1 <= inputs.length && inputs.length <= MAX_INPUTS,
                "single elements take 1 to %d inputs, not %d",
                MAX_INPUTS,
                inputs.length);
        for (int k : inputs) {
            Require.that(0 <= k && k < point.length, "index %d is not one of the %d inputs", k, point.length);
        }
        double[][][] weights = new double[layer + 1][][];
        double[][][] derivatives = new double[layer][][];
        Arrays.setAll(weights, l -> network.layers().get(l).weights());
        Arrays.setAll(derivatives, l -> derivatives(l, inputs.length));
        return new Paths(weights, derivatives);
    }

    /** a⁽ᵖ⁾(z) by order and neuron. */
    private double[][] derivatives(int layer, int order) {
        double[][] derivatives = Background.coefficients(network, layer, z[layer], order);
        double factorial = 1;
        for (int p = 2; p <= order; p++) {
            factorial *= p;
            for (int m = 0; m < z[layer].length; m++) {
                derivatives[p][m] *= factorial;
            }
        }
        return derivatives;
    }

    private double[][] weighted(int layer, double[] factors) {
        double[][] weights = Background.weightsAfter(network, layer);
        for (double[] row : weights) {
            Arrays.setAll(row, m -> row[m] * factors[m]);
        }
        return weights;
    }

    private void requireLayer(int layer) {
        Require.that(0 <= layer && layer < z.length, "layer %d is not one of the %d layers", layer, z.length);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof FeynmanRules that && network.equals(that.network) && Arrays.equals(point, that.point);
    }

    @Override
    public int hashCode() {
        return Objects.hash(network, Arrays.hashCode(point));
    }

    @Override
    public String toString() {
        return network + " at " + Arrays.toString(point);
    }
}
