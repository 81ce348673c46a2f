package io.github.nnpt.io.internal.table;

import java.util.List;
import java.util.regex.Pattern;

/** The cells of one row, without their padding, and the first and last line of the file that it stands on. */
record CsvRow(long line, long lastLine, List<String> cells) {
    private static final Pattern COMMENT_MARKER = Pattern.compile("^(#+|%+|!+|//+)\\h*");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|NV|[A-Z/]+0?[!?])");
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)|-+|\\?|n/?a|<na>|[+-]?(nan|inf|infinity)|null|none|#n/a|#[a-z/]+0?[!?]");

    /** Whether the cell is empty or one of the usual words for a missing value. */
    static boolean isMissing(String cell) {
        return NO_VALUE.matcher(cell).matches();
    }

    /** Removes spaces of every kind, stray byte-order marks and the end-of-file mark of DOS. */
    static String strip(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isPadding(cell.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B || c == 0x1A;
    }

    static String withoutCommentMarker(String cell) {
        return COMMENT_MARKER.matcher(cell).replaceFirst("");
    }

    /** Empty past the end of the row. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells, not counting empty ones at the end. A blank row has none. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    int numbers() {
        return (int) cells.stream().filter(CsvNumber::isNumber).count();
    }

    /** A row of data may start like a comment, with #N/A or with a label such as #12. It must not be dropped. */
    boolean isComment() {
        String first = cell(0);
        if (first.isEmpty() || "#%!/".indexOf(first.charAt(0)) < 0) {
            return false;
        }
        String text = withoutCommentMarker(first);
        if (text.equals(first) || SPREADSHEET_ERROR.matcher(first).matches()) {
            return false;
        }
        CsvNumber number = CsvNumber.parse(text);
        boolean fraction = number != null && number.mark() != CsvNumber.Mark.NONE;
        boolean overflow = first.startsWith("###") && text.isEmpty();
        boolean label = !text.isEmpty() && text.length() == first.length() - 1 && !fraction;
        return !((label || overflow) && numbers() > 0);
    }
}
