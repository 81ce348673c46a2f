package io.github.nnpt.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The files that the scripts in src/test/python had PyTorch and Keras write. */
final class SavedModels {
    private SavedModels() {}

    static Path path(String name) {
        return Path.of("src/test/resources/models", name);
    }

    /** From spellings with commas between them. */
    static Seq<Activation> activations(String spellings) {
        return Vector.of(spellings.split(",", -1))
                .reject(String::isEmpty)
                .map(spelling -> Models.activation(spelling).get());
    }

    static Either<Failure, Model> read(String name, String activations) {
        return Models.read(path(name), activations(activations));
    }

    /** The first entry of an archive whose name ends so. */
    static byte[] entry(String name, String ending) throws IOException {
        try (ZipFile zip = new ZipFile(path(name).toFile())) {
            ZipEntry entry = zip.stream()
                    .filter(each -> each.getName().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
            return zip.getInputStream(entry).readAllBytes();
        }
    }

    /** The archive with other content in that entry, and with sound checksums. */
    static byte[] withEntry(String name, String ending, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(path(name).toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(0);
            for (ZipEntry entry : zip.stream().toList()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(
                        entry.getName().endsWith(ending)
                                ? content
                                : zip.getInputStream(entry).readAllBytes());
            }
        }
        return bytes.toByteArray();
    }

    static byte[] withText(String name, String ending, String old, String other) throws IOException {
        String text = new String(entry(name, ending), ISO_8859_1);
        assertThat(text).contains(old);
        return withEntry(name, ending, text.replace(old, other).getBytes(ISO_8859_1));
    }
}
