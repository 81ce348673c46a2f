package io.github.nnpt.ad.internal.network;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.rules.Composition;
import io.github.nnpt.ad.internal.series.LinearAlgebra;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Underflow;
import io.vavr.collection.Seq;
import java.util.Arrays;

/**
 * The two ways of pushing jets through a network at one point. Both give Taylor coefficients by output and rank, which
 * are zero past the end of their row.
 */
public final class NetworkJets {
    private final Mlp network;
    private final Monomials monomials;
    private final Kernels kernels;
    private final double[][][] weights;

    /** The Taylor coefficients of the activations by layer, degree and neuron, without the degrees that are all zero. */
    private final double[][][] activations;

    /** The values that go into them, by layer and neuron. */
    private final double[][] arguments;

    public NetworkJets(Mlp network, double[] point, Monomials monomials, Kernels kernels) {
        this.network = network;
        this.monomials = monomials;
        this.kernels = kernels;
        this.weights = network.layers().map(Layer::weights).toJavaArray(double[][][]::new);
        this.activations = new double[network.layers().size()][][];
        this.arguments = new double[activations.length][];
        double[] x = point;
        for (int l = 0; l < activations.length; l++) {
            arguments[l] = Matrices.affine(weights[l], x, layer(l).bias());
            activations[l] = series(l, arguments[l]);
            x = activations[l][0];
        }
    }

    private double[][] series(int l, double[] z) {
        int order = monomials.order();
        Seq<Activation> functions = layer(l).activations();
        double[][] series = new double[order + 1][z.length];
        int highest = Math.min(1, order);
        for (int n = 0; n < z.length; n++) {
            double[] coefficients = functions.get(n).coefficients(z[n], order);
            Underflow.requireNone(order, coefficients);
            for (int k = 0; k <= order; k++) {
                if (!Double.isFinite(coefficients[k])) {
                    throw noDerivative(l, n, functions.get(n), z[n], k);
                }
                series[k][n] = coefficients[k];
                highest = coefficients[k] == 0 ? highest : Math.max(highest, k);
            }
        }
        return Arrays.copyOf(series, highest + 1);
    }

    private static RefusalException noDerivative(int l, int n, Activation activation, double z, int order) {
        String cause = order == 0 || activation.isSmoothAt(z, order)
                ? "is not finite at " + z
                : "has no derivative of order " + order + " at " + z
                        + ", a kink or singularity; expand at another point";
        return Require.refusal("layer %d, neuron %d: %s %s", l, n, activation, cause);
    }

    /** Carries the jets of all inputs forward. */
    public double[][] forward() {
        return forward(inputJets(monomials));
    }

    /** Carries the jets of a line through the point forward. */
    public double[][] along(double[] direction) {
        double[][] line = {new double[direction.length], direction};
        return forward(multiply(Arrays.copyOf(line, Math.min(2, monomials.size())), Matrices.transposed(weights[0])));
    }

    private double[][] forward(double[][] first) {
        LayerJets jets = new LayerJets(monomials);
        double[][] y = jets.compose(first, activations[0])[0];
        for (int l = 1; l < activations.length; l++) {
            y = monomials.order() < Composition.HIGH_ORDER
                    ? jets.compose(affine(l, y), activations[l])[0]
                    : neuronByNeuron(l, affine(l, y));
        }
        return Matrices.transposed(y);
    }

    /** A layer's activations as jets apply them, by recurrences. */
    private double[][] neuronByNeuron(int l, double[][] z) {
        double[][] neurons = Matrices.transposed(z);
        for (int n = 0; n < neurons.length; n++) {
            double[] argument = Arrays.copyOf(neurons[n], monomials.size());
            argument[0] = arguments[l][n];
            neurons[n] = Jet.ofCoefficients(monomials.variables(), monomials.order(), argument)
                    .apply(layer(l).activations().get(n))
                    .coefficients();
        }
        return Matrices.transposed(neurons);
    }

    /**
     * Backpropagation on jets of one order less, which gives the jets of the gradient and so every derivative. It takes a
     * backward pass for each output, on blocks that are smaller by (inputs + order)/order.
     */
    public double[][] backward() {
        Monomials lower = Monomials.of(monomials.variables(), monomials.order() - 1);
        LayerJets jets = new LayerJets(lower);
        int last = activations.length - 1;
        double[][][] slopes = new double[last + 1][][];
        double[][] z = inputJets(lower);
        for (int l = 0; l < last; l++) {
            double[][][] both = jets.compose(z, activations[l], derivative(activations[l]));
            slopes[l] = both[1];
            z = affine(l + 1, both[0]);
        }
        slopes[last] = jets.compose(z, derivative(activations[last]))[0];
        double[][] coefficients = new double[network.outputs()][];
        for (int output = 0; output < coefficients.length; output++) {
            double[][] adjoint = multiply(column(slopes[last], output), new double[][] {weights[last][output]});
            for (int l = last - 1; l >= 0; l--) {
                adjoint = multiply(jets.product(adjoint, slopes[l]), weights[l]);
            }
            coefficients[output] = integrate(activations[last][0][output], adjoint);
        }
        return coefficients;
    }

    /** The series with this value and these jets of its gradient. Each monomial is read off its highest variable. */
    private double[] integrate(double value, double[][] gradient) {
        double[] coefficients = new double[monomials.size()];
        coefficients[0] = value;
        for (int degree = 1; degree <= monomials.order() && monomials.start(degree - 1) < gradient.length; degree++) {
            int below = monomials.start(degree) - monomials.start(degree - 1);
            monomials.forEach(degree, (rank, indices) -> {
                int variable = indices[indices.length - 1];
                int exponent = 1;
                while (exponent < indices.length && indices[indices.length - 1 - exponent] == variable) {
                    exponent++;
                }
                int cofactor = rank - below - monomials.countWithin(indices.length, variable);
                coefficients[rank] = gradient[cofactor][variable] / exponent;
            });
        }
        return coefficients;
    }

    /** The first layer's arguments. Here and below their constant row is a placeholder: the series are centred on it. */
    private double[][] inputJets(Monomials layout) {
        double[][] z = new double[layout.order() == 0 ? 1 : 1 + network.inputs()][];
        z[0] = new double[layer(0).width()];
        if (z.length > 1) {
            System.arraycopy(Matrices.transposed(weights[0]), 0, z, 1, network.inputs());
        }
        return z;
    }

    private double[][] affine(int l, double[][] y) {
        return y.length == 1 ? new double[1][layer(l).width()] : multiply(y, Matrices.transposed(weights[l]));
    }

    private double[][] multiply(double[][] a, double[][] b) {
        double[][] product = new double[a.length][];
        for (int row = 0; row < product.length; row++) {
            product[row] = new double[b[0].length];
        }
        kernels.multiply(a, b, product);
        return product;
    }

    private Layer layer(int l) {
        return network.layers().get(l);
    }

    private static double[][] derivative(double[][] series) {
        double[][] slope = new double[series.length - 1][];
        for (int k = 1; k < series.length; k++) {
            slope[k - 1] = LinearAlgebra.times(series[k], k);
        }
        return slope;
    }

    private static double[][] column(double[][] block, int neuron) {
        double[][] column = new double[block.length][];
        for (int rank = 0; rank < block.length; rank++) {
            column[rank] = new double[] {block[rank][neuron]};
        }
        return column;
    }
}
