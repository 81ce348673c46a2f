package io.github.nnpt.ad.internal.kernels.vector;

import static io.github.nnpt.ad.internal.kernels.FloatMatrix.ROW_PADDING;

import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The tiles of {@link FloatTiles} that are two vectors wide. Their twelve multiplications are too few to hide a check of
 * the bounds for each load, so the operands are first copied to where they lie a constant distance apart. Two checks then
 * serve a whole step, and the JIT leaves every sum in its register.
 */
final class PackedTiles {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 2 * LANES;

    /** The most terms of a sum that are added in one pass. The next pass goes on from c, which changes no bit. */
    private static final int DEPTH = 272;

    /** The most columns of b that are packed at a time, so that they stay in the second cache. */
    private static final int COLUMNS = 256;

    private static final ThreadLocal<PackedTiles> OF_THREAD = ThreadLocal.withInitial(PackedTiles::new);

    /** Six rows of a, {@link #DEPTH} apart. */
    private final float[] strip = new float[ROW_PADDING * DEPTH];

    /** Columns of b, in one panel for each tile. */
    private final float[] panels = new float[DEPTH * COLUMNS];

    private PackedTiles() {}

    /** Fills the columns of c from {@code start} up to {@code end}, a whole number of tiles. */
    static void multiply(
            FloatMatrix a, boolean transposed, FloatMatrix b, float[] offsets, FloatMatrix c, int start, int end) {
        for (int column = start; column < end; column += COLUMNS) {
            for (int k = 0; k < b.rows; k += DEPTH) {
                OF_THREAD.get().addTerms(a, transposed, b, k, offsets, c, column, Math.min(end, column + COLUMNS));
            }
        }
    }

    private void addTerms(
            FloatMatrix a,
            boolean transposed,
            FloatMatrix b,
            int k,
            float[] offsets,
            FloatMatrix c,
            int start,
            int end) {
        int depth = Math.min(DEPTH, b.rows - k);
        int length = depth * WIDTH;
        for (int column = start, in = 0; column < end; column += WIDTH, in += length) {
            pack(b.data, k * b.stride + column, b.stride, panels, in, in + length);
        }
        float[] first = k == 0 ? offsets : c.data;
        int fromStep = k == 0 ? 0 : c.stride;
        for (int row = 0; row < c.rows; row += ROW_PADDING) {
            for (int i = 0; i < ROW_PADDING && !transposed; i++) {
                System.arraycopy(a.data, (row + i) * a.stride + k, strip, i * DEPTH, depth);
            }
            for (int column = start, in = 0; column < end; column += WIDTH, in += length) {
                int from = row * fromStep + column;
                int out = row * c.stride + column;
                if (transposed) {
                    tileOfColumns(
                            a.data,
                            k * a.stride + row,
                            a.stride,
                            panels,
                            in,
                            in + length,
                            first,
                            from,
                            fromStep,
                            c.data,
                            out,
                            c.stride);
                } else {
                    tileOfRows(strip, 0, panels, in, in + length, first, from, fromStep, c.data, out, c.stride);
                }
            }
        }
    }

    private static void pack(float[] b, int at, int stride, float[] panels, int start, int end) {
        for (int in = start; in < end; in += WIDTH, at += stride) {
            FloatVector.fromArray(SPECIES, b, at + LANES).intoArray(panels, in + LANES);
            FloatVector.fromArray(SPECIES, b, at).intoArray(panels, in);
        }
    }

