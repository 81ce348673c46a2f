package io.github.nnpt.io.internal.table.cells;

import java.util.regex.Pattern;

/** What the text of a cell that is no number may mean. */
public final class Cells {
    private static final Pattern COMMENT_MARKER = Pattern.compile("^(#+|%+|!+|//+)\\h*");
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)|[-\u2013\u2014]+|\\?|\\.|\\*+|n[/.]?a\\.?|<na>|[+-]?(nan|inf|infinity)|null|none|missing|#n/a|#nv|#[a-z/]+0?[!?]");
    private static final Pattern RULE = Pattern.compile("[-=_~+|:\\h\u2014\u2500-\u257F]*");

    private Cells() {}

    /** Whether the cell is empty or one of the usual signs for a missing value. */
    public static boolean isMissing(String cell) {
        return NO_VALUE.matcher(cell).matches();
    }

    /** Whether the cell holds nothing but the characters that lines are drawn with. */
    public static boolean isStroke(String cell) {
        return RULE.matcher(cell).matches();
    }

    /** Removes spaces of every kind, stray byte-order marks and the end-of-file mark of DOS. */
    public static String strip(String cell) {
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

    static boolean isPadding(char c) {
        return (c <= ' ' || c > '~')
                && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B || c == 0x1A);
    }

    public static String withoutCommentMarker(String cell) {
        return COMMENT_MARKER.matcher(cell).replaceFirst("");
    }
}
