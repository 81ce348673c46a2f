package io.github.nnpt.io;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;

/** Every row of a table as a sample, with notes on the lines and columns that were left out. */
public record CsvSamples(Samples samples, Seq<String> notes) {

    /** Chooses the columns as {@link CsvTable#select} does. */
    public static Either<Failure, CsvSamples> read(Path path, Seq<String> targets, Option<Seq<String>> inputs) {
        return CsvTable.read(path).flatMap(table -> of(table, targets, inputs));
    }

    /** The same from a table that was read with options, or whose incomplete rows were dropped. */
    public static Either<Failure, CsvSamples> of(CsvTable table, Seq<String> targets, Option<Seq<String>> inputs) {
        return table.select(targets, inputs).flatMap(columns -> of(table, columns));
    }

    private static Either<Failure, CsvSamples> of(CsvTable table, CsvTable.Selection columns) {
        return table.points(columns.inputs())
                .flatMap(points -> table.points(columns.targets()).map(values -> Samples.of(points, values)))
                .map(samples ->
                        new CsvSamples(samples.withNames(columns.inputs(), columns.targets()), columns.notes()));
    }
}
