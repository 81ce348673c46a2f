package io.github.nnpt.io;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.json.PolynomialReader;
import io.github.nnpt.io.internal.json.PolynomialWriter;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/**
 * Reads and writes the {@code nnpt-polynomial} format. Derivatives and their standard errors survive a round trip
 * exactly. JSON has no NaN or infinity, so a polynomial that holds one cannot be written.
 */
public final class PolynomialJson {
    private PolynomialJson() {}

    /** A failure names the file, the line and the path of the value at fault. */
    public static Either<Failure, Polynomial> read(Path path) {
        return InputFiles.readText(path, PolynomialReader::read);
    }

    /** The file appears whole or not at all. */
    public static Either<Failure, Path> write(Polynomial polynomial, Path path) {
        return AtomicFiles.write(path, out -> write(polynomial, out));
    }

    /** Leaves the writer open. Throws a {@code RefusalException} for a number that is not finite, before any output. */
    public static void write(Polynomial polynomial, Writer out) throws IOException {
        PolynomialWriter.content(polynomial).writeTo(out);
    }

    /** The text of the file. Throws a {@code RefusalException} for a number that is not finite. */
    public static String toJson(Polynomial polynomial) {
        return PolynomialWriter.content(polynomial).asString();
    }
}
