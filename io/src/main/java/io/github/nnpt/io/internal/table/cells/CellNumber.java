package io.github.nnpt.io.internal.table.cells;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a cell spells it. Every spelling is correctly rounded, so all spellings of one number give the same bits.
 *
 * @param value takes a lone point or comma as the decimal mark
 * @param mark the decimal mark that the spelling shows or implies
 * @param uncertainty as in 2.345(12) or 2.345±0.012, or else NaN
 */
public record CellNumber(double value, Mark mark, Form form, double uncertainty) {
    private static final int LONGEST = 1100; // A double printed in full has at most 1,077 characters.
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(?:\\2\\d{3}){0,20})(?:(?!\\2)([.,])(\\d+))?");

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

    /** Fortran drops the E before an exponent of three digits; Mathematica writes *^, and print ×10^. */
    private static final Pattern OTHER_EXPONENT =
            Pattern.compile("\\*\\^|\\h?[×x·*]\\h?10\\^|(?=[+-][1-3]\\d\\d$)(?<=[.,]\\d{1,40})");

    private static final Pattern BRACKETED = Pattern.compile(
            "([+-]?\\d*(?:[.,](\\d*))?)([eEdD][+-]?\\d{1,3})?(?:(?<=[.,]\\d{1,40})\\h)?\\((\\d+([.,]\\d+)?)\\)([eEdD][+-]?\\d{1,3})?");
    private static final Pattern SIGN = Pattern.compile("±|\\+/?-");
    private static final Pattern PLUS_MINUS = Pattern.compile("(\\S+?)\\h*(?:" + SIGN + ")\\h*([\\d.]\\S*)");

    /** Which character stands before the decimals. */
    public enum Mark {
        NONE,
        POINT,
        COMMA;

        private static Mark of(char character) {
            return character == '.' ? POINT : character == ',' ? COMMA : NONE;
        }

        public Mark other() {
            return this == POINT ? COMMA : this == COMMA ? POINT : NONE;
        }
    }

    /** How far the spelling tells the meaning of its marks. */
    public enum Form {
        PLAIN,
        /** Certainly has a point or comma between thousands, as 1,234.5 does. */
        GROUPED,
        /** As 1,234 or 1.234, where the mark may just as well stand between thousands. */
        AMBIGUOUS
    }

    private CellNumber(double value, Mark mark, Form form) {
        this(value, mark, form, Double.NaN);
    }

    /** Null unless the number is finite. */
    static @Nullable CellNumber of(double value) {
        return Double.isFinite(value) ? new CellNumber(value, Mark.NONE, Form.PLAIN) : null;
    }

    public static boolean isNumber(String cell) {
        return parse(cell) != null;
    }

    /** Whether the cell is the bare sign between a number and its uncertainty. */
    public static boolean isPlusMinus(String cell) {
        return cell.length() <= 3 && SIGN.matcher(cell).matches();
    }

    /** Null unless the cell is a finite number. */
    public static @Nullable CellNumber parse(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return null;
        }
        CellNumber number = plain(cell);
        if (number != null) {
            return number;
        }
        String ascii = OTHER_EXPONENT.matcher(toAscii(cell)).replaceFirst("e");
        number = plain(ascii);
        if (number != null) {
            return number;
        }
        Matcher grouped = GROUPED.matcher(ascii);
        return grouped.matches() ? grouped(grouped) : ascii.indexOf('(') > 0 ? bracketed(ascii) : plusMinus(ascii);
    }

    /** The bracket counts in units of the last digit, unless it has a decimal mark of its own. */
    private static @Nullable CellNumber bracketed(String cell) {
        Matcher parts = BRACKETED.matcher(cell);
        if (!parts.matches() || (parts.group(3) != null && parts.group(6) != null)) {
            return null;
        }
        String power = Objects.requireNonNullElse(parts.group(3), Objects.requireNonNullElse(parts.group(6), "e0"));
        int decimals = parts.group(2) == null || parts.group(5) != null
                ? 0
                : parts.group(2).length();
        int exponent = Integer.parseInt(power.substring(1)) - decimals;
        return measured(plain(parts.group(1) + power), plain(parts.group(4) + "e" + exponent));
    }

    private static @Nullable CellNumber plusMinus(String cell) {
        if (cell.indexOf('±') < 0 && cell.indexOf('+') < 0) {
            return null;
        }
        Matcher parts = PLUS_MINUS.matcher(cell);
        return parts.matches() ? measured(plain(parts.group(1)), plain(parts.group(2))) : null;
    }

    private static @Nullable CellNumber measured(@Nullable CellNumber number, @Nullable CellNumber uncertainty) {
        return number == null || uncertainty == null
                ? null
                : new CellNumber(number.value, number.mark, Form.PLAIN, uncertainty.value);
    }

    /** Replaces minus signs, dashes, full-width forms and superscripts. Unicode's own normalisation would turn 10² into 102. */
    private static String toAscii(String cell) {
        StringBuilder ascii = new StringBuilder();
        for (int k = 0; k < cell.length(); k++) {
            char c = cell.charAt(k);
            if (c == '\u2212' || (c >= '\u2010' && c <= '\u2013')) {
                ascii.append('-');
            } else if (c >= '＋' && c <= '９') {
                ascii.append((char) (c - '０' + '0'));
            } else if (SUPERSCRIPTS.indexOf(c) >= 0) {
                ascii.append(k > 0 && SUPERSCRIPTS.indexOf(cell.charAt(k - 1)) >= 0 ? "" : "^")
                        .append("0123456789+-".charAt(SUPERSCRIPTS.indexOf(c)));
            } else {
                ascii.append(c);
            }
        }
        return ascii.toString();
    }

    private static CellNumber grouped(Matcher parts) {
        String whole = parts.group(1).replaceAll("[^-\\d]", "");
        boolean fraction = parts.group(3) != null;
        double value = Double.parseDouble(fraction ? whole + "." + parts.group(4) : whole);
        Mark separator = Mark.of(parts.group(2).charAt(0));
        if (separator != Mark.NONE) {
            return new CellNumber(value, separator.other(), Form.GROUPED);
        }
        return new CellNumber(value, fraction ? Mark.of(parts.group(3).charAt(0)) : Mark.NONE, Form.PLAIN);
    }

    /** Sign, digits, mark, digits and exponent. Nearly every cell comes this way, so it uses no pattern. */
    private static @Nullable CellNumber plain(String cell) {
        int start = afterSign(cell, 0);
        int markAt = afterDigits(cell, start);
        Mark mark = markAt < cell.length() ? Mark.of(cell.charAt(markAt)) : Mark.NONE;
        int end = mark == Mark.NONE ? markAt : afterDigits(cell, markAt + 1);
        int whole = markAt - start;
        int fraction = Math.max(end - markAt - 1, 0);
        boolean exponent = end < cell.length();
        if (whole + fraction == 0 || (mark == Mark.COMMA && fraction == 0) || (exponent && !isExponent(cell, end))) {
            return null;
        }
        String standard = cell.replace(',', '.');
        double value =
                NumberInput.parseDouble(exponent ? standard.replace('D', 'e').replace('d', 'e') : standard, true);
        boolean ambiguous = !exponent && fraction == 3 && whole >= 1 && whole <= 3 && cell.charAt(start) != '0';
        return Double.isFinite(value) ? new CellNumber(value, mark, ambiguous ? Form.AMBIGUOUS : Form.PLAIN) : null;
    }

    private static boolean isExponent(String cell, int at) {
        int digits = afterSign(cell, at + 1);
        return "eEdD".indexOf(cell.charAt(at)) >= 0
                && digits < cell.length()
                && afterDigits(cell, digits) == cell.length();
    }

    private static int afterSign(String cell, int at) {
        return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String cell, int from) {
        int at = from;
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
