package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.Objects;

/** A dense layer, yₙ = aₙ(zₙ) with zₙ = Σₘ wₙₘ xₘ + bₙ (the paper's Eq. 5). Each neuron has its own activation. */
public final class Layer {
    private final double[][] weights;
    private final double[] bias;
    private final Seq<Activation> activations;

    private Layer(double[][] weights, double[] bias, Seq<Activation> activations) {
        this.weights = copy(weights);
        this.bias = bias.clone();
        this.activations = Array.ofAll(activations);
        requireSound();
    }

    /** A layer in which {@code weights[n][m]} leads from input m to neuron n. All numbers must be finite. */
    public static Layer of(double[][] weights, double[] bias, Seq<Activation> activations) {
        return new Layer(weights, bias, activations);
    }

    /** A layer with one activation for all its neurons. */
    public static Layer of(double[][] weights, double[] bias, Activation activation) {
        return of(weights, bias, Array.fill(weights.length, activation));
    }

    /** A layer without bias. */
    public static Layer of(double[][] weights, Activation activation) {
        return of(weights, new double[weights.length], activation);
    }

    private void requireSound() {
        Require.that(weights.length > 0 && weights[0].length > 0, "a layer needs at least one neuron and one input");
        Require.that(bias.length == width(), "%d biases do not fit %d neurons", bias.length, width());
        Require.that(
                activations.size() == width(), "%d activations do not fit %d neurons", activations.size(), width());
        for (int n = 0; n < width(); n++) {
            Require.that(
                    weights[n].length == inputs(),
                    "neuron %d has %d weights, but neuron 0 has %d",
                    n,
                    weights[n].length,
                    inputs());
            Require.that(Double.isFinite(bias[n]), "the bias of neuron %d is %s", n, bias[n]);
            for (int m = 0; m < inputs(); m++) {
                if (!Double.isFinite(weights[n][m])) {
                    throw Require.refusal("weight %d of neuron %d is %s", m, n, weights[n][m]);
                }
            }
        }
    }

    public int inputs() {
        return weights[0].length;
    }

    /** The number of neurons. */
    public int width() {
        return weights.length;
    }

    public double[][] weights() {
        return copy(weights);
    }

    public double[] bias() {
        return bias.clone();
    }

    public Seq<Activation> activations() {
        return activations;
    }

    double[] preActivations(double[] x) {
        return Matrices.affine(weights, x, bias);
    }

    double[] activate(double[] z) {
        double[] y = new double[z.length];
        Arrays.setAll(y, n -> activations.get(n).apply(z[n]));
        return y;
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Layer that
                && Arrays.deepEquals(weights, that.weights)
                && Arrays.equals(bias, that.bias)
                && activations.equals(that.activations);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.deepHashCode(weights), Arrays.hashCode(bias), activations);
    }

    @Override
    public String toString() {
        return "Layer(" + inputs() + " → " + describe() + ")";
    }

    String describe() {
        return activations.map(Activation::name).distinct().mkString(width() + " ", "/", "");
    }
}
