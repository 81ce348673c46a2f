package io.github.nnpt.ad;

/** A function of one variable, known by its Taylor coefficients. Duals, jets and activations share these rules. */
interface Rule {
    double value(double x);

    /** A fresh array of f⁽ᵏ⁾(x)/k! for k from 0 to the order. One that does not exist is infinite or NaN. */
    double[] coefficients(double x, int order);
}
