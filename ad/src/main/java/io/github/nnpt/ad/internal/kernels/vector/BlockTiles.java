package io.github.nnpt.ad.internal.kernels.vector;

import static io.github.nnpt.ad.internal.kernels.BlockKernels.POINTS;
import static io.github.nnpt.ad.internal.kernels.PackedMatrix.PANEL;

import io.github.nnpt.ad.internal.kernels.PackedMatrix;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** A matrix times a block of points, in register tiles of eight or four rows by three vectors. */
final class BlockTiles {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int HEIGHT = Registers.MANY ? 8 : 4;

    private BlockTiles() {}

    static void multiply(PackedMatrix weights, double[] bias, double[] memory, int from, int to) {
        for (int row = 0; row < weights.rows; row += HEIGHT) {
            for (int point = 0; point < POINTS; point += 3 * LANES) {
                int result = to + row * POINTS + point;
                if (HEIGHT == 8) {
                    tile8(weights.data, weights.start(row), weights.columns, bias, row, memory, from + point, result);
                } else {
                    tile4(weights.data, weights.start(row), weights.columns, bias, row, memory, from + point, result);
                }
            }
        }
    }

    private static void tile8(
            double[] weights, int start, int columns, double[] bias, int row, double[] memory, int from, int to) {
        DoubleVector c00 = DoubleVector.broadcast(SPECIES, bias[row]), c01 = c00, c02 = c00;
        DoubleVector c10 = DoubleVector.broadcast(SPECIES, bias[row + 1]), c11 = c10, c12 = c10;
        DoubleVector c20 = DoubleVector.broadcast(SPECIES, bias[row + 2]), c21 = c20, c22 = c20;
        DoubleVector c30 = DoubleVector.broadcast(SPECIES, bias[row + 3]), c31 = c30, c32 = c30;
        DoubleVector c40 = DoubleVector.broadcast(SPECIES, bias[row + 4]), c41 = c40, c42 = c40;
        DoubleVector c50 = DoubleVector.broadcast(SPECIES, bias[row + 5]), c51 = c50, c52 = c50;
        DoubleVector c60 = DoubleVector.broadcast(SPECIES, bias[row + 6]), c61 = c60, c62 = c60;
        DoubleVector c70 = DoubleVector.broadcast(SPECIES, bias[row + 7]), c71 = c70, c72 = c70;
        for (int k = 0; k < columns; k++) {
            int at = from + k * POINTS;
            int column = start + k * PANEL;
            DoubleVector x0 = DoubleVector.fromArray(SPECIES, memory, at);
            DoubleVector x1 = DoubleVector.fromArray(SPECIES, memory, at + LANES);
            DoubleVector x2 = DoubleVector.fromArray(SPECIES, memory, at + 2 * LANES);
            DoubleVector w0 = DoubleVector.broadcast(SPECIES, weights[column]);
            c00 = w0.fma(x0, c00);
            c01 = w0.fma(x1, c01);
            c02 = w0.fma(x2, c02);
            DoubleVector w1 = DoubleVector.broadcast(SPECIES, weights[column + 1]);
            c10 = w1.fma(x0, c10);
            c11 = w1.fma(x1, c11);
            c12 = w1.fma(x2, c12);
            DoubleVector w2 = DoubleVector.broadcast(SPECIES, weights[column + 2]);
            c20 = w2.fma(x0, c20);
            c21 = w2.fma(x1, c21);
            c22 = w2.fma(x2, c22);
            DoubleVector w3 = DoubleVector.broadcast(SPECIES, weights[column + 3]);
            c30 = w3.fma(x0, c30);
            c31 = w3.fma(x1, c31);
            c32 = w3.fma(x2, c32);
            DoubleVector w4 = DoubleVector.broadcast(SPECIES, weights[column + 4]);
            c40 = w4.fma(x0, c40);
            c41 = w4.fma(x1, c41);
            c42 = w4.fma(x2, c42);
            DoubleVector w5 = DoubleVector.broadcast(SPECIES, weights[column + 5]);
            c50 = w5.fma(x0, c50);
            c51 = w5.fma(x1, c51);
            c52 = w5.fma(x2, c52);
            DoubleVector w6 = DoubleVector.broadcast(SPECIES, weights[column + 6]);
            c60 = w6.fma(x0, c60);
            c61 = w6.fma(x1, c61);
            c62 = w6.fma(x2, c62);
            DoubleVector w7 = DoubleVector.broadcast(SPECIES, weights[column + 7]);
            c70 = w7.fma(x0, c70);
            c71 = w7.fma(x1, c71);
            c72 = w7.fma(x2, c72);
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
        c60.intoArray(memory, to + 6 * POINTS);
        c61.intoArray(memory, to + 6 * POINTS + LANES);
        c62.intoArray(memory, to + 6 * POINTS + 2 * LANES);
        c70.intoArray(memory, to + 7 * POINTS);
        c71.intoArray(memory, to + 7 * POINTS + LANES);
        c72.intoArray(memory, to + 7 * POINTS + 2 * LANES);
    }

    private static void tile4(
            double[] weights, int start, int columns, double[] bias, int row, double[] memory, int from, int to) {
        DoubleVector c00 = DoubleVector.broadcast(SPECIES, bias[row]), c01 = c00, c02 = c00;
        DoubleVector c10 = DoubleVector.broadcast(SPECIES, bias[row + 1]), c11 = c10, c12 = c10;
        DoubleVector c20 = DoubleVector.broadcast(SPECIES, bias[row + 2]), c21 = c20, c22 = c20;
        DoubleVector c30 = DoubleVector.broadcast(SPECIES, bias[row + 3]), c31 = c30, c32 = c30;
        for (int k = 0; k < columns; k++) {
            int at = from + k * POINTS;
            int column = start + k * PANEL;
            DoubleVector x0 = DoubleVector.fromArray(SPECIES, memory, at);
            DoubleVector x1 = DoubleVector.fromArray(SPECIES, memory, at + LANES);
            DoubleVector x2 = DoubleVector.fromArray(SPECIES, memory, at + 2 * LANES);
            DoubleVector w0 = DoubleVector.broadcast(SPECIES, weights[column]);
            c00 = w0.fma(x0, c00);
            c01 = w0.fma(x1, c01);
            c02 = w0.fma(x2, c02);
            DoubleVector w1 = DoubleVector.broadcast(SPECIES, weights[column + 1]);
            c10 = w1.fma(x0, c10);
            c11 = w1.fma(x1, c11);
            c12 = w1.fma(x2, c12);
            DoubleVector w2 = DoubleVector.broadcast(SPECIES, weights[column + 2]);
            c20 = w2.fma(x0, c20);
            c21 = w2.fma(x1, c21);
            c22 = w2.fma(x2, c22);
            DoubleVector w3 = DoubleVector.broadcast(SPECIES, weights[column + 3]);
            c30 = w3.fma(x0, c30);
            c31 = w3.fma(x1, c31);
            c32 = w3.fma(x2, c32);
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
    }
}
