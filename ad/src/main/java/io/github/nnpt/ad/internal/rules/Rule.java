package io.github.nnpt.ad.internal.rules;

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
}
