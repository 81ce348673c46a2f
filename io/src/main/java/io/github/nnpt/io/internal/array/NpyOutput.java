package io.github.nnpt.io.internal.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The bytes of a matrix of doubles in NumPy's format, version 1.0: the header, and then the cells row by row. */
public final class NpyOutput {
    private static final String MAGIC = "\223NUMPY\1\0";

    /** Room for any shape, and a multiple of 64 as the format asks. */
    private static final int HEADER_BYTES = 128;

    private NpyOutput() {}

    public static byte[] header(long rows, int columns) {
        int length = HEADER_BYTES - MAGIC.length() - Short.BYTES;
        String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + columns + "), }";
        String padding = " ".repeat(length - fields.length() - 1);
        return (MAGIC + (char) length + "\0" + fields + padding + "\n").getBytes(StandardCharsets.ISO_8859_1);
    }

    public static byte[] cells(double[] cells) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * cells.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(cells);
        return bytes.array();
    }
}
