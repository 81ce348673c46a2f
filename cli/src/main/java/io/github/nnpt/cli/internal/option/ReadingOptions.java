package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.CsvTable;
import io.github.nnpt.io.TableOptions;
import io.github.nnpt.io.internal.table.TableHints;
import io.github.nnpt.io.internal.table.TableStream;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options of every command that reads a table, as a mixin. The path {@code -} is standard input. */
public final class ReadingOptions {
    @CommandLine.Option(
            names = "--skip-lines",
            paramLabel = "N",
            description = "The table or its header starts after N lines. Default: it is found.")
    private @Nullable Integer skipLines;

    @CommandLine.Option(
            names = "--sheet",
            paramLabel = "NAME",
            description =
                    "The sheet of an .xlsx file, or the array of an .npz file. Default: the first sheet with numbers; all arrays.")
    private @Nullable String sheet;

    @CommandLine.Option(
            names = "--drop-incomplete",
            description = "Leave out the rows with a missing cell in a column that is used.")
    private boolean dropIncomplete;

    /**
     * The whole table, or else the end of the command.
     *
     * @param used the columns in which a missing cell drops its row; without a list, all columns of numbers
     */
    public CsvTable read(Path path, Option<Seq<String>> used) {
        CsvTable table = readWhole(path);
        return used.map(columns -> complete(table, columns))
                .getOrElse(() -> dropIncomplete ? orFail(table.dropIncomplete()) : table);
    }

    /** With its incomplete rows, for a command that chooses its columns before it calls {@link #complete}. */
    public CsvTable readWhole(Path path) {
        TableHints hints = hints();
        TableOptions skipping = hints.skipLines().fold(TableOptions::defaults, TableOptions.defaults()::withSkipLines);
        return orFail(
                CsvTable.read(file(path), hints.sheet().map(skipping::withSheet).getOrElse(skipping)));
    }

    /** Drops the rows with a missing cell in these columns, if that was asked for. */
    public CsvTable complete(CsvTable table, Seq<String> used) {
        return dropIncomplete ? orFail(table.dropIncomplete(used)) : table;
    }

    /** The rows a block at a time. */
    public TableStream stream(Path path) {
        return TableStream.open(file(path), hints(), dropIncomplete);
    }

    /** The options that were given, for a command line that repeats the run. */
    public Seq<String> arguments() {
        return Vector.of(
                        Option.of(skipLines).map(lines -> "--skip-lines=" + lines),
                        Option.of(sheet).map(name -> "--sheet=" + name),
                        Option.when(dropIncomplete, "--drop-incomplete"))
                .flatMap(argument -> argument);
    }

    private TableHints hints() {
        if (skipLines != null) {
            Require.that(skipLines >= 0, "--skip-lines must not be negative, but is %d", skipLines);
        }
        return new TableHints(Option.of(skipLines), Option.of(sheet));
    }

    /** The path that is opened, and that messages name. */
    public static Path file(Path path) {
        return path.toString().equals("-") && !Files.exists(path) ? Path.of("/dev/stdin") : path;
    }
}
