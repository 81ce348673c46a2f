package io.github.nnpt.ad.internal;

/**
 * A mutable matrix of floats for the kernels, stored by rows. Rows and columns are padded so that tiles need no edge
 * cases. Kernels may write anything finite into the padding, and never let it reach a proper entry.
 */
public final class FloatMatrix {
    /** The rows of a register tile. */
    public static final int ROW_PADDING = 4;

    public final int rows;
    public final int columns;

    /** The distance between rows in {@link #data}. */
    public final int stride;

    public final float[] data;

    public FloatMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.stride = roundUp(columns, Kernels.FLOAT_PADDING);
        this.data = new float[Math.multiplyExact(roundUp(rows, ROW_PADDING), stride)];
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
