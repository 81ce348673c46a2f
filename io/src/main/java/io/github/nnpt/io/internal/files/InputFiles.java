package io.github.nnpt.io.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens users' files. Each is read once from start to end, so pipes work too. Every failure starts with the path. */
public final class InputFiles {
    private static final String LFS_POINTER = "version https://git-lfs";

    private InputFiles() {}

    /** Makes a value from an open file. It reports bad content with a {@code RefusalException}. */
    @FunctionalInterface
    public interface Reading<S, T> {
        T from(S source) throws IOException;
    }

    /** Reads the bytes of a file, unless it is missing, a folder, unreadable, empty or a Git LFS pointer. */
    public static <T> Either<Failure, T> read(Path path, Reading<InputStream, T> reading) {
        return Places.catching(path, () -> readWhole(path, reading));
    }

    /** As {@link #read}, for text in any of the encodings of {@link DecodedText}. */
    public static <T> Either<Failure, T> readText(Path path, Reading<DecodedText, T> reading) {
        return read(path, bytes -> reading.from(DecodedText.of(bytes)));
    }

    private static <T> T readWhole(Path path, Reading<InputStream, T> reading) {
        try (InputStream bytes = open(path)) {
            return reading.from(bytes);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** For a reader that keeps the file open. It refuses as {@link #read} does, but without the path. */
    public static InputStream open(Path path) throws IOException {
        Require.that(!Files.isDirectory(path), "this is a folder, not a file");
        var bytes = new PushbackInputStream(Files.newInputStream(path), LFS_POINTER.length());
        try {
            byte[] start = bytes.readNBytes(LFS_POINTER.length());
            Require.that(start.length > 0, "the file is empty");
            Require.that(
                    !new String(start, ISO_8859_1).equals(LFS_POINTER),
                    "this is a Git LFS pointer, not the file itself; fetch that with 'git lfs pull'");
            bytes.unread(start);
            return bytes;
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    public static RefusalException unreadable(IOException error) {
        return Require.refusal("cannot be read: %s", FileErrors.reason(error));
    }
}
