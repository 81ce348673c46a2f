package io.github.nnpt.io.internal.table;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.CellNumber.Form;
import io.github.nnpt.io.internal.table.cells.CellNumber.Mark;
import io.github.nnpt.io.internal.table.cells.TableRow;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the cells of a column have shown so far: whether they are numbers, and what their points and commas mean. */
final class ColumnSurvey {
    /** The meaning of the mark in cells like 1,234. */
    enum Meaning {
        DECIMALS,
        THOUSANDS,
        UNKNOWN
    }

    private final Set<Mark> decimalMarks = EnumSet.noneOf(Mark.class);
    private final Set<Mark> groupingMarks = EnumSet.noneOf(Mark.class);
    private long numbers;
    private long words;

    void add(TableRow row, int column) {
        CellNumber number = row.number(column);
        if (number == null) {
            words += row.isWord(column) ? 1 : 0;
            return;
        }
        numbers++;
        if (number.form() != Form.AMBIGUOUS) {
            decimalMarks.add(number.mark());
        }
        if (number.form() == Form.GROUPED) {
            groupingMarks.add(number.mark().other());
        }
    }

    /** Whether it has numbers, and no more words than numbers. Missing values count as neither. */
    boolean isNumeric() {
        return numbers > 0 && numbers >= words;
    }

    boolean isEmpty() {
        return numbers + words == 0;
    }

    /** The marks that some cell of a column of numbers certainly uses before its decimals. */
    static Set<Mark> decimalMarks(List<ColumnSurvey> columns) {
        Set<Mark> marks = EnumSet.noneOf(Mark.class);
        columns.stream().filter(ColumnSurvey::isNumeric).forEach(column -> marks.addAll(column.decimalMarks));
        return marks;
    }

    /** Decides by the other cells of this column, or else by the rest of the file. */
    Meaning meaning(Mark mark, Set<Mark> decimalInFile, char delimiter) {
        boolean decimal = decimalMarks.contains(mark);
        boolean grouping = groupingMarks.contains(mark);
        if (!decimal && !grouping) {
            boolean customary = mark == Mark.POINT || delimiter == ';';
            boolean other = decimalInFile.contains(mark.other());
            decimal = !other && (customary || decimalInFile.contains(mark));
            grouping = other && mark == Mark.COMMA && delimiter == ',' && !decimalInFile.contains(mark);
        }
        return decimal == grouping ? Meaning.UNKNOWN : decimal ? Meaning.DECIMALS : Meaning.THOUSANDS;
    }

    /** Exact, as the result is a whole number below a million. */
    static double asThousands(double value) {
        return Math.rint(1000 * value);
    }
}
