package io.github.nnpt.ad.internal.kernels;

/**
 * The functions that {@link BlockKernels} compute, each with a second result that costs little more. Slopes keep their
 * relative accuracy in the tails, where they cannot be had from the value.
 */
public enum Elementary {
    /** eˣ and eˣ − 1. Within 0.4 of the point where they overflow, they may not be finite. */
    EXP,
    /** tanh x and its slope. */
    TANH,
    /** 1/(1 + e⁻ˣ) and its slope. */
    LOGISTIC,
    /** log(1 + eˣ) and log(1 + e^−|x|). */
    SOFTPLUS,
    /** erf x and its slope. */
    ERF,
    /** Φ(x), the standard normal distribution function, and its slope. */
    NORMAL,
    /** sin x and cos x. They may be NaN past |x| = 10⁹. */
    SIN,
    /** √x and 1/x. */
    SQRT
}
