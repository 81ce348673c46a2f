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
final class Sensitivity {
    enum Shake {
        /** Each number by a share of itself. */
        RELATIVE,
        /** Also the series of each curved activation on a scale of 1, however far it has saturated. */
        ABSOLUTE
    }

    /** Small enough for a linear response, and large enough to stand clear of the rounding that it stands for. */
    private static final double SHAKE = 0x1p-30;

    /** One response can be small by chance. */
    private static final int PROBES = 3;

    private final SplittableRandom random;
    private final int order;
    private final Shake shake;

    /** The activations of the last layer that was shaken, and how far they moved. */
    private double[] values;

    private double[] drift;

    private Sensitivity(long seed, double[] point, int order, Shake shake) {
        this.shake = shake;
        this.random = new SplittableRandom(seed);
        this.order = order;
        this.values = point;
        this.drift = new double[point.length];
    }

    /** The largest change of each derivative for a unit of error. */
    static Polynomial of(Mlp network, Polynomial jets, Shake shake) {
        double[][] exact = Yardstick.rows(jets);
        double[][] sensitivity = new double[exact.length][exact[0].length];
        for (int seed = 0; seed < PROBES; seed++) {
            Sensitivity probe = new Sensitivity(seed, jets.center(), jets.order(), shake);
            double[][] moved = Yardstick.rows(probe.expansion(network, jets));
            for (int output = 0; output < exact.length; output++) {
                for (int rank = 0; rank < exact[output].length; rank++) {
                    double change = rank == 0 ? probe.drift[output] : moved[output][rank] - exact[output][rank];
                    sensitivity[output][rank] = Math.max(sensitivity[output][rank], Math.abs(change) / SHAKE);
                }
            }
        }
        return Polynomial.ofDerivatives(jets.center(), jets.order(), sensitivity);
    }

    private Polynomial expansion(Mlp network, Polynomial jets) {
        double[][] z = network.preActivations(jets.center());
        List<Layer> layers = new ArrayList<>();
        network.layers().forEachWithIndex((layer, l) -> layers.add(shaken(layer, z[l])));
        return Jets.expand(Mlp.of(layers), new double[jets.inputs()], order);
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
            Activation activation = layer.activations().get(n);
            double[] series = series(activation, z[n]);
            nextValues[n] = series[0];
            nextDrift[n] = series[1] * shift + error() * series[0];
            activations[n] = shaken(series, shift, shake == Shake.ABSOLUTE && !activation.isPiecewiseLinear());
        }
        values = nextValues;
        drift = nextDrift;
        return Layer.of(weights, new double[z.length], Vector.of(activations));
    }

    /** Near one of its zeros, a derivative of an activation has the error of a shift of its argument on a scale of 1. */
    private Activation shaken(double[] series, double shift, boolean absolute) {
        double[] shaken = new double[order + 1];
        for (int p = 1; p <= order; p++) {
            shaken[p] = series[p] * (1 + error()) + (p + 1) * series[p + 1] * (shift + error());
            shaken[p] += absolute ? error() : 0;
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
