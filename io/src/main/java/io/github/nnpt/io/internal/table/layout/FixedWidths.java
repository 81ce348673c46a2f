package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Fields of fixed width, as Fortran prints them: numbers that fill their field touch, and a missing one leaves a gap. */
final class FixedWidths {
    /** A sign after a digit. What follows has a point, which tells it from an exponent without its E, and from a date. */
    private static final Pattern BEFORE_SIGN = Pattern.compile("(?<=[\\d.])(?=[+-]\\d{0,20}\\.\\d)");

    private static final Pattern WORD = Pattern.compile("\\S+");

    /** The characters from start up to end, of a word or of a column. */
    record Span(int start, int end) {}

    /** Where each field ends, if all rows agree on that. */
    private final List<Integer> ends;

    private final List<Span> columns;

    /** Learns from rows of equally many cells. */
    FixedWidths(List<TableRow> rows, int size) {
        List<List<Span>> spans = rows.stream()
                .map(row -> words(row.text()))
                .filter(words -> words.size() == size)
                .toList();
        List<List<Integer>> allEnds = spans.stream()
                .map(words -> words.stream().map(Span::end).toList())
                .distinct()
                .toList();
        this.ends = spans.size() > 1 && allEnds.size() == 1 ? allEnds.get(0) : List.of();
        this.columns = IntStream.range(0, spans.isEmpty() ? 0 : size)
                .mapToObj(k -> new Span(
                        spans.stream()
                                .mapToInt(words -> words.get(k).start())
                                .min()
                                .orElseThrow(),
                        spans.stream()
                                .mapToInt(words -> words.get(k).end())
                                .max()
                                .orElseThrow()))
                .toList();
    }

    /** None if tabs hide the positions. */
    private static List<Span> words(String text) {
        return text.indexOf('\t') >= 0
                ? List.of()
                : WORD.matcher(text)
                        .results()
                        .map(word -> new Span(word.start(), word.end()))
                        .toList();
    }

    /** The row cut where the fields of the other rows end, if each piece is then a number or missing. */
    Option<TableRow> cut(TableRow row) {
        String text = row.text().stripTrailing();
        if (!ends.contains(text.length())) {
            return Option.none();
        }
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end : ends) {
            String field = end <= text.length() ? text.substring(start, end) : "";
            String cell = field.strip();
            if (!field.endsWith(cell) || !(CellNumber.isNumber(cell) || Cells.isMissing(cell))) {
                return Option.none();
            }
            cells.add(cell);
            start = end;
        }
        return Option.some(row.withCells(cells));
    }

    /** For each column, the words of a line that stand over it. Empty if a word stands over two columns or far from all. */
    List<String> over(String line) {
        String[] names = new String[columns.size()];
        Arrays.fill(names, "");
        int column = 0;
        for (Span word : columns.isEmpty() ? List.<Span>of() : words(line)) {
            while (column + 1 < names.length
                    && distance(word, columns.get(column + 1)) < distance(word, columns.get(column))) {
                column++;
            }
            boolean straddles = (column + 1 < names.length && distance(word, columns.get(column + 1)) < 0)
                    || (column > 0 && distance(word, columns.get(column - 1)) < 0);
            if (straddles || distance(word, columns.get(column)) > 4) {
                return List.of();
            }
            names[column] = (names[column] + " " + line.substring(word.start(), word.end())).strip();
        }
        return List.of(names);
    }

    /** Negative for an overlap. */
    private static int distance(Span a, Span b) {
        return Math.max(a.start(), b.start()) - Math.min(a.end(), b.end());
    }

    /** The row with its touching numbers parted, by what the row itself shows. */
    static TableRow parted(TableRow row) {
        List<String> cells = new ArrayList<>();
        int end = 0;
        for (int k = 0; k < row.size(); k++) {
            String cell = row.cell(k);
            int start = Math.max(row.text().indexOf(cell, end), end);
            cells.addAll(row.isNumber(k) || cell.indexOf('.') < 0 ? List.of(cell) : pieces(cell, start - end));
            end = start + cell.length();
        }
        return cells.size() == row.size() ? row : row.withCells(cells);
    }

    private static List<String> pieces(String cell, int padding) {
        List<String> bySign = List.of(BEFORE_SIGN.split(cell, -1));
        if (bySign.stream().allMatch(CellNumber::isNumber)) {
            return bySign;
        }
        // Without a sign between them, only fields of one width and one count of decimals can be told apart.
        String padded = " ".repeat(padding) + cell;
        int point = padded.indexOf('.');
        int width = padded.indexOf('.', point + 1) - point;
        List<String> fields = new ArrayList<>();
        for (int at = 0; width > 4 && padded.length() % width == 0 && at < padded.length(); at += width) {
            fields.add(padded.substring(at, at + width));
        }
        boolean alike = fields.size() > 1
                && fields.stream().allMatch(field -> field.indexOf('.') == point && CellNumber.isNumber(field.strip()));
        return alike ? fields.stream().map(String::strip).toList() : List.of(cell);
    }
}
