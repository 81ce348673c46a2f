package io.github.nnpt.ad.internal.vector;

import io.github.nnpt.ad.internal.FloatMatrix;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The single-precision matrix product, in register tiles of four rows by one to four vectors. The tiles are written
 * out because the JIT keeps a vector in a register only while it is a local variable.
 */
final class FloatTiles {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private FloatTiles() {}

    /** c = A·b, where the entry (i, k) of A is {@code a[i * rowStep + k * innerStep]}. */
    static void multiply(float[] a, int rowStep, int innerStep, FloatMatrix b, FloatMatrix c) {
        int stride = c.stride;
        int end = b.rows * stride;
        for (int column = 0; column < c.columns; ) {
            int vectors = Registers.tileWidth((c.columns - column + LANES - 1) / LANES);
            for (int row = 0; row < c.rows; row += FloatMatrix.ROW_PADDING) {
                int at = row * rowStep;
                int out = row * stride + column;
                switch (vectors) {
                    case 4 -> tile4(a, at, rowStep, innerStep, b.data, column, end, c.data, out, stride);
                    case 3 -> tile3(a, at, rowStep, innerStep, b.data, column, end, c.data, out, stride);
                    case 2 -> tile2(a, at, rowStep, innerStep, b.data, column, end, c.data, out, stride);
                    default -> tile1(a, at, rowStep, innerStep, b.data, column, end, c.data, out, stride);
                }
            }
            column += vectors * LANES;
        }
    }

    private static void tile4(
            float[] a,
            int at,
            int rowStep,
            int innerStep,
            float[] b,
            int column,
            int end,
            float[] c,
            int out,
            int stride) {
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
        FloatVector c10 = zero, c11 = zero, c12 = zero, c13 = zero;
        FloatVector c20 = zero, c21 = zero, c22 = zero, c23 = zero;
        FloatVector c30 = zero, c31 = zero, c32 = zero, c33 = zero;
        for (int k = column; k < end; k += stride, at += innerStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, k);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, k + LANES);
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, k + 2 * LANES);
            FloatVector b3 = FloatVector.fromArray(SPECIES, b, k + 3 * LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            c03 = a0.fma(b3, c03);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + rowStep]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            c13 = a1.fma(b3, c13);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * rowStep]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            c23 = a2.fma(b3, c23);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * rowStep]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
            c33 = a3.fma(b3, c33);
        }
        c00.intoArray(c, out);
        c01.intoArray(c, out + LANES);
        c02.intoArray(c, out + 2 * LANES);
        c03.intoArray(c, out + 3 * LANES);
        c10.intoArray(c, out + stride);
        c11.intoArray(c, out + stride + LANES);
        c12.intoArray(c, out + stride + 2 * LANES);
        c13.intoArray(c, out + stride + 3 * LANES);
        c20.intoArray(c, out + 2 * stride);
        c21.intoArray(c, out + 2 * stride + LANES);
        c22.intoArray(c, out + 2 * stride + 2 * LANES);
        c23.intoArray(c, out + 2 * stride + 3 * LANES);
        c30.intoArray(c, out + 3 * stride);
        c31.intoArray(c, out + 3 * stride + LANES);
        c32.intoArray(c, out + 3 * stride + 2 * LANES);
        c33.intoArray(c, out + 3 * stride + 3 * LANES);
    }

    private static void tile3(
            float[] a,
            int at,
            int rowStep,
            int innerStep,
            float[] b,
            int column,
            int end,
            float[] c,
            int out,
            int stride) {
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector c00 = zero, c01 = zero, c02 = zero;
        FloatVector c10 = zero, c11 = zero, c12 = zero;
        FloatVector c20 = zero, c21 = zero, c22 = zero;
        FloatVector c30 = zero, c31 = zero, c32 = zero;
        for (int k = column; k < end; k += stride, at += innerStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, k);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, k + LANES);
            FloatVector b2 = FloatVector.fromArray(SPECIES, b, k + 2 * LANES);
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
    }

    private static void tile2(
            float[] a,
            int at,
            int rowStep,
            int innerStep,
            float[] b,
            int column,
            int end,
            float[] c,
            int out,
            int stride) {
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector c00 = zero, c01 = zero;
        FloatVector c10 = zero, c11 = zero;
        FloatVector c20 = zero, c21 = zero;
        FloatVector c30 = zero, c31 = zero;
        for (int k = column; k < end; k += stride, at += innerStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, k);
            FloatVector b1 = FloatVector.fromArray(SPECIES, b, k + LANES);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + rowStep]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * rowStep]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * rowStep]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
        }
        c00.intoArray(c, out);
        c01.intoArray(c, out + LANES);
        c10.intoArray(c, out + stride);
        c11.intoArray(c, out + stride + LANES);
        c20.intoArray(c, out + 2 * stride);
        c21.intoArray(c, out + 2 * stride + LANES);
        c30.intoArray(c, out + 3 * stride);
        c31.intoArray(c, out + 3 * stride + LANES);
    }

    private static void tile1(
            float[] a,
            int at,
            int rowStep,
            int innerStep,
            float[] b,
            int column,
            int end,
            float[] c,
            int out,
            int stride) {
        FloatVector zero = FloatVector.zero(SPECIES);
        FloatVector c00 = zero;
        FloatVector c10 = zero;
        FloatVector c20 = zero;
        FloatVector c30 = zero;
        for (int k = column; k < end; k += stride, at += innerStep) {
            FloatVector b0 = FloatVector.fromArray(SPECIES, b, k);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + rowStep]);
            c10 = a1.fma(b0, c10);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * rowStep]);
            c20 = a2.fma(b0, c20);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * rowStep]);
            c30 = a3.fma(b0, c30);
        }
        c00.intoArray(c, out);
        c10.intoArray(c, out + stride);
        c20.intoArray(c, out + 2 * stride);
        c30.intoArray(c, out + 3 * stride);
    }
}
