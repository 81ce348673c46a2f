package io.github.nnpt.cli.internal.option;

import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --at} and {@code --at-file}, as a mixin. */
public final class PointOption {
    @Option(
            names = "--at",
            paramLabel = "X",
            description = "The point to expand about: a number for each input, as in --at=-0.5,1, or name=number"
                    + " pairs, which leave the other inputs at 0. Default: the origin.")
    private @Nullable String text;

    @Option(
            names = "--at-file",
            paramLabel = "TABLE",
            description = "A table that holds the point as one row or one column.")
    private @Nullable Path file;

    public boolean isGiven() {
        return text != null || file != null;
    }

    /** A finite number for each of the inputs of the owner, which is a file's name or the like. */
    public double[] point(Seq<String> inputs, String owner, Consumer<String> notes) {
        Require.that(text == null || file == null, "give the point with --at or with --at-file, and not with both");
        if (file != null) {
            return new PointFile(file).point(inputs, owner, notes);
        }
        double[] origin = new double[inputs.size()];
        return text == null ? origin : new NamedNumbers("--at", text).of(inputs, origin, "input", owner);
    }
}
