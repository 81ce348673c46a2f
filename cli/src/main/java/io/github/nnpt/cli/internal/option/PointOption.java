package io.github.nnpt.cli.internal.option;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --at} option, as a mixin. */
public final class PointOption {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    @Option(
            names = "--at",
            paramLabel = "X",
            description = "The point to expand about: a number for each input, with commas between them,"
                    + " as in --at=-0.5,1. Default: the origin.")
    private @Nullable String text;

    public boolean isGiven() {
        return text != null;
    }

    /** A finite number for each of the inputs of the owner, which is a file's name or the like. */
    public double[] point(Seq<String> inputs, String owner) {
        if (text == null) {
            return new double[inputs.size()];
        }
        String list = text.strip().replaceFirst("^[\\[(](.*)[])]$", "$1").replace('\u2212', '-');
        double[] point = Arrays.stream(list.split(",", -1))
                .map(String::strip)
                .mapToDouble(PointOption::parse)
                .toArray();
        Require.that(
                point.length == inputs.size(),
                "--at has %s, but %s has %s: %s",
                Words.count(point.length, "number"),
                owner,
                Words.count(inputs.size(), "input"),
                Words.quote(inputs));
        return point;
    }

    private static double parse(String number) {
        double value = NUMBER.matcher(number).matches() ? Double.parseDouble(number) : Double.NaN;
        Require.that(
                Double.isFinite(value),
                "--at: %s is not a finite number; give numbers with commas between them, as in --at=-0.5,1",
                Words.quote(number));
        return value;
    }
}
