package io.github.nnpt.ad.internal.kernels;

/**
 * A mutable matrix of floats for the kernels, stored by rows. Rows and columns are padded so that tiles need no edge
 * cases. Kernels may write anything into the padding, and never let it reach a proper entry.
 */
public final class FloatMatrix {
    /** The rows of a register tile. */
    public static final int ROW_PADDING = 6;

    public final int rows;
    public final int columns;

    /** The distance between rows in {@link #data}. */
    public final int stride;

    public final float[] data;

    public FloatMatrix(int rows, int columns) {
        this(rows, columns, new float[length(rows, columns)]);
    }

    /** A matrix on an array of at least {@link #length}, which others may use in turn. */
    public FloatMatrix(int rows, int columns, float[] data) {
        this.rows = rows;
        this.columns = columns;
        this.stride = stride(columns);
        this.data = data;
    }

    /** The floats that a matrix takes. An extra vector lets a tile of the transpose hang over the last column. */
    public static int length(int rows, int columns) {
        return Math.multiplyExact(roundUp(rows, ROW_PADDING), stride(columns)) + Kernels.FLOAT_PADDING;
    }

    /** Rows that lie a high power of two apart would compete for the same few sets of the cache. */
    private static int stride(int columns) {
        int padded = roundUp(columns, Kernels.FLOAT_PADDING);
        return padded % 256 == 0 ? padded + Kernels.FLOAT_PADDING : padded;
    }

    /** A matrix of the same shape, filled with zeros. */
    public FloatMatrix blank() {
        return new FloatMatrix(rows, columns);
    }

    public float get(int row, int column) {
        return data[row * stride + column];
    }

    public void set(int row, int column, float value) {
        data[row * stride + column] = value;
    }

    private static int roundUp(int size, int step) {
        return (size + step - 1) / step * step;
    }
}
