package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.CsvSamples;
import io.github.nnpt.io.CsvTable;
import io.github.nnpt.pipeline.Problem;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.Faults;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of {@code fit} that give the columns of a table their roles, as a mixin. */
public final class ColumnOptions {
    private static final String ERROR =
            "(?:err(?:or)?s?|sig(?:ma)?|σ|std(?:err|dev)?|stdev|sd|se|sem|unc(?:ert(?:ainty)?)?)";

    @CommandLine.Option(
            names = "--target",
            paramLabel = "COLUMN",
            required = true,
            description = "The column to learn, by name or by number from 1. Repeat the option for several.")
    private String[] targets = {};

    @CommandLine.Option(
            names = "--inputs",
            paramLabel = "a,b,...",
            description = "The columns that it depends on. Default: all other columns of numbers.")
    private @Nullable String inputs;

    @CommandLine.Option(
            names = "--sigma",
            paramLabel = "COLUMN",
            description =
                    "The uncertainty of the target in each row; the target's own name if it is written as 2.345(12). One for each target.")
    private String[] sigmas = {};

    @CommandLine.Option(
            names = "--gradient",
            paramLabel = "a,b,...",
            description = "Columns with the known slope of the target along each input.")
    private @Nullable String gradient;

    @CommandLine.Option(names = "--forces", paramLabel = "a,b,...", description = "The same with the opposite sign.")
    private @Nullable String forces;

    /**
     * The columns of a table by role.
     *
     * @param uncertainties for each target, or none
     * @param slopes by row and input
     */
    public record Data(Samples samples, Seq<double[]> uncertainties, Option<double[][]> slopes, Seq<String> notes) {
        public Problem problem(double[] center, int order, Seed seed) {
            Problem plain = Problem.of(samples, center, order, seed);
            Problem weighted = uncertainties
                    .zipWithIndex()
                    .foldLeft(plain, (problem, column) -> problem.withUncertainties(column._2(), column._1()));
            return slopes.fold(() -> weighted, known -> weighted.withGradients(0, known));
        }
    }

    /** Whether there is more to know of a row than its inputs and targets. */
    public boolean hasExtras() {
        return sigmas.length > 0 || gradient != null || forces != null;
    }

    public Data read(Path file, ReadingOptions reading) {
        Seq<String> wanted = Vector.of(targets);
        Seq<String> errors = sigmas.length == targets.length
                ? Vector.of(sigmas)
                : Vector.of(sigmas).flatMap(ColumnOptions::names);
        Seq<String> slopes =
                Option.of(gradient).orElse(Option.of(forces)).toVector().flatMap(ColumnOptions::names);
        Faults.requireNone(
                () -> Require.that(gradient == null || forces == null, "give --gradient or --forces, and not both"),
                () -> Require.that(
                        slopes.isEmpty() || wanted.size() == 1,
                        "%s belongs to one target, but there are %d",
                        slopeFlag(),
                        wanted.size()),
                () -> Require.that(
                        errors.isEmpty() || errors.size() == wanted.size(),
                        "--sigma needs a column for each of the %s, but has %d",
                        Words.count(wanted.size(), "target"),
                        errors.size()));
        Option<Seq<String>> chosen = Option.of(inputs).map(ColumnOptions::names);
        CsvTable table = reading.read(
                file,
                chosen.map(named -> wanted.appendAll(named)
                        .appendAll(errors)
                        .appendAll(slopes)
                        .distinct()));

        Seq<String> targetNames = wanted.map(name -> orFail(table.find(name)));
        Seq<String> errorNames = errors.map(name -> orFail(table.find(name)));
        Seq<String> others = errorNames.removeAll(targetNames).distinct().appendAll(slopes);
        CsvTable.Selection columns = orFail(table.select(wanted.appendAll(others), chosen));
        Samples samples = orFail(CsvSamples.of(table, wanted, Option.some(columns.inputs())))
                .samples();
        Require.that(
                slopes.isEmpty() || slopes.size() == samples.inputs(),
                "%s has %s, but %s has %s: %s",
                slopeFlag(),
                Words.count(slopes.size(), "column"),
                file,
                Words.count(samples.inputs(), "input"),
                Words.quote(samples.inputNames()));
        return new Data(
                samples,
                errorNames.zipWith(targetNames, (error, target) -> uncertainties(file, table, error, target)),
                Option.when(
                        !slopes.isEmpty(),
                        () -> Arrays.stream(orFail(table.points(slopes)))
                                .map(row -> Arrays.stream(row)
                                        .map(slope -> forces == null ? slope : -slope)
                                        .toArray())
                                .toArray(double[][]::new)),
                columns.notes()
                        .appendAll(
                                errors.isEmpty()
                                        ? targetNames
                                                .flatMap(target -> hint(table, samples, target))
                                                .distinct()
                                        : Vector.empty()));
    }

    private String slopeFlag() {
        return forces == null ? "--gradient" : "--forces";
    }

    private static double[] uncertainties(Path file, CsvTable table, String column, String target) {
        double[] values = orFail(column.equals(target) ? table.uncertainties(column) : table.numbers(column));
        for (int row = 0; row < values.length; row++) {
            Require.that(
                    values[row] > 0,
                    "%s: --sigma must be positive, but %s has %s in row %,d of the data",
                    file,
                    Words.quote(column),
                    values[row],
                    row + 1);
        }
        return values;
    }

    /** A note if the table seems to hold the uncertainties of a target. */
    private static Option<String> hint(CsvTable table, Samples samples, String target) {
        if (table.uncertainties(target).isRight()) {
            return Option.some(Words.quote(target)
                    + " is written with uncertainties; to weight the rows by them, add --sigma " + Words.quote(target));
        }
        String own = "(?:" + Pattern.quote(target) + "|y)";
        Pattern pattern = Pattern.compile("(?iu)(?:" + ERROR + "|" + own + "[ _.-]?" + ERROR + "|(?:" + ERROR
                + "|d|e|s|u|Δ|δ|delta)[ _.(-]?" + own + "\\)?)(?:\\s*[(\\[].*)?");
        return table.names()
                .removeAll(samples.targetNames())
                .find(name -> pattern.matcher(name).matches()
                        && table.numbers(name)
                                .exists(values -> Arrays.stream(values).allMatch(value -> value > 0)))
                .map(name -> Words.quote(name) + " looks like the uncertainty of " + Words.quote(target)
                        + (samples.inputNames().contains(name) ? ", but counts as an input" : "")
                        + "; to weight the rows by it, add --sigma " + Words.quote(name));
    }

    /** Commas separate names, except within brackets, as in {@code f(x,y)}. */
    private static Seq<String> names(String list) {
        return Vector.of(list.split(",(?![^(\\[]*[)\\]])", -1));
    }

    /** For a command line that repeats the run. */
    public Seq<String> arguments() {
        return Vector.of(targets)
                .map(target -> "--target=" + target)
                .appendAll(Option.of(inputs).map(list -> "--inputs=" + list))
                .appendAll(Vector.of(sigmas).map(column -> "--sigma=" + column))
                .appendAll(Option.of(gradient).orElse(Option.of(forces)).map(list -> slopeFlag() + "=" + list));
    }
}
