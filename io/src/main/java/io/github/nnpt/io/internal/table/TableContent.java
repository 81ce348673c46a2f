package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.github.nnpt.io.internal.table.layout.TableSource;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;

/** The columns of a table, read in one pass, and which of its rows are kept. Columns are given by their indices. */
public final class TableContent {
    private static final int MAX_ROWS = 100_000_000;

    private final ColumnNames names;
    private final boolean hasHeader;
    private final Seq<TableColumn> columns;
    private final BitSet kept;
    private final Seq<String> notes;

    private TableContent(
            ColumnNames names, boolean hasHeader, Seq<TableColumn> columns, BitSet kept, Seq<String> notes) {
        this.names = names;
        this.hasHeader = hasHeader;
        this.columns = columns;
        this.kept = kept;
        this.notes = notes;
    }

    public static TableContent read(InputStream bytes, TableHints hints) throws IOException {
        try {
            Cost.Meter memory = new Cost.Meter("reading the table");
            return read(OpenTable.of(bytes, hints, memory), memory);
        } catch (OutOfMemoryError e) {
            // What a workbook's parser builds cannot be counted beforehand. All of it is garbage by now.
            throw tooLarge();
        }
    }

    static RefusalException tooLarge() {
        return Require.refusal("the table does not fit the Java heap (-Xmx)");
    }

    private static TableContent read(OpenTable table, Cost.Meter memory) throws IOException {
        TableSource source = table.source();
        ColumnNames names = new ColumnNames(source);
        TableColumn[] columns = new TableColumn[names.size()];
        Arrays.setAll(columns, k -> new TableColumn(k, new CellFaults(source.rowNoun(), names.label(k)), memory));
        int rows = 0;
        for (TableRow row = source.next(); row != null; row = source.next()) {
            if (rows == MAX_ROWS) {
                throw Require.refusal("there are more rows than the limit of %,d", MAX_ROWS);
            }
            for (TableColumn column : columns) {
                column.add(rows, row);
            }
            rows++;
        }
        Seq<TableColumn> all = Vector.of(columns);
        Set<CellNumber.Mark> decimalMarks =
                ColumnSurvey.decimalMarks(all.map(column -> column.survey).asJava());
        all.forEach(column -> column.settle(decimalMarks, source.delimiter()));
        BitSet kept = new BitSet();
        kept.set(0, rows);
        return new TableContent(
                names, source.hasHeader(), all, kept, table.notes().appendAll(names.notes()));
    }

    public ColumnNames names() {
        return names;
    }

    public boolean hasHeader() {
        return hasHeader;
    }

    public int rows() {
        return kept.cardinality();
    }

    public Seq<String> notes() {
        return notes;
    }

    /** Whether it has numbers, and no more words than numbers. */
    public boolean isNumeric(int column) {
        return columns.get(column).survey.isNumeric();
    }

    public boolean isEmpty(int column) {
        return columns.get(column).survey.isEmpty();
    }

    /** Refuses with the first wrong cell, or else with the count of missing ones. */
    public void requireNumbers(Seq<Integer> chosen) {
        BitSet incomplete = incomplete(chosen);
        if (!incomplete.isEmpty()) {
            long cells = chosen.map(
                            k -> columns.get(k).gaps.stream().filter(kept::get).count())
                    .sum()
                    .longValue();
            throw CellFaults.gaps(firstGap(chosen, incomplete), cells, incomplete.cardinality(), rows());
        }
    }

    /** Without the rows that lack a value in any of these columns. */
    public TableContent complete(Seq<Integer> chosen) {
        BitSet incomplete = incomplete(chosen);
        if (incomplete.isEmpty()) {
            return this;
        }
        BitSet rest = (BitSet) kept.clone();
        rest.andNot(incomplete);
        String first = firstGap(chosen, incomplete);
        if (rest.isEmpty()) {
            throw CellFaults.noCompleteRow(first);
        }
        return new TableContent(
                names,
                hasHeader,
                columns,
                rest,
                notes.append(CellFaults.dropped(incomplete.cardinality(), rows(), first)));
    }

    private BitSet incomplete(Seq<Integer> chosen) {
        BitSet rows = new BitSet();
        for (TableColumn column : chosen.map(columns::get)) {
            column.requireNoWrongCell();
            rows.or(column.gaps);
        }
        rows.and(kept);
        return rows;
    }

    private String firstGap(Seq<Integer> chosen, BitSet incomplete) {
        int row = incomplete.nextSetBit(0);
        return chosen.map(columns::get)
                .filter(column -> column.gaps.get(row))
                .head()
                .describeGap(row);
    }

    public double[] numbers(int column) {
        requireNumbers(Vector.of(column));
        return kept.stream().mapToDouble(columns.get(column)::value).toArray();
    }

    public double[] uncertainties(int column) {
        requireNumbers(Vector.of(column));
        columns.get(column).requireUncertainties();
        return kept.stream().mapToDouble(columns.get(column)::uncertainty).toArray();
    }

    public double[][] points(Seq<Integer> chosen) {
        requireNumbers(chosen);
        TableColumn[] sources = chosen.map(columns::get).toJavaArray(TableColumn[]::new);
        double[][] points = new double[rows()][sources.length];
        for (int at = 0, row = kept.nextSetBit(0); row >= 0; at++, row = kept.nextSetBit(row + 1)) {
            for (int k = 0; k < sources.length; k++) {
                points[at][k] = sources[k].value(row);
            }
        }
        return points;
    }
}
