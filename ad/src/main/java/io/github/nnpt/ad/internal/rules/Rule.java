package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.Scope.Roughness;

/** A function of one variable, known by its Taylor coefficients. Duals, jets and activations share these rules. */
public interface Rule {
    double value(double x);

    /**
     * A fresh array of the Taylor coefficients of t ↦ f(x + unit·t), from degree 0 to the order. One that does not exist
     * is infinite or NaN.
     */
    double[] coefficients(double x, int order);

    /**
     * The length over which the function changes at x; 1 for every activation. Measured in it, coefficients neither
     * overflow nor vanish: log″(10²⁰⁰) is 0 in doubles, but the second derivative of log(10²⁰⁰·x) is not.
     */
    default double unit(double x) {
        return 1;
    }

    /** Whether the function may jump at a point where it has a value and lacks a derivative. */
    default boolean mayJump() {
        return false;
    }

    /** How rough the function is at an x where it lacks a derivative. */
    default Roughness roughnessAt(double x) {
        return mayJump() || !Double.isFinite(x) || !Double.isFinite(value(x)) ? Roughness.BROKEN : Roughness.KINKED;
    }
}
