package io.github.nnpt.io.internal.array;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.files.CountedStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The limits on what a packed file may grow to, and gzip within them. */
public final class Unpacking {
    private static final long MEBIBYTE = 1 << 20;
    private static final long MAX_BYTES = 4096 * MEBIBYTE;

    /** Tables and workbooks pack by 3 to 30, and a file made to fill the memory by 1,000. */
    private static final int MAX_RATIO = 200;

    /** So much is harmless at any ratio. */
    private static final long SMALL = 16 * MEBIBYTE;

    private Unpacking() {}

    static void requireWithinLimits(double unpacked, long packed) {
        if (unpacked > MAX_BYTES) {
            throw Require.refusal("it unpacks to more than the limit of %,d MiB", MAX_BYTES / MEBIBYTE);
        }
        if (unpacked > SMALL && unpacked > (double) MAX_RATIO * packed) {
            throw Require.refusal(
                    "it unpacks to more than %d MiB and more than %d times its size, which is the limit",
                    SMALL / MEBIBYTE, MAX_RATIO);
        }
    }

    /**
     * Gzip does not tell its size beforehand, so the stream refuses as soon as it passes a limit. The start is unpacked on
     * trial, since that is far quicker than to parse what it holds.
     */
    public static InputStream gunzip(InputStream source) throws IOException {
        byte[] start = source.readNBytes((int) (SMALL / MAX_RATIO));
        try (InputStream trial = new GZIPInputStream(new ByteArrayInputStream(start))) {
            if (trial.skip(SMALL + 1) > SMALL) {
                requireWithinLimits(SMALL + 1.0, start.length);
            }
        } catch (ZipException | EOFException ignored) {
            // The start is cut short by design, and real damage is met again below.
        }
        return limited(new SequenceInputStream(new ByteArrayInputStream(start), source));
    }

    private static InputStream limited(InputStream source) throws IOException {
        CountedStream packed = new CountedStream(source) {
            /** Makes the JDK look for a further member, as in files joined by cat, even in a pipe that is slow. */
            @Override
            public int available() {
                return 1;
            }
        };
        try {
            return new CountedStream(new GZIPInputStream(packed, 1 << 13)) {
                @Override
                public int read(byte[] target, int offset, int length) throws IOException {
                    requireWithinLimits((double) count(), packed.count());
                    try {
                        return super.read(target, offset, length);
                    } catch (ZipException | EOFException e) {
                        throw damagedGzip();
                    }
                }
            };
        } catch (ZipException | EOFException e) {
            throw damagedGzip();
        }
    }

    private static RefusalException damagedGzip() {
        return Require.refusal("the gzip archive is cut short or damaged");
    }
}
