package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Underflow;

/** Refuses Taylor coefficients that do not exist or that a double cannot hold, wherever the jets do. */
final class Representable {
    private Representable() {}

    /** a⁽ᵖ⁾(z)/p! of one neuron, for p up to the order. */
    static double[] coefficients(Activation activation, double z, int order, int layer, int neuron) {
        double[] coefficients = activation.coefficients(z, order);
        for (int p = 0; p <= order; p++) {
            if (!Double.isFinite(coefficients[p])) {
                throw p > 0 && !activation.isSmoothAt(z, p)
                        ? Require.refusal(
                                "layer %d, neuron %d: %s has no derivative of order %d at %s, a kink or singularity;"
                                        + " expand at another point",
                                layer, neuron, activation, p, z)
                        : Require.refusal("layer %d, neuron %d: %s is not finite at %s", layer, neuron, activation, z);
            }
        }
        Underflow.requireNone(order, coefficients);
        return coefficients;
    }
}
