package io.github.nnpt.cli.internal.option;

import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --at} and {@code --at-file}, as a mixin. */
public final class PointOption {
    @Option(
            names = "--at",
            paramLabel = "X",
            description =
                    "The point to expand about: a number for each input, as in --at=-0.5,1, or name=number"
                            + " pairs. Inputs left out are 0 for expand and verify, and at their means for fit, which also takes mean, min and max. Default: the origin.")
    private @Nullable String text;

    @Option(
            names = "--at-file",
            paramLabel = "TABLE",
            description = "A table that holds the point as one row or one column.")
    private @Nullable Path file;

    public boolean isGiven() {
        return text != null || file != null;
    }

    /** The word that stands in place of numbers, if it is one of these. */
    public io.vavr.control.Option<String> word(String... words) {
        return io.vavr.control.Option.of(text)
                .filter(given -> file == null)
                .map(given -> given.strip().toLowerCase(Locale.ROOT))
                .filter(Vector.of(words)::contains);
    }

    /** A finite number for each of the inputs of the owner, which is a file's name or the like. */
    public double[] point(Seq<String> inputs, String owner, Consumer<String> notes) {
        return point(inputs, new double[inputs.size()], owner, notes);
    }

    /** The same, with the numbers for the inputs that name=number pairs leave out. */
    public double[] point(Seq<String> inputs, double[] others, String owner, Consumer<String> notes) {
        Require.that(text == null || file == null, "give the point with --at or with --at-file, and not with both");
        if (file != null) {
            return new PointFile(file).point(inputs, owner, notes);
        }
        return text == null
                ? new double[inputs.size()]
                : new NamedNumbers("--at", text).of(inputs, others, "input", owner);
    }
}
