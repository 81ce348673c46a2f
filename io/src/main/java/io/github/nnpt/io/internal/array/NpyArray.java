package io.github.nnpt.io.internal.array;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;

/**
 * An array in NumPy's .npy format, read once from start to end. A row is all that shares the first index, flattened with
 * the last index fastest. Only an array in Fortran order is held in memory whole.
 */
public final class NpyArray {
    private static final int CHUNK = 1 << 14;
    private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

    private final InputStream source;
    private final Cost.Meter memory;
    private final NpyHeader header;
    private final NpyHeader.Field[] fields;
    private final long rows;
    private final int elementsInRow;
    private final boolean transposed;
    private byte[] data = new byte[0];
    private int position;
    private long row;
    private int[] transposedOffsets = new int[0];

    private NpyArray(InputStream source, NpyHeader header, Cost.Meter memory) {
        this.source = source;
        this.memory = memory;
        this.header = header;
        this.fields = header.fields().toJavaArray(NpyHeader.Field[]::new);
        this.rows = header.shape().headOption().getOrElse(1L);
        this.transposed = header.fortranOrder() && header.shape().size() > 1;
        double elements = NpyHeader.product(header.shape().drop(1));
        Require.that(
                elements * Math.max(header.elementBytes(), 1) * (transposed ? (double) Math.max(rows, 1) : 1)
                        <= MAX_BYTES,
                "an array of the shape %s needs more than the limit of 2 GiB at once",
                shapeText());
        this.elementsInRow = (int) elements;
    }

    public static boolean startsWithSignature(String start) {
        return start.startsWith(NpyHeader.MAGIC);
    }

    /** Reads the header, and no more. */
    public static NpyArray open(InputStream source, Cost.Meter memory) throws IOException {
        return new NpyArray(source, NpyHeader.read(source), memory);
    }

    public Seq<Long> shape() {
        return header.shape();
    }

    /** As Python prints it. */
    public String shapeText() {
        return header.shape().mkString("(", ", ", header.shape().size() == 1 ? ",)" : ")");
    }

    /** One for an array without axes. */
    public long rows() {
        return rows;
    }

    /** The numbers in a row. There are none in an array of text, dates or complex numbers. */
    public int width() {
        return elementsInRow * fields.length;
    }

    /** The names of the numbers in an element of a structured array. Other arrays have none. */
    public Seq<String> fieldNames() {
        return header.fields().map(NpyHeader.Field::name).filter(name -> !name.isEmpty());
    }

    /** The fields of a structured array that hold no real numbers, and so are not read. */
    public Seq<String> otherFields() {
        return header.others();
    }

    /** All numbers, with the last index fastest whatever the order in the file. */
    public double[] numbers() throws IOException {
        double count = (double) rows * width();
        Require.that(
                count <= MAX_BYTES, "an array of the shape %s has more than the limit of 2³¹ numbers", shapeText());
        memory.spendDoubles(count);
        double[] numbers = new double[(int) count];
        for (int at = 0; at < numbers.length; at += width()) {
            readRow(numbers, at);
        }
        return numbers;
    }

    /** Puts the next of the {@link #rows} at an offset. */
    public void readRow(double[] target, int offset) throws IOException {
        if (position == data.length) {
            fill();
        }
        int size = header.elementBytes();
        int at = offset;
        for (int k = 0; k < elementsInRow; k++) {
            int element = transposed ? (transposedOffsets[k] + (int) row) * size : position + k * size;
            for (NpyHeader.Field field : fields) {
                target[at++] = field.decode(data, element);
            }
        }
        position += elementsInRow * size;
        row++;
    }

    private void fill() throws IOException {
        int rowBytes = Math.max(elementsInRow * header.elementBytes(), 1);
        int wanted = rowBytes * (int) (transposed ? rows : Math.min(rows - row, Math.max(CHUNK / rowBytes, 1)));
        memory.spend(row == 0 ? 2.0 * wanted : 0);
        data = source.readNBytes(wanted);
        position = 0;
        Require.that(data.length == wanted, "the array is cut short: it does not fill its shape %s", shapeText());
        if (transposed) {
            long[] sizes =
                    header.shape().toJavaStream().mapToLong(Long::longValue).toArray();
            transposedOffsets = IntStream.range(0, elementsInRow)
                    .map(k -> fortranOffset(k, sizes))
                    .toArray();
        }
    }

    /** Where an element of the first row stands when the first index is fastest. */
    private static int fortranOffset(int element, long[] sizes) {
        long rest = element;
        long offset = 0;
        for (int axis = sizes.length - 1; axis > 0; axis--) {
            offset = offset * sizes[axis] + rest % sizes[axis];
            rest /= sizes[axis];
        }
        return (int) (offset * sizes[0]);
    }
}
