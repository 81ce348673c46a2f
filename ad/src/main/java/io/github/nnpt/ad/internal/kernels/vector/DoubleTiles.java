package io.github.nnpt.ad.internal.kernels.vector;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The double-precision matrix product, in register tiles of four rows by two or four vectors or, with 16 registers, of three
 * by three, for the reasons that {@link BlockTiles} gives. A tile that hangs over the last row computes that row again.
 */
final class DoubleTiles {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int NARROWEST = 2 * LANES;
    private static final int WIDEST = (Registers.MANY ? 4 : 3) * LANES;

    /** Rows of a that pass every panel of b before the next are read, so that they stay in the cache. */
    private static final int BLOCK_ROWS = 132;

    private DoubleTiles() {}

    static void multiply(double[][] a, double[][] b, double[][] c) {
        int columns = c.length == 0 ? 0 : c[0].length;
        if (columns < NARROWEST) {
            multiplyNarrow(a, b, c, columns);
            return;
        }
        double[] panel = new double[b.length * WIDEST];
        for (int block = 0; block < c.length; block += BLOCK_ROWS) {
            for (int done = 0; done < columns; ) {
                int width = columns >= WIDEST && columns - done > NARROWEST ? WIDEST : NARROWEST;
                // The last panel overlaps the one before it rather than leave a ragged edge.
                int column = Math.min(done, columns - width);
                pack(b, column, width, panel);
                multiplyPanel(a, block, panel, width, c, column);
                done += width;
            }
        }
    }

    private static void multiplyPanel(double[][] a, int block, double[] panel, int width, double[][] c, int column) {
        for (int row = block; row < Math.min(block + BLOCK_ROWS, c.length); row += width == 3 * LANES ? 3 : 4) {
            switch (width / LANES) {
                case 4 -> tile4(a, row, panel, c, column);
                case 3 -> tile3(a, row, panel, c, column);
                default -> tile2(a, row, panel, c, column);
            }
        }
    }

    /** Pads the columns to the narrowest tile. */
    private static void multiplyNarrow(double[][] a, double[][] b, double[][] c, int columns) {
        double[] panel = new double[b.length * WIDEST];
        for (int k = 0; k < b.length; k++) {
            System.arraycopy(b[k], 0, panel, k * WIDEST, columns);
        }
        double[][] padded = new double[4][NARROWEST];
        for (int row = 0; row < c.length; row += 4) {
            int count = Math.min(4, c.length - row);
            tile2(Arrays.copyOfRange(a, row, row + count), 0, panel, Arrays.copyOf(padded, count), 0);
            for (int i = 0; i < count; i++) {
                System.arraycopy(padded[i], 0, c[row + i], 0, columns);
            }
        }
    }

    /** Lays some columns of b side by side in memory, {@link #WIDEST} to a row whatever their number. */
    private static void pack(double[][] b, int column, int width, double[] panel) {
        for (int k = 0; k < b.length; k++) {
            System.arraycopy(b[k], column, panel, k * WIDEST, width);
        }
    }

    private static void tile4(double[][] a, int row, double[] panel, double[][] c, int column) {
        int last = c.length - 1;
        int row1 = Math.min(row + 1, last), row2 = Math.min(row + 2, last), row3 = Math.min(row + 3, last);
        double[] left0 = a[row], left1 = a[row1], left2 = a[row2], left3 = a[row3];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero, c01 = zero, c02 = zero, c03 = zero;
        DoubleVector c10 = zero, c11 = zero, c12 = zero, c13 = zero;
        DoubleVector c20 = zero, c21 = zero, c22 = zero, c23 = zero;
        DoubleVector c30 = zero, c31 = zero, c32 = zero, c33 = zero;
        for (int k = 0; k < panel.length / (4 * LANES); k++) {
            int at = k * 4 * LANES;
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, panel, at);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, panel, at + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES);
            DoubleVector b3 = DoubleVector.fromArray(SPECIES, panel, at + 3 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, left0[k]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            c03 = a0.fma(b3, c03);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, left1[k]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            c13 = a1.fma(b3, c13);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, left2[k]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            c23 = a2.fma(b3, c23);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, left3[k]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
            c33 = a3.fma(b3, c33);
        }
        c00.intoArray(c[row], column);
        c01.intoArray(c[row], column + LANES);
        c02.intoArray(c[row], column + 2 * LANES);
        c03.intoArray(c[row], column + 3 * LANES);
        c10.intoArray(c[row1], column);
        c11.intoArray(c[row1], column + LANES);
        c12.intoArray(c[row1], column + 2 * LANES);
        c13.intoArray(c[row1], column + 3 * LANES);
        c20.intoArray(c[row2], column);
        c21.intoArray(c[row2], column + LANES);
        c22.intoArray(c[row2], column + 2 * LANES);
        c23.intoArray(c[row2], column + 3 * LANES);
        c30.intoArray(c[row3], column);
        c31.intoArray(c[row3], column + LANES);
        c32.intoArray(c[row3], column + 2 * LANES);
        c33.intoArray(c[row3], column + 3 * LANES);
    }

    private static void tile3(double[][] a, int row, double[] panel, double[][] c, int column) {
        int last = c.length - 1;
        int row1 = Math.min(row + 1, last), row2 = Math.min(row + 2, last);
        double[] left0 = a[row], left1 = a[row1], left2 = a[row2];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero, c01 = zero, c02 = zero;
        DoubleVector c10 = zero, c11 = zero, c12 = zero;
        DoubleVector c20 = zero, c21 = zero, c22 = zero;
        for (int at = 0, k = 0; at < panel.length; at += WIDEST, k++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, panel, at);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, panel, at + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, left0[k]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, left1[k]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, left2[k]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
        }
        c00.intoArray(c[row], column);
        c01.intoArray(c[row], column + LANES);
        c02.intoArray(c[row], column + 2 * LANES);
        c10.intoArray(c[row1], column);
        c11.intoArray(c[row1], column + LANES);
        c12.intoArray(c[row1], column + 2 * LANES);
        c20.intoArray(c[row2], column);
        c21.intoArray(c[row2], column + LANES);
        c22.intoArray(c[row2], column + 2 * LANES);
    }

    private static void tile2(double[][] a, int row, double[] panel, double[][] c, int column) {
        int last = c.length - 1;
        int row1 = Math.min(row + 1, last), row2 = Math.min(row + 2, last), row3 = Math.min(row + 3, last);
        double[] left0 = a[row], left1 = a[row1], left2 = a[row2], left3 = a[row3];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c00 = zero, c01 = zero;
        DoubleVector c10 = zero, c11 = zero;
        DoubleVector c20 = zero, c21 = zero;
        DoubleVector c30 = zero, c31 = zero;
        for (int at = 0, k = 0; at < panel.length; at += WIDEST, k++) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, panel, at);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, panel, at + LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, left0[k]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, left1[k]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, left2[k]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, left3[k]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
        }
        c00.intoArray(c[row], column);
        c01.intoArray(c[row], column + LANES);
        c10.intoArray(c[row1], column);
        c11.intoArray(c[row1], column + LANES);
        c20.intoArray(c[row2], column);
        c21.intoArray(c[row2], column + LANES);
        c30.intoArray(c[row3], column);
        c31.intoArray(c[row3], column + LANES);
    }
}
