package io.github.nnpt.pipeline.internal.marquardt;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Two tanh layers of one width and a linear term, y = v·tanh(B tanh(Ax + a) + b) + u·x + c, over one array of weights in
 * the sequence A, a, B, b, v, u, c. It has scratch space, so it is for one thread.
 */
final class SmallNetwork {
    private final int inputs;
    private final int width;

    /** Where a, B, b, v, u and c start. */
    private final int firstBias, second, secondBias, readout, linear, constant;

    private double[] weights = {};
    private double[] x = {};

    /** The outputs of the two layers; ∂y by the second's sums, by the first's outputs, and by the first's sums. */
    private final double[] h1, h2, delta2, pulled, delta1;

    SmallNetwork(int inputs, int width) {
        this.inputs = inputs;
        this.width = width;
        firstBias = width * inputs;
        second = firstBias + width;
        secondBias = second + width * width;
        readout = secondBias + width;
        linear = readout + width;
        constant = linear + inputs;
        h1 = new double[width];
        h2 = new double[width];
        delta2 = new double[width];
        pulled = new double[width];
        delta1 = new double[width];
    }

    int size() {
        return constant + 1;
    }

    int groups() {
        return inputs + 5;
    }

    /** Weights of one group share a prior. Each input has its own, so that one which does not matter is shut out. */
    int group(int weight) {
        if (weight < firstBias) {
            return weight % inputs;
        }
        return inputs
                + (weight < second ? 0 : weight < secondBias ? 1 : weight < readout ? 2 : weight < linear ? 3 : 4);
    }

