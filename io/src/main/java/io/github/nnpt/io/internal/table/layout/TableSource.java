package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.TableRow;
import io.vavr.collection.Seq;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a table under their headings, whatever the format, to be read once. */
public interface TableSource {
    /** One for each column. Those of a table without a header are named by number. */
    Seq<Heading> headings();

    /** Whether the names come from the file. */
    boolean hasHeader();

    /** Where the names come from, as the start of a sentence that lists them. */
    String namesOrigin();

    /** What stands between the cells, which hints at the meaning of a comma in a number. */
    char delimiter();

    /** What a row's number counts: "line" or "row". */
    String rowNoun();

    /** Null at the end. A row with a flaw has no values. */
    @Nullable
    TableRow next() throws IOException;

    /** What was skipped or assumed. It is complete once the last row is read. */
    Seq<String> notes();
}
