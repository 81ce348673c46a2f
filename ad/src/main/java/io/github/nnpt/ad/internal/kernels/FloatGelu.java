package io.github.nnpt.ad.internal.kernels;

/**
 * The constants with which both kernels compute GELU in single precision. With e = exp(−x²/2) and t = 1/(1 + P|x|), the
 * normal tail is Φ(−|x|) = e·t·(T0 + T1·t + … + T5·t⁵), and e = 2ⁿ·(1 + E1·f + … + E5·f⁵) for −x²/(2 ln 2) = n + f.
 * Both polynomials are minimax fits: the tail is good to 1e-8 absolute, the power to 1e-7 relative.
 */
public final class FloatGelu {
    /** Beyond this |x| the tail and the density count as zero. */
    public static final float CUTOFF = 6f;

    public static final float DENSITY = 0.3989423f;
    public static final float SQUARE_TO_EXPONENT = -0.7213475f;

    /** Adding this rounds to a whole number, and leaves that number plus the exponent's bias in the lowest bits. */
    public static final float ROUNDER = 0x1.8p23f + 127;

    public static final int MANTISSA_BITS = 23;

    public static final float P = 0.276f;
    public static final float T0 = 0.11762427f;
    public static final float T1 = 0.0467226f;
    public static final float T2 = 0.32214883f;
    public static final float T3 = -0.31385577f;
    public static final float T4 = 0.44081134f;
    public static final float T5 = -0.11345128f;

    public static final float E1 = 0.693147f;
    public static final float E2 = 0.24022242f;
    public static final float E3 = 0.055507336f;
    public static final float E4 = 0.009671518f;
    public static final float E5 = 0.0013264742f;

    private FloatGelu() {}
}