    double[] initial(Seed seed) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(seed.generator());
        return Vectors.tabulate(
                size(),
                j -> normal.sample()
                        * (j < firstBias
                                ? 0.5 / Math.sqrt(inputs)
                                : j < second ? 0.5 : j < linear ? 0.7 / Math.sqrt(width) : 0));
    }

    /** The value at a point. The slopes and gradients below refer to the last call of this. */
    double value(double[] newWeights, double[] point) {
        weights = newWeights;
        x = point;
        for (int n = 0; n < width; n++) {
            h1[n] = tanh(weights[firstBias + n] + dot(n * inputs, x));
        }
        for (int n = 0; n < width; n++) {
            h2[n] = tanh(weights[secondBias + n] + dot(second + n * width, h1));
        }
        return dot(readout, h2) + dot(linear, x) + weights[constant];
    }

    /** To an absolute error of an ulp of 1, which is all that a sum of neurons keeps. */
    private static double tanh(double z) {
        return 1 - 2 / (FastMath.exp(2 * z) + 1);
    }

    private double dot(int start, double[] vector) {
        double sum = 0;
        for (int m = 0; m < vector.length; m++) {
            sum += weights[start + m] * vector[m];
        }
        return sum;
    }

    /** Prepares the slopes and gradients. */
    void goBack() {
        Arrays.setAll(delta2, n -> weights[readout + n] * (1 - h2[n] * h2[n]));
        pull(delta2, pulled);
        Arrays.setAll(delta1, m -> pulled[m] * (1 - h1[m] * h1[m]));
    }

    /** Writes Bᵀ times a vector. */
    private void pull(double[] vector, double[] into) {
        Arrays.fill(into, 0);
        for (int n = 0; n < width; n++) {
            for (int m = 0; m < width; m++) {
                into[m] += vector[n] * weights[second + n * width + m];
            }
        }
    }

    double slope(int input) {
        double slope = weights[linear + input];
        for (int m = 0; m < width; m++) {
            slope += delta1[m] * weights[m * inputs + input];
        }
        return slope;
    }

    /** Writes the gradient of the value by the weights. */
    void gradient(double[] into) {
        fillLayers(delta1, delta2, into);
        System.arraycopy(h2, 0, into, readout, width);
        System.arraycopy(x, 0, into, linear, inputs);
        into[constant] = 1;
    }

    /** Writes the gradient of a slope by the weights: the reverse mode over the tangent along that input. */
    void slopeGradient(int input, double[] into) {
        double[] tangent1 = Vectors.tabulate(width, m -> (1 - h1[m] * h1[m]) * weights[m * inputs + input]);
        double[] sums2 = Vectors.tabulate(width, n -> dot(second + n * width, tangent1));
        double[] adjoint2 = Vectors.tabulate(width, n -> -2 * h2[n] * delta2[n] * sums2[n]);
        double[] adjoint1 = new double[width];
        pull(adjoint2, adjoint1);
        Arrays.setAll(adjoint1, m -> adjoint1[m] * (1 - h1[m] * h1[m]) - 2 * h1[m] * pulled[m] * tangent1[m]);
        fillLayers(adjoint1, adjoint2, into);
        for (int n = 0; n < width; n++) {
            into[n * inputs + input] += delta1[n];
            into[readout + n] = (1 - h2[n] * h2[n]) * sums2[n];
            for (int m = 0; m < width; m++) {
                into[second + n * width + m] += delta2[n] * tangent1[m];
            }
        }
        Arrays.fill(into, linear, size(), 0);
        into[linear + input] = 1;
    }

    private void fillLayers(double[] adjoint1, double[] adjoint2, double[] into) {
        for (int n = 0; n < width; n++) {
            for (int k = 0; k < inputs; k++) {
                into[n * inputs + k] = adjoint1[n] * x[k];
            }
            for (int m = 0; m < width; m++) {
                into[second + n * width + m] = adjoint2[n] * h1[m];
            }
        }
        System.arraycopy(adjoint1, 0, into, firstBias, width);
        System.arraycopy(adjoint2, 0, into, secondBias, width);
    }

    /** In each hidden layer one more neuron, without an activation, carries the linear term. */
    Mlp toMlp(double[] all) {
        Seq<Activation> activations = Vector.fill(width, Activation.TANH).append(Activation.IDENTITY);
        double[][] first = new double[width + 1][];
        double[][] middle = new double[width + 1][width + 1];
        for (int n = 0; n < width; n++) {
            first[n] = Arrays.copyOfRange(all, n * inputs, (n + 1) * inputs);
            System.arraycopy(all, second + n * width, middle[n], 0, width);
        }
        first[width] = Arrays.copyOfRange(all, linear, constant);
        middle[width][width] = 1;
        return Mlp.of(
                Layer.of(first, Vectors.tabulate(width + 1, n -> n < width ? all[firstBias + n] : 0), activations),
                Layer.of(middle, Vectors.tabulate(width + 1, n -> n < width ? all[secondBias + n] : 0), activations),
                Layer.of(
                        new double[][] {Vectors.tabulate(width + 1, n -> n < width ? all[readout + n] : 1)},
                        new double[] {all[constant]},
                        Activation.IDENTITY));
    }

    /** The weights of a network that {@link #toMlp} has made, even after a change of units. None for another shape. */
    Option<double[]> fromMlp(Mlp network) {
        Seq<Layer> layers = network.layers();
        if (network.inputs() != inputs || !layers.map(Layer::width).equals(Vector.of(width + 1, width + 1, 1))) {
            return Option.none();
        }
        double[][] first = layers.get(0).weights();
        double[][] middle = layers.get(1).weights();
        double[] last = layers.get(2).weights()[0];
        double[] all = new double[size()];
        for (int n = 0; n < width; n++) {
            System.arraycopy(first[n], 0, all, n * inputs, inputs);
            System.arraycopy(middle[n], 0, all, second + n * width, width);
        }
        System.arraycopy(layers.get(0).bias(), 0, all, firstBias, width);
        System.arraycopy(layers.get(1).bias(), 0, all, secondBias, width);
        System.arraycopy(last, 0, all, readout, width);
        System.arraycopy(Vectors.times(last[width], first[width]), 0, all, linear, inputs);
        all[constant] = layers.get(2).bias()[0] + last[width] * layers.get(0).bias()[width];
        return Option.some(all);
    }
}
