package io.github.nnpt.io;

import io.github.nnpt.io.internal.table.TableHints;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Settles what {@link CsvTable#read(java.nio.file.Path, TableOptions)} cannot tell from a file. Most files need none. */
public final class TableOptions {
    private final TableHints hints;

    private TableOptions(TableHints hints) {
        this.hints = hints;
    }

    public static TableOptions defaults() {
        return new TableOptions(new TableHints(Option.none(), Option.none()));
    }

    /**
     * The table, or its header, starts after so many lines. It ends where a blank line and text follow it, so this also
     * chooses one of several tables in a file. A negative count is refused.
     */
    public TableOptions withSkipLines(int lines) {
        return new TableOptions(new TableHints(Option.some(lines), hints.sheet()));
    }

    /** The sheet of a workbook, the array of an .npz file or the file in a zip archive, by name or by number from 1. */
    public TableOptions withSheet(String name) {
        return new TableOptions(new TableHints(hints.skipLines(), Option.some(name)));
    }

    TableHints hints() {
        return hints;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TableOptions that && hints.equals(that.hints);
    }

    @Override
    public int hashCode() {
        return hints.hashCode();
    }

    @Override
    public String toString() {
        return Vector.of(
                        hints.skipLines().map(lines -> "skipLines=" + lines),
                        hints.sheet().map(name -> "sheet=" + name))
                .flatMap(setting -> setting)
                .mkString("TableOptions{", ", ", "}");
    }
}
