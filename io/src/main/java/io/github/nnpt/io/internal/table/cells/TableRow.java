package io.github.nnpt.io.internal.table.cells;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells of one row, without their padding, and the lines of the file that it stands on. */
public final class TableRow {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z/]+0?[!?])");

    private final long line;
    private final long lastLine;
    private final String text;
    private final List<String> cells;
    private final @Nullable CellNumber[] numbers;
    private final String flaw;

    private TableRow(long line, long lastLine, String text, List<String> cells, String flaw) {
        this.line = line;
        this.lastLine = lastLine;
        this.text = text;
        this.cells = cells;
        this.flaw = flaw;
        this.numbers = new CellNumber[cells.size()];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = CellNumber.parse(cells.get(k));
        }
    }

    public static TableRow of(long line, long lastLine, String text, List<String> cells) {
        return new TableRow(line, lastLine, text, cells, "");
    }

    /** A row of a binary file. Only the cells that are not finite get a text. */
    public static TableRow ofNumbers(long row, double[] values) {
        String[] cells = new String[values.length];
        Arrays.setAll(cells, k -> Double.isFinite(values[k]) ? "" : Double.toString(values[k]));
        TableRow result = of(row, row, "", Arrays.asList(cells));
        for (int k = 0; k < values.length; k++) {
            result.numbers[k] = CellNumber.of(values[k]);
        }
        return result;
    }

    public TableRow withCells(List<String> others) {
        return new TableRow(line, lastLine, text, others, flaw);
    }

    public TableRow withFlaw(String cause) {
        return new TableRow(line, lastLine, text, cells, cause);
    }

    public long line() {
        return line;
    }

    public long lastLine() {
        return lastLine;
    }

    /** The first line as it stands in the file. */
    public String text() {
        return text;
    }

    /** Why the cells cannot be trusted, or else empty. */
    public String flaw() {
        return flaw;
    }

    public List<String> cells() {
        return cells;
    }

    public int size() {
        return numbers.length;
    }

    /** Empty past the end of the row. */
    public String cell(int column) {
        return column < numbers.length ? cells.get(column) : "";
    }

    public @Nullable CellNumber number(int column) {
        return column < numbers.length ? numbers[column] : null;
    }

    public boolean isNumber(int column) {
        return number(column) != null;
    }

    /** Whether the cell is neither a number nor a sign for a missing one. */
    public boolean isWord(int column) {
        return !isNumber(column) && !Cells.isMissing(cell(column));
    }

    /** The number of cells, not counting empty ones at the end. A blank row has none. */
    public int width() {
        int width = size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public int numberCount() {
        int count = 0;
        for (CellNumber number : numbers) {
            count += number == null ? 0 : 1;
        }
        return count;
    }

    /** A line of dashes or the like. A dash in each cell is a row of missing values instead. */
    public boolean isRule() {
        return numberCount() == 0
                && cells.stream().allMatch(Cells::isStroke)
                && cells.stream().anyMatch(cell -> cell.length() >= 3);
    }

    /** A row of data may start like a comment, with #N/A or with a label such as #12. It must not be dropped. */
    public boolean isComment() {
        String first = cell(0);
        if (first.isEmpty() || "#%!/".indexOf(first.charAt(0)) < 0) {
            return false;
        }
        String rest = Cells.withoutCommentMarker(first);
        if (rest.equals(first) || SPREADSHEET_ERROR.matcher(first).matches()) {
            return false;
        }
        CellNumber number = CellNumber.parse(rest);
        boolean fraction = number != null && number.mark() != CellNumber.Mark.NONE;
        boolean overflow = first.startsWith("###") && rest.isEmpty();
        boolean label = !rest.isEmpty() && rest.length() == first.length() - 1 && !fraction;
        return !((label || overflow) && numberCount() > 0);
    }
}
