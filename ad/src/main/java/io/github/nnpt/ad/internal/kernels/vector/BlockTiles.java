package io.github.nnpt.ad.internal.kernels.vector;

import static io.github.nnpt.ad.internal.kernels.BlockKernels.PANEL;
import static io.github.nnpt.ad.internal.kernels.BlockKernels.POINTS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A matrix times a block of points, in tiles of three or six rows by three vectors. A tile's sums, operands and weights all
 * fit the registers at once, and its loop has a form that the JIT does not unroll. A larger tile fits only if the JIT
 * happens to order its loads well, and in the other processes spills its sums and runs half as fast.
 */
final class BlockTiles {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** The points of a tile. */
    static final int WIDTH = 3 * LANES;

    private BlockTiles() {}

    static void multiply(double[][] weights, double[] bias, double[] memory, int from, int to) {
        for (int row = 0; row < weights.length; ) {
            boolean tall = Registers.MANY && row + 2 * PANEL <= weights.length;
            for (int point = 0; point < POINTS; point += WIDTH) {
                if (tall) {
                    tile6(weights, bias, row, memory, from + point, to + row * POINTS + point);
                } else {
                    tile3(weights, bias, row, memory, from + point, to + row * POINTS + point);
                }
            }
            row += tall ? 2 * PANEL : PANEL;
        }
    }

    private static void tile3(double[][] weights, double[] bias, int row, double[] memory, int from, int to) {
        DoubleVector c00 = DoubleVector.broadcast(SPECIES, bias[row]), c01 = c00, c02 = c00;
        DoubleVector c10 = DoubleVector.broadcast(SPECIES, bias[row + 1]), c11 = c10, c12 = c10;
        DoubleVector c20 = DoubleVector.broadcast(SPECIES, bias[row + 2]), c21 = c20, c22 = c20;
        double[] row0 = weights[row], row1 = weights[row + 1], row2 = weights[row + 2];
        for (int at = from, column = 0, end = from + row0.length * POINTS; at < end; at += POINTS, column++) {
            DoubleVector x0 = DoubleVector.fromArray(SPECIES, memory, at);
            DoubleVector x1 = DoubleVector.fromArray(SPECIES, memory, at + LANES);
            DoubleVector x2 = DoubleVector.fromArray(SPECIES, memory, at + 2 * LANES);
            DoubleVector w0 = DoubleVector.broadcast(SPECIES, row0[column]);
            c00 = w0.fma(x0, c00);
            c01 = w0.fma(x1, c01);
            c02 = w0.fma(x2, c02);
            DoubleVector w1 = DoubleVector.broadcast(SPECIES, row1[column]);
            c10 = w1.fma(x0, c10);
            c11 = w1.fma(x1, c11);
            c12 = w1.fma(x2, c12);
            DoubleVector w2 = DoubleVector.broadcast(SPECIES, row2[column]);
            c20 = w2.fma(x0, c20);
            c21 = w2.fma(x1, c21);
            c22 = w2.fma(x2, c22);
        }
        c00.intoArray(memory, to);
        c01.intoArray(memory, to + LANES);
        c02.intoArray(memory, to + 2 * LANES);
        c10.intoArray(memory, to + POINTS);
        c11.intoArray(memory, to + POINTS + LANES);
        c12.intoArray(memory, to + POINTS + 2 * LANES);
        c20.intoArray(memory, to + 2 * POINTS);
        c21.intoArray(memory, to + 2 * POINTS + LANES);
        c22.intoArray(memory, to + 2 * POINTS + 2 * LANES);
    }

    static void tile6(double[][] weights, double[] bias, int row, double[] memory, int from, int to) {
        DoubleVector c00 = DoubleVector.broadcast(SPECIES, bias[row]), c01 = c00, c02 = c00;
        DoubleVector c10 = DoubleVector.broadcast(SPECIES, bias[row + 1]), c11 = c10, c12 = c10;
        DoubleVector c20 = DoubleVector.broadcast(SPECIES, bias[row + 2]), c21 = c20, c22 = c20;
        DoubleVector c30 = DoubleVector.broadcast(SPECIES, bias[row + 3]), c31 = c30, c32 = c30;
        DoubleVector c40 = DoubleVector.broadcast(SPECIES, bias[row + 4]), c41 = c40, c42 = c40;
        DoubleVector c50 = DoubleVector.broadcast(SPECIES, bias[row + 5]), c51 = c50, c52 = c50;
        double[] row0 = weights[row], row1 = weights[row + 1], row2 = weights[row + 2];
        double[] row3 = weights[row + 3], row4 = weights[row + 4], row5 = weights[row + 5];
        for (int at = from, column = 0, end = from + row0.length * POINTS; at < end; at += POINTS, column++) {
            DoubleVector x0 = DoubleVector.fromArray(SPECIES, memory, at);
            DoubleVector x1 = DoubleVector.fromArray(SPECIES, memory, at + LANES);
            DoubleVector x2 = DoubleVector.fromArray(SPECIES, memory, at + 2 * LANES);
            DoubleVector w0 = DoubleVector.broadcast(SPECIES, row0[column]);
            c00 = w0.fma(x0, c00);
            c01 = w0.fma(x1, c01);
            c02 = w0.fma(x2, c02);
            DoubleVector w1 = DoubleVector.broadcast(SPECIES, row1[column]);
            c10 = w1.fma(x0, c10);
            c11 = w1.fma(x1, c11);
            c12 = w1.fma(x2, c12);
            DoubleVector w2 = DoubleVector.broadcast(SPECIES, row2[column]);
            c20 = w2.fma(x0, c20);
            c21 = w2.fma(x1, c21);
            c22 = w2.fma(x2, c22);
            DoubleVector w3 = DoubleVector.broadcast(SPECIES, row3[column]);
            c30 = w3.fma(x0, c30);
            c31 = w3.fma(x1, c31);
            c32 = w3.fma(x2, c32);
            DoubleVector w4 = DoubleVector.broadcast(SPECIES, row4[column]);
            c40 = w4.fma(x0, c40);
            c41 = w4.fma(x1, c41);
            c42 = w4.fma(x2, c42);
            DoubleVector w5 = DoubleVector.broadcast(SPECIES, row5[column]);
            c50 = w5.fma(x0, c50);
            c51 = w5.fma(x1, c51);
            c52 = w5.fma(x2, c52);
        }
        c00.intoArray(memory, to);
        c01.intoArray(memory, to + LANES);
        c02.intoArray(memory, to + 2 * LANES);
        c10.intoArray(memory, to + POINTS);
        c11.intoArray(memory, to + POINTS + LANES);
        c12.intoArray(memory, to + POINTS + 2 * LANES);
        c20.intoArray(memory, to + 2 * POINTS);
        c21.intoArray(memory, to + 2 * POINTS + LANES);
        c22.intoArray(memory, to + 2 * POINTS + 2 * LANES);
        c30.intoArray(memory, to + 3 * POINTS);
        c31.intoArray(memory, to + 3 * POINTS + LANES);
        c32.intoArray(memory, to + 3 * POINTS + 2 * LANES);
        c40.intoArray(memory, to + 4 * POINTS);
        c41.intoArray(memory, to + 4 * POINTS + LANES);
        c42.intoArray(memory, to + 4 * POINTS + 2 * LANES);
        c50.intoArray(memory, to + 5 * POINTS);
        c51.intoArray(memory, to + 5 * POINTS + LANES);
        c52.intoArray(memory, to + 5 * POINTS + 2 * LANES);
    }
}
