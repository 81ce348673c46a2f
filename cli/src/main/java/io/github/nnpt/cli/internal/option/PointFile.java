package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.CsvTable;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** A table that holds one point, as a row or as a column. */
final class PointFile {
    private final Path path;
    private final CsvTable table;

    PointFile(Path path) {
        this.path = path;
        this.table = demand(CsvTable.read(path));
    }

    double[] point(Seq<String> inputs, String owner, Consumer<String> notes) {
        double[] point = coordinates(inputs, owner, notes);
        table.notes().forEach(notes);
        return point;
    }

    /** A row goes by its names if it has any of the inputs', and otherwise by position. */
    private double[] coordinates(Seq<String> inputs, String owner, Consumer<String> notes) {
        if (table.rows() == 1
                && table.hasHeader()
                && inputs.exists(name -> table.find(name).isRight())) {
            return demand(table.points(inputs))[0];
        }
        Require.that(
                table.rows() == 1 || table.names().size() == 1,
                "%s: a point is one row or one column, but the table has %s and %s",
                path,
                Words.count(table.rows(), "row"),
                Words.count(table.names().size(), "column"));
        double[] point = Arrays.stream(demand(table.points(table.names())))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Require.that(
                point.length == inputs.size(),
                "%s has %s, but %s has %s: %s",
                path,
                Words.count(point.length, "number"),
                owner,
                Words.count(inputs.size(), "input"),
                Words.quote(inputs));
        if (table.hasHeader() && table.names().size() > 1) {
            notes.accept(path + ": no column has the name of an input, so they are taken by position");
        }
        return point;
    }

    /** The options for reading tables, which a remedy would name, do not apply here. */
    private static <T> T demand(Either<Failure, T> result) {
        return orFail(result.mapLeft(failure -> Remedy.of(failure.message())
                .map(remedy -> Failure.badInput(remedy.reword(failure.message(), "the file must hold one whole point")))
                .getOrElse(failure)));
    }
}