    private static void tileOfRows(
            float[] a,
            int at,
            float[] panels,
            int start,
            int end,
            float[] first,
            int from,
            int fromStep,
            float[] c,
            int out,
            int stride) {
        FloatVector c01 = FloatVector.fromArray(SPECIES, first, from + LANES);
        FloatVector c00 = FloatVector.fromArray(SPECIES, first, from);
        FloatVector c11 = FloatVector.fromArray(SPECIES, first, from + fromStep + LANES);
        FloatVector c10 = FloatVector.fromArray(SPECIES, first, from + fromStep);
        FloatVector c21 = FloatVector.fromArray(SPECIES, first, from + 2 * fromStep + LANES);
        FloatVector c20 = FloatVector.fromArray(SPECIES, first, from + 2 * fromStep);
        FloatVector c31 = FloatVector.fromArray(SPECIES, first, from + 3 * fromStep + LANES);
        FloatVector c30 = FloatVector.fromArray(SPECIES, first, from + 3 * fromStep);
        FloatVector c41 = FloatVector.fromArray(SPECIES, first, from + 4 * fromStep + LANES);
        FloatVector c40 = FloatVector.fromArray(SPECIES, first, from + 4 * fromStep);
        FloatVector c51 = FloatVector.fromArray(SPECIES, first, from + 5 * fromStep + LANES);
        FloatVector c50 = FloatVector.fromArray(SPECIES, first, from + 5 * fromStep);
        for (int in = start; in < end; in += WIDTH, at++) {
            FloatVector b1 = FloatVector.fromArray(SPECIES, panels, in + LANES);
            FloatVector b0 = FloatVector.fromArray(SPECIES, panels, in);
            FloatVector a5 = FloatVector.broadcast(SPECIES, a[at + 5 * DEPTH]);
            c50 = a5.fma(b0, c50);
            c51 = a5.fma(b1, c51);
            FloatVector a4 = FloatVector.broadcast(SPECIES, a[at + 4 * DEPTH]);
            c40 = a4.fma(b0, c40);
            c41 = a4.fma(b1, c41);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3 * DEPTH]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2 * DEPTH]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + DEPTH]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
        }
        c01.intoArray(c, out + LANES);
        c00.intoArray(c, out);
        c11.intoArray(c, out + stride + LANES);
        c10.intoArray(c, out + stride);
        c21.intoArray(c, out + 2 * stride + LANES);
        c20.intoArray(c, out + 2 * stride);
        c31.intoArray(c, out + 3 * stride + LANES);
        c30.intoArray(c, out + 3 * stride);
        c41.intoArray(c, out + 4 * stride + LANES);
        c40.intoArray(c, out + 4 * stride);
        c51.intoArray(c, out + 5 * stride + LANES);
        c50.intoArray(c, out + 5 * stride);
    }

    private static void tileOfColumns(
            float[] a,
            int at,
            int step,
            float[] panels,
            int start,
            int end,
            float[] first,
            int from,
            int fromStep,
            float[] c,
            int out,
            int stride) {
        FloatVector c01 = FloatVector.fromArray(SPECIES, first, from + LANES);
        FloatVector c00 = FloatVector.fromArray(SPECIES, first, from);
        FloatVector c11 = FloatVector.fromArray(SPECIES, first, from + fromStep + LANES);
        FloatVector c10 = FloatVector.fromArray(SPECIES, first, from + fromStep);
        FloatVector c21 = FloatVector.fromArray(SPECIES, first, from + 2 * fromStep + LANES);
        FloatVector c20 = FloatVector.fromArray(SPECIES, first, from + 2 * fromStep);
        FloatVector c31 = FloatVector.fromArray(SPECIES, first, from + 3 * fromStep + LANES);
        FloatVector c30 = FloatVector.fromArray(SPECIES, first, from + 3 * fromStep);
        FloatVector c41 = FloatVector.fromArray(SPECIES, first, from + 4 * fromStep + LANES);
        FloatVector c40 = FloatVector.fromArray(SPECIES, first, from + 4 * fromStep);
        FloatVector c51 = FloatVector.fromArray(SPECIES, first, from + 5 * fromStep + LANES);
        FloatVector c50 = FloatVector.fromArray(SPECIES, first, from + 5 * fromStep);
        for (int in = start; in < end; in += WIDTH, at += step) {
            FloatVector b1 = FloatVector.fromArray(SPECIES, panels, in + LANES);
            FloatVector b0 = FloatVector.fromArray(SPECIES, panels, in);
            FloatVector a5 = FloatVector.broadcast(SPECIES, a[at + 5]);
            c50 = a5.fma(b0, c50);
            c51 = a5.fma(b1, c51);
            FloatVector a4 = FloatVector.broadcast(SPECIES, a[at + 4]);
            c40 = a4.fma(b0, c40);
            c41 = a4.fma(b1, c41);
            FloatVector a3 = FloatVector.broadcast(SPECIES, a[at + 3]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            FloatVector a2 = FloatVector.broadcast(SPECIES, a[at + 2]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            FloatVector a1 = FloatVector.broadcast(SPECIES, a[at + 1]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            FloatVector a0 = FloatVector.broadcast(SPECIES, a[at]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
        }
        c01.intoArray(c, out + LANES);
        c00.intoArray(c, out);
        c11.intoArray(c, out + stride + LANES);
        c10.intoArray(c, out + stride);
        c21.intoArray(c, out + 2 * stride + LANES);
        c20.intoArray(c, out + 2 * stride);
        c31.intoArray(c, out + 3 * stride + LANES);
        c30.intoArray(c, out + 3 * stride);
        c41.intoArray(c, out + 4 * stride + LANES);
        c40.intoArray(c, out + 4 * stride);
        c51.intoArray(c, out + 5 * stride + LANES);
        c50.intoArray(c, out + 5 * stride);
    }
}
