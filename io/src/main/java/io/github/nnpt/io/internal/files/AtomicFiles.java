package io.github.nnpt.io.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Places;
import io.vavr.control.Either;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** Writes UTF-8 files that appear whole or not at all: under a temporary name, synced, and then renamed. */
public final class AtomicFiles {
    /** Matches the temporary files, which only a killed process leaves behind. */
    public static final String TEMPORARY_GLOB = ".nnpt-*.tmp";

    private AtomicFiles() {}

    /** Writes the text of a file. It may refuse with a {@code RefusalException}. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;

        /** The text that would be written. */
        default String asString() {
            StringWriter text = new StringWriter();
            try {
                writeTo(text);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return text.toString();
        }
    }

    /** Replaces the file, or on any failure leaves it as it was. A symbolic link is followed, not replaced. */
    public static Either<Failure, Path> write(Path path, Content content) {
        return Places.<Either<Failure, Path>>catching(path, () -> replace(path, content))
                .flatMap(result -> result.mapLeft(failure -> failure.at(path.toString())));
    }

    private static Either<Failure, Path> replace(Path path, Content content) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            return Either.left(Failure.badInput("cannot be written: it is a folder or a device, not a file"));
        }
        try {
            Path target = Files.exists(path) ? path.toRealPath() : path;
            String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
            Path temporary = target.resolveSibling(TEMPORARY_GLOB.replace("*", unique));
            try {
                writeAndSync(temporary, content);
                Files.move(temporary, target, ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
            return Either.right(path);
        } catch (IOException e) {
            return Either.left(Failure.runFailed("cannot be written: " + FileErrors.reason(e)));
        }
    }

    private static void writeAndSync(Path path, Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(path, CREATE_NEW, WRITE)) {
            Writer out = new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
            content.writeTo(out);
            out.flush();
            channel.force(false);
        }
    }
}
