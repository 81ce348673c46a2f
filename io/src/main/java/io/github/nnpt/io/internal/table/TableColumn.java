package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.CellNumber.Form;
import io.github.nnpt.io.internal.table.cells.CellNumber.Mark;
import io.github.nnpt.io.internal.table.cells.TableRow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The numbers of one column, at 8 bytes each, or else the first cell that is wrong. Fixed once it is read. */
final class TableColumn {
    /** Small blocks are never copied to grow, and waste little in a table of many columns and few rows. */
    private static final int BLOCK = 128;

    /** The cells like 1,234 with one mark. */
    private record Ambiguous(String complaint, BitSet rows) {}

    final ColumnSurvey survey = new ColumnSurvey();

    /** The rows whose cell is missing. */
    final BitSet gaps = new BitSet();

    private final int index;
    private final CellFaults faults;
    private final Cost.Meter memory;
    private final List<double[]> values = new ArrayList<>();
    private final List<double[]> uncertainties = new ArrayList<>();
    private final Map<Mark, Ambiguous> ambiguous = new EnumMap<>(Mark.class);
    private String firstGap = "";
    private String firstWithoutUncertainty = "";
    private String fault = "";

    TableColumn(int index, CellFaults faults, Cost.Meter memory) {
        this.index = index;
        this.faults = faults;
        this.memory = memory;
    }

    void add(int at, TableRow row) {
        survey.add(row, index);
        if (!fault.isEmpty()) {
            return;
        }
        CellNumber number = row.flaw().isEmpty() ? row.number(index) : null;
        if (number != null) {
            store(at, row, number);
        } else if (CellFaults.isGap(row, index)) {
            firstGap = gaps.isEmpty() ? faults.noNumber(row, index) : firstGap;
            gaps.set(at);
        } else {
            fault = faults.noNumber(row, index);
            values.clear();
        }
    }

    private void store(int at, TableRow row, CellNumber number) {
        put(values, at, number.value());
        if (firstWithoutUncertainty.isEmpty()) {
            if (Double.isNaN(number.uncertainty())) {
                firstWithoutUncertainty = faults.noUncertainty(row);
            } else {
                put(uncertainties, at, number.uncertainty());
            }
        }
        if (number.form() == Form.AMBIGUOUS) {
            ambiguous
                    .computeIfAbsent(number.mark(), mark -> new Ambiguous(faults.ambiguous(row, index), new BitSet()))
                    .rows()
                    .set(at);
        }
    }

    private void put(List<double[]> blocks, int row, double value) {
        while (blocks.size() <= row / BLOCK) {
            memory.spendDoubles(BLOCK + 4);
            blocks.add(new double[BLOCK]);
        }
        blocks.get(row / BLOCK)[row % BLOCK] = value;
    }

    /** Decides what cells like 1,234 mean, once all are read. */
    void settle(Set<Mark> decimalInFile, char delimiter) {
        ambiguous.forEach((mark, cells) -> {
            ColumnSurvey.Meaning meaning = survey.meaning(mark, decimalInFile, delimiter);
            if (fault.isEmpty() && meaning == ColumnSurvey.Meaning.UNKNOWN) {
                fault = cells.complaint();
            } else if (fault.isEmpty() && meaning == ColumnSurvey.Meaning.THOUSANDS) {
                cells.rows().stream().forEach(row -> put(values, row, ColumnSurvey.asThousands(value(row))));
            }
        });
    }

    /** Refuses with the first cell that is neither a number nor missing. */
    void requireNoWrongCell() {
        Require.that(fault.isEmpty(), "%s", fault);
    }

    void requireUncertainties() {
        Require.that(firstWithoutUncertainty.isEmpty(), "%s", firstWithoutUncertainty);
    }

    /** Only the first gap is remembered with its line. */
    String describeGap(int row) {
        return row == gaps.nextSetBit(0)
                ? firstGap
                : "column " + Words.quote(faults.column()) + " has no value in row " + (row + 1) + " of the table";
    }

    double value(int row) {
        return values.get(row / BLOCK)[row % BLOCK];
    }

    double uncertainty(int row) {
        return uncertainties.get(row / BLOCK)[row % BLOCK];
    }
}
