package io.github.nnpt.ad.internal.kernels;

/** An activation in single precision, for training. */
@FunctionalInterface
public interface FloatActivation {
    /**
     * Replaces each z by f(z) and writes the slope there, both to 10⁻⁶ of the largest of 1, |z|, |f| and |f′|. Far tails are
     * cut to zero, so that no subnormal number slows later products.
     */
    void apply(FloatMatrix z, FloatMatrix slopes);
}
