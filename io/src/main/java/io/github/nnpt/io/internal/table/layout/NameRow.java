package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.cells.TableRow;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line above the data, read as names for its columns in the first of several ways that gives each column one.
 *
 * @param hasRowNames whether an empty name was put first, for a column of row names as R writes them
 */
record NameRow(TableRow row, List<String> names, boolean fits, boolean hasRowNames) {
    private static final Pattern WIDE_GAP = Pattern.compile("\\h{2,}|\\t");
    private static final Pattern GAP_BEFORE_NAME = Pattern.compile("\\h++(?![(\\[]|[^(\\[]{0,40}[)\\]])");
    private static final Pattern COMMA_BETWEEN_NAMES = Pattern.compile("[,;](?![^(\\[]{0,40}[)\\]])");
    private static final Pattern MARKER = Pattern.compile("^\\h*+(#L\\h|#!\\h*FIELDS|[#%!;*]+|//+)");
    private static final Pattern LABEL = Pattern.compile("^\\h*+\\p{L}+\\h?[:=]\\h");
    private static final Pattern REMARK = Pattern.compile("\\h[#!]\\h.*");
    private static final int MOST_WORDS_IN_NAME = 4;

    static NameRow of(TableRow row, RowShape shape) {
        List<String> cells = new ArrayList<>(row.cells());
        if (row.isComment()) {
            cells.set(0, Cells.withoutCommentMarker(cells.get(0)));
            if (cells.get(0).isEmpty() && shape.isSpaced()) {
                cells.remove(0);
            }
        }
        if (cells.size() >= shape.width && TableRow.of(0, 0, "", cells).width() <= shape.size) {
            return new NameRow(row, cells, true, false);
        }
        if (!row.isComment() && cells.size() == shape.width - 1 && !cells.get(0).isEmpty() && hasRowNames(shape)) {
            cells.add(0, "");
            return new NameRow(row, cells, true, true);
        }
        return otherReadings(row, shape)
                .filter(names -> names.size() == shape.width && names.stream().allMatch(NameRow::isName))
                .findFirst()
                .map(names -> new NameRow(row, names, true, false))
                .orElseGet(() -> new NameRow(row, cells, false, false));
    }

    /** Names of several words, a label before the names, or a header with another delimiter than its rows. */
    private static Stream<List<String>> otherReadings(TableRow row, RowShape shape) {
        if (!shape.isSpaced() && !row.isComment()) {
            return Stream.of();
        }
        String unmarked = blanked(REMARK, blanked(MARKER, row.text()));
        return Stream.of(blanked(LABEL, unmarked), unmarked)
                .flatMap(text -> Stream.of(
                        split(COMMA_BETWEEN_NAMES, text),
                        split(WIDE_GAP, text),
                        split(GAP_BEFORE_NAME, text),
                        shape.fields.over(text)));
    }

    /** Keeps the other words in their places. */
    private static String blanked(Pattern pattern, String text) {
        return pattern.matcher(text)
                .replaceFirst(match -> " ".repeat(match.group().length()));
    }

    private static List<String> split(Pattern gap, String text) {
        return gap.splitAsStream(Cells.strip(text)).map(Cells::strip).toList();
    }

    private static boolean isName(String name) {
        return !name.isEmpty() && !CellNumber.isNumber(name) && name.split("\\h+", -1).length <= MOST_WORDS_IN_NAME;
    }

    /**
     * Row names are distinct, and are words, or whole numbers that are quoted or count the rows. Anything else under a short
     * header is a column whose name is missing, or a number that its decimal comma has split.
     */
    private static boolean hasRowNames(RowShape shape) {
        List<TableRow> rows = shape.typical;
        boolean distinct = rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
        boolean labels = rows.stream().noneMatch(row -> row.isNumber(0));
        boolean quoted = rows.stream()
                .allMatch(row -> row.text().startsWith("\"") && row.cell(0).matches("\\d+"));
        int first = rows.get(0).cell(0).equals("0") ? 0 : 1;
        boolean counted = IntStream.range(0, rows.size())
                .allMatch(k -> rows.get(k).cell(0).equals(Integer.toString(first + k)));
        boolean maySplit =
                shape.delimiter == ',' && (shape.width == 2 || rows.stream().noneMatch(NameRow::hasPoint));
        return distinct && (labels || quoted || (counted && !maySplit));
    }

    static boolean hasPoint(TableRow row) {
        return IntStream.range(0, row.size())
                .anyMatch(k -> row.isNumber(k) && row.cell(k).contains("."));
    }

    /** The different names that are no numbers, units or signs. An unnamed index counts too. */
    int count() {
        int count = (int) names.stream()
                .filter(name -> !Cells.isMissing(name)
                        && !Cells.isStroke(name)
                        && !CellNumber.isNumber(name)
                        && !UnitWords.isBracketed(name))
                .distinct()
                .count();
        return count > 0 && names.get(0).isEmpty() ? count + 1 : count;
    }

    boolean hasNumbers() {
        return names.stream().anyMatch(CellNumber::isNumber);
    }

    /**
     * As "T = 300", "Operator: Kim", Grace's "@ s0 legend" or Tecplot's "ZONE I=3, F=POINT", which may have as many words as
     * the table has columns.
     */
    boolean isStatement() {
        return row.cell(0).equals("@")
                || (row.cell(0).equals("ZONE") && row.text().contains("="))
                || names.stream()
                        .anyMatch(name -> name.endsWith(":")
                                || name.endsWith("=")
                                || name.contains(" = ")
                                || name.contains(": "));
    }

    /** As Y and X1. */
    boolean isSymbols() {
        return names.stream().allMatch(name -> name.matches("\\p{L}\\d{0,2}"));
    }

    String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }
}
