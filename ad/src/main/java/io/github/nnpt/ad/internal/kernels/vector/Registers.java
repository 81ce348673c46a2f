package io.github.nnpt.ad.internal.kernels.vector;

import jdk.incubator.vector.FloatVector;

/** What the processor's vector registers allow. */
final class Registers {
    private static final int BITS = FloatVector.SPECIES_PREFERRED.vectorBitSize();
    private static final boolean ARM = "aarch64".equals(System.getProperty("os.arch"));

    /** AVX-512 and NEON have 32 registers; AVX2 has 16. */
    static final boolean MANY = ARM || BITS >= 512;

    /** False where vectors would be emulated, which is far slower than plain loops, or would outgrow the padding. */
    static final boolean USABLE = BITS >= (ARM ? 128 : 256) && BITS <= 512;

    private Registers() {}
}
