package io.github.nnpt.io.internal.array;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.CountedStream;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * A zip archive, held packed in memory. The sizes that it declares are checked against the limits of {@link Unpacking}
 * before anything is unpacked, and no entry may then give more than it declared. Nothing is written to disk.
 */
public final class Archive {
    private static final int MAX_BYTES = Integer.MAX_VALUE - 8;
    private static final int MAX_ENTRIES = 100_000;

    private final byte[] packed;
    private final ZipFile zip;
    private final Seq<ZipArchiveEntry> entries;

    private Archive(byte[] packed, ZipFile zip) {
        this.packed = packed;
        this.zip = zip;
        this.entries = Vector.ofAll(Collections.list(zip.getEntries()));
        Require.that(entries.size() <= MAX_ENTRIES, "the archive has more than the limit of %,d files", MAX_ENTRIES);
        Unpacking.requireWithinLimits(
                entries.foldLeft(0.0, (sum, entry) -> sum + (double) entry.getSize()), packed.length);
    }

    public static boolean startsWithSignature(String start) {
        return start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
    }

    public static Archive read(InputStream source, Cost.Meter memory) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] chunk = new byte[1 << 16];
        for (int count = source.read(chunk); count >= 0; count = source.read(chunk)) {
            Require.that(
                    bytes.size() <= MAX_BYTES - count, "the archive has more than the limit of %,d bytes", MAX_BYTES);
            // The buffer doubles as it grows, and is copied at the end.
            memory.spend(3.0 * count);
            bytes.write(chunk, 0, count);
        }
        byte[] packed = bytes.toByteArray();
        return new Archive(packed, directory(packed));
    }

    private static ZipFile directory(byte[] packed) {
        try {
            return ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(packed))
                    .get();
        } catch (IOException | RuntimeException e) {
            throw Require.refusal("the zip archive or workbook is cut short or damaged");
        }
    }

    /** The files in their order, without folders and without what macOS adds. */
    public Seq<String> names() {
        return entries.filter(entry -> !entry.isDirectory())
                .map(ZipArchiveEntry::getName)
                .filter(name -> !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store"))
                .distinct();
    }

    /** The unpacked size of one of the {@link #names}. */
    public long size(String name) {
        return zip.getEntry(name).getSize();
    }

    /** One of the {@link #names}. Its checksum is tested as its last byte is read. */
    public InputStream open(String name) {
        return open(zip.getEntry(name));
    }

    /** All of one of the {@link #names}. */
    public byte[] bytes(String name, Cost.Meter memory) {
        Require.that(size(name) <= MAX_BYTES, "%s has more than the limit of %,d bytes", Words.quote(name), MAX_BYTES);
        memory.spend(2.0 * size(name));
        try (InputStream content = open(name)) {
            return content.readAllBytes();
        } catch (IOException e) {
            throw damaged(zip.getEntry(name));
        }
    }

    /** The archive itself, for a library that unpacks without limits, once every entry has proved true to its size. */
    public InputStream verified() throws IOException {
        for (ZipArchiveEntry entry : entries) {
            try (InputStream content = open(entry)) {
                content.transferTo(OutputStream.nullOutputStream());
            }
        }
        return new ByteArrayInputStream(packed);
    }

    private InputStream open(ZipArchiveEntry entry) {
        Require.that(
                !entry.getGeneralPurposeBit().usesEncryption()
                        && (entry.getMethod() == ZipEntry.STORED || entry.getMethod() == ZipEntry.DEFLATED),
                "%s in the archive is encrypted, or packed by another method than deflate",
                Words.quote(entry.getName()));
        try {
            return new EntryStream(zip.getInputStream(entry), entry);
        } catch (IOException | RuntimeException e) {
            throw damaged(entry);
        }
    }

    private static RefusalException damaged(ZipArchiveEntry entry) {
        return Require.refusal(
                "%s in the archive is damaged: it has not its declared size and checksum",
                Words.quote(entry.getName()));
    }

    private static final class EntryStream extends CountedStream {
        private final ZipArchiveEntry entry;
        private final CRC32 checksum = new CRC32();

        EntryStream(InputStream content, ZipArchiveEntry entry) {
            super(content);
            this.entry = entry;
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            int read;
            try {
                read = super.read(target, offset, length);
            } catch (IOException | RuntimeException e) {
                throw damaged(entry);
            }
            checksum.update(target, offset, Math.max(read, 0));
            boolean whole = count() == entry.getSize() && checksum.getValue() == entry.getCrc();
            if ((read < 0 || count() >= entry.getSize()) && !whole) {
                throw damaged(entry);
            }
            return read;
        }
    }
}
