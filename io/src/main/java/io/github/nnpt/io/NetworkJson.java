package io.github.nnpt.io;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.json.NetworkCodec;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;

/**
 * Reads and writes the {@code nnpt-network} format. Weights survive a round trip exactly. A file names its activations,
 * so a network with a user-defined one cannot be written.
 */
public final class NetworkJson {
    private NetworkJson() {}

    /** A failure names the file, the line and the path of the value at fault. */
    public static Either<Failure, Mlp> read(Path path) {
        return InputFiles.readText(path, NetworkCodec::read);
    }

    /** The file appears whole or not at all. */
    public static Either<Failure, Path> write(Mlp network, Path path) {
        return AtomicFiles.write(path, out -> write(network, out));
    }

    /** Leaves the writer open. Throws a {@code RefusalException} for a user-defined activation, before any output. */
    public static void write(Mlp network, Writer out) throws IOException {
        NetworkCodec.content(network).writeTo(out);
    }

    /** The text of the file. Throws a {@code RefusalException} for a user-defined activation. */
    public static String toJson(Mlp network) {
        return NetworkCodec.content(network).asString();
    }
}
