package io.github.nnpt.ad.internal.kernels;

/**
 * The scalars of one step of AdamW (Loshchilov and Hutter), with the bias corrections folded in:
 * θ ← shrink·θ − size·m / (√v + epsilon).
 */
public record AdamStep(float shrink, float size, float epsilon) {
    public static final float MEAN_DECAY = 0.9f;
    public static final float VARIANCE_DECAY = 0.999f;

    /** Adding and subtracting this rounds away what is below 1e-17, long before it or its square turns subnormal. */
    public static final float FLUSH = 0x1p-32f;

    /** Added to the variance at each step, so that it cannot decay into the subnormal range. Far below ε². */
    public static final float VARIANCE_FLOOR = 1e-30f;

    private static final double EPSILON = 1e-8;

    /** The step with this number, counted from 1. */
    public static AdamStep of(long step, double rate, double weightDecay) {
        double meanCorrection = 1 - StrictMath.pow(MEAN_DECAY, (double) step);
        double deviationCorrection = Math.sqrt(1 - StrictMath.pow(VARIANCE_DECAY, (double) step));
        return new AdamStep(
                (float) (1 - rate * weightDecay), (float) (rate * deviationCorrection / meanCorrection), (float)
                        (EPSILON * deviationCorrection));
    }
}
