package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.table.CsvNumber.Form;
import io.github.nnpt.io.internal.table.CsvNumber.Mark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The numbers of one column, at 8 bytes each, or else the first cell that is not a number. Fixed once it is read. */
public final class CsvColumn {
    /** Small blocks are never copied to grow, and waste little in a table of many columns and few rows. */
    private static final int BLOCK = 128;

    private record Cell(long line, String text) {}

    /** The cells like 1,234 with one mark. */
    private record Ambiguous(Cell first, BitSet rows) {}

    private final String name;
    private final List<double[]> blocks = new ArrayList<>();
    private final Set<Mark> decimalMarks = EnumSet.noneOf(Mark.class);
    private final Set<Mark> groupingMarks = EnumSet.noneOf(Mark.class);
    private final Map<Mark, Ambiguous> ambiguous = new EnumMap<>(Mark.class);
    private int numbers;
    private int texts;
    private @Nullable String fault;

    CsvColumn(String name) {
        this.name = name;
    }

    /** Empty if the header gives none. */
    public String name() {
        return name;
    }

    /** Whether it has numbers, and no more words than numbers. Missing values count as neither. */
    public boolean isNumeric() {
        return numbers > 0 && numbers >= texts;
    }

    public boolean isEmpty() {
        return numbers + texts == 0;
    }

    /** Refuses with the first cell that is not a number. */
    public void requireNumbers() {
        Require.that(fault == null, "%s", String.valueOf(fault));
    }

    /** The number in each row. Refuses at once if any cell is not one. */
    public IntToDoubleFunction values() {
        requireNumbers();
        return row -> blocks.get(row / BLOCK)[row % BLOCK];
    }

    void add(long line, String text) {
        CsvNumber number = CsvNumber.parse(text);
        if (number == null) {
            texts += CsvRow.isMissing(text) ? 0 : 1;
            if (fault == null) {
                fail(line, text.isEmpty() ? "the cell is empty" : Words.quote(text) + " is not a finite number");
            }
            return;
        }
        if (fault == null) {
            store(number, line, text);
        }
        numbers++;
    }

    private void store(CsvNumber number, long line, String text) {
        if (numbers % BLOCK == 0) {
            blocks.add(new double[BLOCK]);
        }
        blocks.get(numbers / BLOCK)[numbers % BLOCK] = number.value();
        if (number.form() == Form.AMBIGUOUS) {
            ambiguous
                    .computeIfAbsent(number.mark(), mark -> new Ambiguous(new Cell(line, text), new BitSet()))
                    .rows()
                    .set(numbers);
        } else {
            decimalMarks.add(number.mark());
        }
        if (number.form() == Form.GROUPED) {
            groupingMarks.add(number.mark().other());
        }
    }

    private void fail(long line, String cause) {
        fault = "line " + line + ", column " + Words.quote(name) + ": " + cause;
        blocks.clear();
    }

    /** The marks that some cell certainly uses before its decimals. */
    Set<Mark> decimalMarks() {
        return decimalMarks;
    }

    /** Decides what cells like 1,234 mean: by the other cells of this column, or else by the rest of the file. */
    void settle(Set<Mark> decimalInFile, char delimiter) {
        ambiguous.forEach((mark, cells) -> {
            boolean decimal = decimalMarks.contains(mark);
            boolean grouping = groupingMarks.contains(mark);
            if (!decimal && !grouping) {
                boolean customary = mark == Mark.POINT || delimiter == ';';
                boolean other = decimalInFile.contains(mark.other());
                decimal = !other && (customary || decimalInFile.contains(mark));
                grouping = other && mark == Mark.COMMA && delimiter == ',' && !decimalInFile.contains(mark);
            }
            if (fault == null && decimal == grouping) {
                String text = cells.first().text();
                String kind = mark == Mark.POINT ? "point" : "comma";
                fail(
                        cells.first().line(),
                        Words.quote(text) + " is ambiguous: its " + kind + " may mark decimals or thousands; write "
                                + text + "0 or " + text.replaceAll("[.,]", ""));
            } else if (fault == null && grouping) {
                cells.rows().stream().forEach(this::scaleToThousands);
            }
        });
    }

    /** Exact, as the result is a whole number below a million. */
    private void scaleToThousands(int row) {
        double[] block = blocks.get(row / BLOCK);
        block[row % BLOCK] = Math.rint(1000 * block[row % BLOCK]);
    }
}
