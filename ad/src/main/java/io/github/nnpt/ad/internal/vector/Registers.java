package io.github.nnpt.ad.internal.vector;

import jdk.incubator.vector.FloatVector;

/** What the processor's vector registers allow. */
final class Registers {
    private static final int BITS = FloatVector.SPECIES_PREFERRED.vectorBitSize();
    private static final boolean ARM = "aarch64".equals(System.getProperty("os.arch"));

    /** Vectors across a tile of four rows. AVX-512 and NEON have 32 registers; AVX2 has 16. */
    static final int WIDEST_TILE = ARM || BITS >= 512 ? 4 : 2;

    /** False where vectors would be emulated, which is far slower than plain loops, or would outgrow the padding. */
    static final boolean USABLE = BITS >= (ARM ? 128 : 256) && BITS <= 512;

    private Registers() {}

    /** The width of the next tile. It leaves no single vector over, since that tile cannot hide the latency of FMA. */
    static int tileWidth(int vectorsLeft) {
        boolean strandsOne = WIDEST_TILE > 2 && vectorsLeft == WIDEST_TILE + 1;
        return strandsOne ? WIDEST_TILE - 1 : Math.min(WIDEST_TILE, vectorsLeft);
    }
}
