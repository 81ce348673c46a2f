package io.github.nnpt.io.internal.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.github.nnpt.io.internal.table.cells.Cells;
import java.io.IOException;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV with commas, decimal points and line feeds, in which a spreadsheet finds no formula. */
public final class CsvOutput {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;
    private static final String FORMULA_STARTS = "=+-@";

    private final Appendable out;
    private boolean newRow = true;

    public CsvOutput(Appendable out) {
        this.out = out;
    }

    /** Text that would start a formula gets an apostrophe before it. */
    public CsvOutput text(String text) throws IOException {
        String cell = startsFormula(text) ? "'" + text : text;
        delimit();
        if (cell.contains(";") || cell.contains("\t")) {
            // A spreadsheet that splits at these would start a new cell, and perhaps a formula, inside the text.
            out.append('"').append(cell.replace("\"", "\"\"")).append('"');
        } else if (!cell.isEmpty()) {
            FORMAT.print(cell, out, true);
        }
        return this;
    }

    /** The shortest digits that read back exactly. */
    public CsvOutput number(double number) throws IOException {
        delimit();
        out.append(NumberOutput.toString(number, true));
        return this;
    }

    public void endRow() throws IOException {
        out.append('\n');
        newRow = true;
    }

    private void delimit() throws IOException {
        if (!newRow) {
            out.append(',');
        }
        newRow = false;
    }

    private static boolean startsFormula(String text) {
        String visible = Cells.strip(text);
        return !visible.isEmpty() && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0;
    }
}
