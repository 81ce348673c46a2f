package io.github.nnpt.io.internal.files;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that are read through it. */
public class CountedStream extends InputStream {
    private final InputStream source;
    private long count;

    public CountedStream(InputStream source) {
        this.source = source;
    }

    public final long count() {
        return count;
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int read = source.read(target, offset, length);
        count += Math.max(read, 0);
        return read;
    }

    @Override
    public final void close() throws IOException {
        source.close();
    }
}
