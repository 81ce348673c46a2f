package io.github.nnpt.ad.internal.kernels;

/** A matrix in the sequence in which {@link BlockKernels#multiply} reads it: panels of rows, each column by column. */
public final class PackedMatrix {
    public static final int PANEL = 8;

    /** With the zero rows that fill the last panel. */
    public final int rows;

    public final int columns;
    public final double[] data;

    public PackedMatrix(double[][] matrix) {
        this.rows = (matrix.length + PANEL - 1) / PANEL * PANEL;
        this.columns = matrix[0].length;
        this.data = new double[Math.multiplyExact(rows, columns)];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < columns; column++) {
                data[start(row) + column * PANEL] = matrix[row][column];
            }
        }
    }

    /** Where a row's first entry lies. The others follow a panel's height apart. */
    public int start(int row) {
        return row / PANEL * PANEL * columns + row % PANEL;
    }
}
