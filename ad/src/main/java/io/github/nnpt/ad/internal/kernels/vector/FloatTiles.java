package io.github.nnpt.ad.internal.kernels.vector;

import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The single-precision matrix product, in register tiles of six rows by one to three vectors. Six rows use each vector
 * of b often enough to hide that Java's arrays straddle cache lines. The tiles are written out because the JIT keeps a
 * vector in a register only while it is a local variable, and a fourth column would be more than it inlines. The loads
 * go from the last vector down, so that one check of the bounds covers them all.
 */
final class FloatTiles {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private FloatTiles() {}

    /** Each row of c = first + a·b, or the same with aᵀ for a. */
    static void multiply(FloatMatrix a, boolean transposed, FloatMatrix b, float[] first, FloatMatrix c) {
        multiply(a, transposed, b, first, c, Registers.MANY);
    }

    static void multiply(FloatMatrix a, boolean transposed, FloatMatrix b, float[] first, FloatMatrix c, boolean wide) {
        int vectors = (c.columns + LANES - 1) / LANES;
        // Four vectors go as two and two, since a tile of one cannot hide the latency of a multiplication.
        int inThrees = !wide || vectors == 1 ? 0 : vectors % 3 == 1 ? vectors - 4 : vectors - vectors % 3;
        int lone = (vectors - inThrees) % 2;
        int rowStep = transposed ? 1 : a.stride;
        int innerStep = transposed ? a.stride : 1;
        for (int column = 0; column < inThrees * LANES; column += 3 * LANES) {
            for (int row = 0; row < c.rows; row += FloatMatrix.ROW_PADDING) {
                int out = row * c.stride + column;
                tile3(a.data, row * rowStep, rowStep, innerStep, b.data, b.rows, first, column, c.data, out, c.stride);
            }
        }
        int last = (vectors - lone) * LANES;
        PackedTiles.multiply(a, transposed, b, first, c, inThrees * LANES, last);
        for (int row = 0; row < c.rows && lone == 1; row += FloatMatrix.ROW_PADDING) {
            int out = row * c.stride + last;
            tile1(a.data, row * rowStep, rowStep, innerStep, b.data, b.rows, first, last, c.data, out, c.stride);
        }
    }

    private static void tile3(
            float[] a,
            int at,
            int rowStep,
            int innerStep,
            float[] b,
            int inner,
            float[] first,
            int column,
            float[] c,
            int out,
            int stride) {
        FloatVector c02 = FloatVector.fromArray(SPECIES, first, column + 2 * LANES);
        FloatVector c01 = FloatVector.fromArray(SPECIES, first, column + LANES);
        FloatVector c00 = FloatVector.fromArray(SPECIES, first, column);
        FloatVector c10 = c00, c20 = c00, c30 = c00, c40 = c00, c50 = c00;
        FloatVector c11 = c01, c21 = c01, c31 = c01, c41 = c01, c51 = c01;
        FloatVector c12 = c02, c22 = c02, c32 = c02, c42 = c02, c52 = c02;
        for (int k = 0, in = column; k < inner; k++, in += stride, at += innerStep) {
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, in + 2 * LANES);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, in + LANES);
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, in);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + rowStep]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * rowStep]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * rowStep]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
            FloatVector a4 = FloatVector.broadcast(SPECIES, a[at + 4 * rowStep]);
            c40 = a4.fma(b0, c40);
            c41 = a4.fma(b1, c41);
            c42 = a4.fma(b2, c42);
            FloatVector a5 = FloatVector.broadcast(SPECIES, a[at + 5 * rowStep]);
            c50 = a5.fma(b0, c50);
            c51 = a5.fma(b1, c51);
            c52 = a5.fma(b2, c52);
        }
        c00.intoArray(c, out);
        c01.intoArray(c, out + LANES);
        c02.intoArray(c, out + 2 * LANES);
        c10.intoArray(c, out + stride);
        c11.intoArray(c, out + stride + LANES);
        c12.intoArray(c, out + stride + 2 * LANES);
        c20.intoArray(c, out + 2 * stride);
        c21.intoArray(c, out + 2 * stride + LANES);
        c22.intoArray(c, out + 2 * stride + 2 * LANES);
        c30.intoArray(c, out + 3 * stride);
        c31.intoArray(c, out + 3 * stride + LANES);
        c32.intoArray(c, out + 3 * stride + 2 * LANES);
        c40.intoArray(c, out + 4 * stride);
        c41.intoArray(c, out + 4 * stride + LANES);
        c42.intoArray(c, out + 4 * stride + 2 * LANES);
        c50.intoArray(c, out + 5 * stride);
        c51.intoArray(c, out + 5 * stride + LANES);
        c52.intoArray(c, out + 5 * stride + 2 * LANES);
    }

    private static void tile1(
            float[] a,
            int at,
            int rowStep,
            int innerStep,
            float[] b,
            int inner,
            float[] first,
            int column,
            float[] c,
            int out,
            int stride) {
        FloatVector c00 = FloatVector.fromArray(SPECIES, first, column);
        FloatVector c10 = c00, c20 = c00, c30 = c00, c40 = c00, c50 = c00;
        for (int k = 0, in = column; k < inner; k++, in += stride, at += innerStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, in);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + rowStep]);
            c10 = a1.fma(b0, c10);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * rowStep]);
            c20 = a2.fma(b0, c20);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * rowStep]);
            c30 = a3.fma(b0, c30);
            FloatVector a4 = FloatVector.broadcast(SPECIES, a[at + 4 * rowStep]);
            c40 = a4.fma(b0, c40);
            FloatVector a5 = FloatVector.broadcast(SPECIES, a[at + 5 * rowStep]);
            c50 = a5.fma(b0, c50);
        }
        c00.intoArray(c, out);
        c10.intoArray(c, out + stride);
        c20.intoArray(c, out + 2 * stride);
        c30.intoArray(c, out + 3 * stride);
        c40.intoArray(c, out + 4 * stride);
        c50.intoArray(c, out + 5 * stride);
    }
}
