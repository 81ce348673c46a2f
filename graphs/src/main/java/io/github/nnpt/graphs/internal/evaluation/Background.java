package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import java.util.Arrays;

/**
 * What diagrams are made of: a network's weights, and the derivatives of its activations at one point. Together they
 * are the propagators D^(l,p) of Eq. 6. The arrays that it hands out are never changed.
 */
public final class Background {
    private final Mlp network;
    private final double[] point;
    private final double[] value;

    /** By layer, order and neuron: a⁽ᵖ⁾(z)/p!. */
    private final double[][][] coefficients;

    /** By layer, output and neuron: the derivative of the output by the neuron's activation. */
    private final double[][][] chains;

    private final double[][] jacobian;

    public Background(Mlp network, double[] point, int order) {
        this.network = network;
        this.point = point.clone();
        double[][] z = network.preActivations(point);
        this.coefficients = new double[depth(network)][][];
        Arrays.setAll(coefficients, layer -> coefficients(network, layer, z[layer], order));
        this.value = coefficients(network, z.length - 1, z[z.length - 1], 0)[0];
        this.chains = new double[depth()][][];
        double[][] chain = weightsAfter(network, depth() - 1);
        for (int layer = depth() - 1; order >= 1 && layer >= 0; layer--) {
            chains[layer] = chain;
            chain = backwards(chain, coefficients[layer][1], weights(network, layer));
        }
        this.jacobian = chain;
    }

    /** The layers that have propagators: all but a linear last one, the paper's L − 1. At least one. */
    static int depth(Mlp network) {
        int layers = network.layers().size();
        boolean linearEnd = network.layers().last().activations().forAll(Activation.IDENTITY::equals);
        return linearEnd && layers > 1 ? layers - 1 : layers;
    }

    /** The weights of the next layer as [to][from]; an identity after the last layer. */
    public static double[][] weightsAfter(Mlp network, int layer) {
        if (layer + 1 < network.layers().size()) {
            return weights(network, layer + 1);
        }
        double[][] identity = new double[network.outputs()][network.outputs()];
        for (int n = 0; n < identity.length; n++) {
            identity[n][n] = 1;
        }
        return identity;
    }

    /** a⁽ᵖ⁾(z)/p! by order and neuron. Refuses a neuron on a kink. */
    public static double[][] coefficients(Mlp network, int layer, double[] z, int order) {
        double[][] byNeuron = new double[z.length][];
        int m = 0;
        for (Activation activation : network.layers().get(layer).activations()) {
            byNeuron[m] = Representable.coefficients(activation, z[m], order, layer, m);
            m++;
        }
        return Matrices.transposed(byNeuron);
    }

    private static double[][] weights(Mlp network, int layer) {
        return network.layers().get(layer).weights();
    }

    private static double[][] backwards(double[][] chain, double[] slopes, double[][] weights) {
        double[][] sloped = new double[chain.length][slopes.length];
        for (int n = 0; n < chain.length; n++) {
            for (int m = 0; m < slopes.length; m++) {
                sloped[n][m] = chain[n][m] * slopes[m];
            }
        }
        double[][] earlier = new double[chain.length][weights[0].length];
        Kernels.forWork(2.0 * chain.length * weights.length * weights[0].length).multiply(sloped, weights, earlier);
        return earlier;
    }

    public Mlp network() {
        return network;
    }

    double[] point() {
        return point;
    }

    double[] value() {
        return value;
    }

    int depth() {
        return coefficients.length;
    }

    int outputs() {
        return value.length;
    }

    /** The lone vertex closed by the output's propagator, as [output][input]. */
    double[][] jacobian() {
        return jacobian;
    }

    /** The lone vertex in the first layer: the first weights. */
    Tensor leaf() {
        return new Tensor(1, Matrices.transposed(weights(network, 0)));
    }

    /** The weights of the next layer as [from][to]. */
    double[][] onwardWeights(int layer) {
        return Matrices.transposed(weights(network, layer + 1));
    }

    double[][] chain(int layer) {
        return chains[layer];
    }

    Tensor coefficient(int layer, int p) {
        return Tensor.constant(coefficients[layer][p]);
    }

    Tensor ones(int layer) {
        double[] ones = new double[coefficients[layer][0].length];
        Arrays.fill(ones, 1);
        return Tensor.constant(ones);
    }
}
