package io.github.nnpt.io.internal.onnx.tensor;

import io.github.nnpt.ad.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The sizes of a tensor's axes. Elements are laid out row by row. */
public final class Dims {
    public static final Dims SCALAR = new Dims(new int[0]);

    private static final int MAX_ELEMENTS = 1 << 26;
    private static final int MAX_RANK = 16;

    private final int[] dims;

    private Dims(int[] dims) {
        this.dims = dims;
    }

    public static Dims of(long... dims) {
        Require.that(dims.length <= MAX_RANK, "a tensor has %,d axes, and the limit is %d", dims.length, MAX_RANK);
        double count = 1;
        int[] sizes = new int[dims.length];
        for (int axis = 0; axis < dims.length; axis++) {
            if (dims[axis] < 0) {
                throw Require.refusal("the shape %s has a negative size", Arrays.toString(dims));
            }
            // An empty axis does not excuse the others, over which loops still run.
            count *= (double) Math.max(dims[axis], 1);
            sizes[axis] = (int) dims[axis];
        }
        if (count > MAX_ELEMENTS) {
            throw Require.refusal(
                    "the shape %s has %,.0f elements, and the limit is %,d",
                    Arrays.toString(dims), count, MAX_ELEMENTS);
        }
        return new Dims(sizes);
    }

    public Dims followedBy(Dims other) {
        return of(LongStream.concat(Arrays.stream(dims()), Arrays.stream(other.dims()))
                .toArray());
    }

    /** The axes from the first up to, but without, the last. */
    public Dims axes(int from, int to) {
        return new Dims(Arrays.copyOfRange(dims, from, to));
    }

    public Dims with(int axis, long size) {
        long[] changed = dims();
        changed[axis] = size;
        return of(changed);
    }

    public int rank() {
        return dims.length;
    }

    public int dim(int axis) {
        return dims[axis];
    }

    public long[] dims() {
        return Arrays.stream(dims).asLongStream().toArray();
    }

    public int size() {
        int size = 1;
        for (int dim : dims) {
            size *= dim;
        }
        return size;
    }

    /** An axis that may count from the end. */
    public int axis(long axis) {
        return wrap(axis, rank(), "axis");
    }

    /** An index from −size to size − 1, as one from 0. */
    public static int wrap(long index, int size, String noun) {
        if (index < -size || index >= size) {
            throw Require.refusal("%s %d is out of range, as there are only %d", noun, index, size);
        }
        return (int) (index < 0 ? index + size : index);
    }

    /** Marks the listed axes of a tensor of this rank. */
    public static boolean[] marked(long[] axes, int rank) {
        boolean[] marked = new boolean[rank];
        for (long axis : axes) {
            int index = wrap(axis, rank, "axis");
            Require.that(!marked[index], "axis %d is listed twice", axis);
            marked[index] = true;
        }
        return marked;
    }

    public Dims without(boolean[] axes) {
        return new Dims(IntStream.range(0, rank())
                .filter(axis -> !axes[axis])
                .map(this::dim)
                .toArray());
    }

    /** The common shape by NumPy's rule. */
    public Dims broadcast(Dims other) {
        long[] common = new long[Math.max(rank(), other.rank())];
        for (int back = 1; back <= common.length; back++) {
            int a = back <= rank() ? dims[rank() - back] : 1;
            int b = back <= other.rank() ? other.dims[other.rank() - back] : 1;
            Require.that(a == b || a == 1 || b == 1, "the shapes %s and %s do not broadcast", this, other);
            common[common.length - back] = a == 1 ? b : a;
        }
        return of(common);
    }

    /** The position of an element. The coordinates may be those of a shape that this one broadcasts to. */
    public int offset(int[] coordinates) {
        int offset = 0;
        int extra = coordinates.length - dims.length;
        for (int axis = 0; axis < dims.length; axis++) {
            offset = dims[axis] == 1 ? offset : offset * dims[axis] + coordinates[extra + axis];
        }
        return offset;
    }

    public int[] coordinates(int offset) {
        int[] coordinates = new int[dims.length];
        int rest = offset;
        for (int axis = dims.length - 1; axis >= 0; axis--) {
            coordinates[axis] = rest % dims[axis];
            rest /= dims[axis];
        }
        return coordinates;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Dims that && Arrays.equals(dims, that.dims);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(dims);
    }

    @Override
    public String toString() {
        return Arrays.toString(dims);
    }
}
