package io.github.nnpt.graphs;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Require;
import java.util.Arrays;

/** Refuses Taylor coefficients that do not exist or that a double cannot hold, wherever the jets do. */
final class Representable {
    /** Up to here n! is a double, so a coefficient that underflows belongs to a derivative that is small too. */
    private static final int LAST_SAFE_ORDER = 170;

    private static final double NEAR_UNDERFLOW = 1e-290;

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
        requireNoUnderflow(coefficients, order);
        return coefficients;
    }

    /** Takes coefficients by rank, the value first. */
    static void requireNoUnderflow(double[] coefficients, int order) {
        if (order > LAST_SAFE_ORDER) {
            Require.that(
                    Arrays.stream(coefficients).skip(1).noneMatch(c -> c != 0 && Math.abs(c) < NEAR_UNDERFLOW),
                    "at order %d the Taylor coefficients underflow, so their derivatives are unknown; use order %d or lower",
                    order,
                    LAST_SAFE_ORDER);
        }
    }
}
