package io.github.nnpt.verify.internal.comparison;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Measures how far rounding can move a network's derivatives, which is far more than their size suggests when their
 * terms cancel. A bound from absolute values would grow exponentially with depth and pass anything, so this is an
 * experiment: it shakes every number that enters the expansion, and expands again.
 *
 * <p>In the shaken network each activation is replaced by its Taylor polynomial, so no neuron can cross a kink.
 */
public final class Sensitivity {
    /** Small enough for a linear response, and large enough to stand clear of the rounding that it stands for. */
    private static final double SHAKE = 0x1p-30;

    /** One response can be small by chance. */
    private static final int PROBES = 3;

    private final SplittableRandom random;
    private final int order;

    /** The activations of the last layer that was shaken, and how far they moved. */
    private double[] values;

    private double[] drift;

    private Sensitivity(long seed, double[] point, int order) {
        this.random = new SplittableRandom(seed);
        this.order = order;
        this.values = point;
        this.drift = new double[point.length];
    }

    /** By output and order, the largest change of a derivative for a unit of relative error. */
    public static double[][] of(Mlp network, Polynomial jets) {
        double[][] sensitivity = new double[jets.outputs()][jets.order() + 1];
        for (int seed = 0; seed < PROBES; seed++) {
            double[][] response = new Sensitivity(seed, jets.center(), jets.order()).response(network, jets);
            for (int output = 0; output < sensitivity.length; output++) {
                for (int n = 0; n <= jets.order(); n++) {
                    sensitivity[output][n] = Math.max(sensitivity[output][n], response[output][n] / SHAKE);
                }
            }
        }
        return sensitivity;
    }

    private double[][] response(Mlp network, Polynomial jets) {
        double[][] z = network.preActivations(jets.center());
        List<Layer> layers = new ArrayList<>();
        network.layers().forEachWithIndex((layer, l) -> layers.add(shaken(layer, z[l])));
        Polynomial shaken = Jets.expand(Mlp.of(layers), new double[jets.inputs()], order);
        double[][] derivatives = new double[jets.outputs()][];
        Arrays.setAll(derivatives, shaken::derivatives);
        double[][] response = Yardstick.largestTerms(
                Polynomial.ofDerivatives(jets.center(), order, derivatives).minus(jets));
        for (int output = 0; output < response.length; output++) {
            response[output][0] = Math.abs(drift[output]);
        }
        return response;
    }

    /** The layer as a map of displacements, which are all zero at the point. */
    private Layer shaken(Layer layer, double[] z) {
        double[][] weights = layer.weights();
        double[] bias = layer.bias();
        double[] nextValues = new double[z.length];
        double[] nextDrift = new double[z.length];
        Activation[] activations = new Activation[z.length];
        for (int n = 0; n < z.length; n++) {
            double shift = error() * bias[n];
            for (int m = 0; m < values.length; m++) {
                shift += weights[n][m] * (drift[m] + error() * values[m]);
                weights[n][m] *= 1 + error();
            }
            double[] series = series(layer.activations().get(n), z[n]);
            nextValues[n] = series[0];
            nextDrift[n] = series[1] * shift + error() * series[0];
            activations[n] = shaken(series, shift);
        }
        values = nextValues;
        drift = nextDrift;
        return Layer.of(weights, new double[z.length], Vector.of(activations));
    }

    /** Near one of its zeros, a derivative of an activation has the error of a shift of its argument on a scale of 1. */
    private Activation shaken(double[] series, double shift) {
        double[] shaken = new double[order + 1];
        for (int p = 1; p <= order; p++) {
            shaken[p] = series[p] * (1 + error()) + (p + 1) * series[p + 1] * (shift + error());
        }
        // Activations are expanded in their own argument, which here is 0 at the point.
        return Activation.of("shaken", x -> Jet.ofCoefficients(1, x.order(), Arrays.copyOf(shaken, x.order() + 1)));
    }

    /** One order more than the expansion has; zero where that one does not exist. */
    private double[] series(Activation activation, double z) {
        double[] series = activation.coefficients(z, Math.min(order + 1, Monomials.MAX_ORDER));
        return Arrays.stream(Arrays.copyOf(series, order + 2))
                .map(c -> Double.isFinite(c) ? c : 0)
                .toArray();
    }

    private double error() {
        return random.nextDouble(-SHAKE, SHAKE);
    }
}
