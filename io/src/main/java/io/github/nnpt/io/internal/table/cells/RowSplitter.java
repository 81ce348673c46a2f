package io.github.nnpt.io.internal.table.cells;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into cells, with the quotes of RFC 4180. A space as the delimiter stands for any run of spaces and tabs.
 * Unlike a CSV parser it keeps each line's text, and a stray quote in a preamble costs no more than its own line.
 */
public final class RowSplitter {
    public static final int MAX_COLUMNS = 100_000;
    public static final String BROKEN_QUOTE = "a quote is not closed, or text follows the closing quote";

    private static final int MAX_LINES_IN_ROW = 10_000;

    /** Not the 12% of a percentage, nor the 1.#INF of a C library. */
    private static final Pattern REMARK = Pattern.compile("\\h(#|!|//|%\\h*\\p{L})|[#!]\\h");

    private final TextLines lines;
    private final char delimiter;

    public RowSplitter(TextLines lines, char delimiter) {
        this.lines = lines;
        this.delimiter = delimiter;
    }

    /** Takes the next row that is not blank, or gives null at the end. */
    public @Nullable TableRow next() throws IOException {
        for (TableRow row = peek(0); row != null; row = peek(0)) {
            lines.skip(row.lastLine() - lines.taken());
            if (row.width() > 0) {
                return row;
            }
        }
        return null;
    }

    /** The row that starts so many lines ahead. */
    public @Nullable TableRow peek(int distance) throws IOException {
        String text = lines.peek(distance);
        if (text == null) {
            return null;
        }
        long line = lines.taken() + distance + 1;
        if (text.indexOf('"') < 0) {
            return withoutRemark(TableRow.of(line, line, text, plainCells(text)));
        }
        Quoted quoted = new Quoted(text, distance);
        return quoted.split()
                ? withoutRemark(TableRow.of(line, line + quoted.extraLines, text, quoted.cells))
                : flawedUnlessRemark(TableRow.of(line, line, text, plainCells(text)));
    }

    private TableRow flawedUnlessRemark(TableRow row) {
        TableRow cut = withoutRemark(row);
        return cut.cells().stream().anyMatch(cell -> cell.startsWith("\"")) ? cut.withFlaw(BROKEN_QUOTE) : cut;
    }

    /** Stops one cell past the limit of columns, which is enough to refuse the row. */
    private List<String> plainCells(String text) {
        List<String> cells = new ArrayList<>();
        for (int at = 0; at <= text.length() && cells.size() <= MAX_COLUMNS; ) {
            int end = endOfCell(text, at);
            if (end > at || delimiter != ' ') {
                cells.add(Cells.strip(text.substring(at, end)));
            }
            at = end + 1;
        }
        return cells;
    }

    private int endOfCell(String text, int from) {
        if (delimiter != ' ') {
            int end = text.indexOf(delimiter, from);
            return end < 0 ? text.length() : end;
        }
        int end = from;
        while (end < text.length() && !Cells.isPadding(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** Cuts off a comment that follows a number. */
    private TableRow withoutRemark(TableRow row) {
        return row.numberCount() == row.size() ? row : delimiter == ' ' ? cutAtMarker(row) : cutWithinCell(row);
    }

    private static TableRow cutAtMarker(TableRow row) {
        for (int k = 1; k < row.size(); k++) {
            String cell = row.cell(k);
            boolean marker = cell.equals("#")
                    || cell.equals("!")
                    || cell.equals("//")
                    || (cell.equals("%") && row.isWord(k + 1));
            if (marker && !row.isWord(k - 1)) {
                return row.withCells(row.cells().subList(0, k));
            }
        }
        return row;
    }

    /** A cell before the last number is left alone: it may be text such as "12 #4 Main Street". */
    private static TableRow cutWithinCell(TableRow row) {
        for (int k = row.size() - 1; k >= 0 && !row.isNumber(k); k--) {
            String cell = row.cell(k);
            if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
                continue;
            }
            Matcher remark = REMARK.matcher(cell);
            String before = remark.find() ? Cells.strip(cell.substring(0, remark.start())) : "";
            if (CellNumber.isNumber(before)) {
                List<String> cells = new ArrayList<>(row.cells().subList(0, k));
                cells.add(before);
                return row.withCells(cells);
            }
        }
        return row;
    }

    /** The splitting of a row with quotes, which may run over several lines. */
    private final class Quoted {
        final List<String> cells = new ArrayList<>();
        int extraLines;

        private final int distance;
        private String text;
        private int at;
        private long characters;

        Quoted(String text, int distance) {
            this.text = text;
            this.distance = distance;
        }

        /** False if a quote is out of place. */
        boolean split() throws IOException {
            for (; at <= text.length() && cells.size() <= MAX_COLUMNS; at++) {
                skipPadding();
                if (text.startsWith("\"", at)) {
                    if (!addQuotedCell()) {
                        return false;
                    }
                } else {
                    int end = endOfCell(text, at);
                    if (end > at || delimiter != ' ') {
                        cells.add(Cells.strip(text.substring(at, end)));
                    }
                    at = end;
                }
            }
            return true;
        }

        private boolean addQuotedCell() throws IOException {
            StringBuilder cell = new StringBuilder();
            at++;
            for (int quote = text.indexOf('"', at);
                    quote < 0 || text.startsWith("\"", quote + 1);
                    quote = text.indexOf('"', at)) {
                if (quote >= 0) {
                    cell.append(text, at, quote + 1);
                    at = quote + 2;
                } else {
                    cell.append(text, at, text.length()).append('\n');
                    if (!nextLine()) {
                        return false;
                    }
                }
            }
            int closing = text.indexOf('"', at);
            cells.add(Cells.strip(cell.append(text, at, closing).toString()));
            at = closing + 1;
            if (delimiter != ' ') {
                skipPadding();
            }
            return endOfCell(text, at) == at;
        }

        private boolean nextLine() throws IOException {
            characters += text.length();
            String next = ++extraLines < MAX_LINES_IN_ROW && characters <= TextLines.LONGEST_ROW
                    ? lines.peek(distance + extraLines)
                    : null;
            if (next == null) {
                return false;
            }
            text = next;
            at = 0;
            return true;
        }

        private void skipPadding() {
            while (at < text.length()
                    && Cells.isPadding(text.charAt(at))
                    && (delimiter == ' ' || text.charAt(at) != delimiter)) {
                at++;
            }
        }
    }
}
