package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.table.cells.TableRow;
import java.util.Locale;

/** The words for cells that give no number. */
record CellFaults(String rowNoun, String column) {
    private String place(TableRow row) {
        return rowNoun + " " + row.line() + ", column " + Words.quote(column) + ": ";
    }

    /** Whether a cell that gives no number is missing, rather than wrong. */
    static boolean isGap(TableRow row, int index) {
        return !row.flaw().isEmpty() || !row.isWord(index);
    }

    String noNumber(TableRow row, int index) {
        if (!row.flaw().isEmpty()) {
            return row.flaw();
        }
        String text = row.cell(index);
        return place(row) + (text.isEmpty() ? "the cell is empty" : Words.quote(text) + " is not a finite number");
    }

    String ambiguous(TableRow row, int index) {
        String text = row.cell(index);
        return place(row) + Words.quote(text) + " is ambiguous: its " + (text.contains(".") ? "point" : "comma")
                + " may mark decimals or thousands; write " + text + "0 or " + text.replaceAll("[.,]", "");
    }

    String noUncertainty(TableRow row) {
        return place(row) + "the number has no uncertainty, as 2.345(12) has";
    }

    /** The first gap, and how many there are in the columns that are used. */
    static RefusalException gaps(String first, long cells, long incomplete, long rows) {
        return Remedy.DROP_INCOMPLETE.refusal(
                "%s; %s %s missing, in %,d of %s",
                first, Words.count(cells, "cell"), cells == 1 ? "is" : "are", incomplete, Words.count(rows, "row"));
    }

    static String dropped(long incomplete, long rows, String first) {
        return String.format(
                Locale.ROOT,
                "dropped %,d of %s for missing cells; the first: %s",
                incomplete,
                Words.count(rows, "row"),
                first);
    }

    static RefusalException noCompleteRow(String first) {
        return Require.refusal("no row is complete; %s", first);
    }
}
