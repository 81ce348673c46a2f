package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.cells.TableRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the rows of a table have in common: how many cells, and which of them are numbers. */
final class RowShape {
    /** Stands for the delimiter of a worksheet, whose cells never slip. */
    static final char GRID = '\0';

    private static final Pattern MISTYPED_NUMBER = Pattern.compile("[+-]?\\.?\\d\\S*");

    final char delimiter;

    /** The rows of the size that holds the most numbers. */
    final List<TableRow> typical;

    final int size;

    /** The size without the cells at the end that are always empty. */
    final int width;

    final int[] numeric;
    final FixedWidths fields;

    RowShape(char delimiter, List<TableRow> rows) {
        this.delimiter = delimiter;
        this.typical = rows.stream()
                .filter(row -> row.numberCount() > 0 && !row.isComment())
                .collect(Collectors.groupingBy(TableRow::size, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingDouble(RowShape::weight))
                .orElse(List.of());
        this.size = typical.isEmpty() ? 0 : typical.get(0).size();
        this.width = typical.stream().mapToInt(TableRow::width).max().orElse(0);
        this.numeric = IntStream.range(0, width).filter(this::holdsNumbers).toArray();
        this.fields = new FixedWidths(isSpaced() ? typical : List.of(), size);
    }

    /** The count of numbers, where those among many words count for less. */
    static double weight(List<TableRow> rows) {
        return rows.stream()
                .mapToDouble(row -> Math.pow(row.numberCount(), 2) / row.size())
                .sum();
    }

    private boolean holdsNumbers(int column) {
        long numbers = typical.stream().filter(row -> row.isNumber(column)).count();
        return numbers > 0
                && numbers >= typical.stream().filter(row -> row.isWord(column)).count();
    }

    boolean isSpaced() {
        return delimiter == ' ';
    }

    boolean isNumeric(int column) {
        return Arrays.binarySearch(numeric, column) >= 0;
    }

    /** One past the last column of numbers. */
    int numericEnd() {
        return numeric.length == 0 ? 0 : numeric[numeric.length - 1] + 1;
    }

    /** As #12 where a number belongs. */
    boolean isCommentedOut(TableRow row) {
        return !row.isNumber(0) && isNumeric(0) && CellNumber.isNumber(Cells.withoutCommentMarker(row.cell(0)));
    }

    /** As #gain where a number belongs. */
    boolean isMarkedWord(TableRow row) {
        return !row.isNumber(0) && isNumeric(0) && row.cell(0).matches("#\\p{L}.*") && row.isWord(0);
    }

    /** A row that starts like #12 may be data with a label, but not if it has the wrong size. */
    boolean isComment(TableRow row) {
        return row.isComment()
                || isCommentedOut(row)
                || isMarkedWord(row)
                || (row.size() > size && isSpaced() && row.cell(0).startsWith("#") && !isSound(mended(row)));
    }

    /** Whether the row is certainly one of the table: of its size, with a number or a gap wherever numbers belong. */
    boolean isSound(TableRow row) {
        if (isSpaced() ? row.size() != size : (row.size() < numericEnd() && delimiter != GRID)) {
            return false;
        }
        int numbers = 0;
        for (int column : numeric) {
            if (row.isWord(column)) {
                return false;
            }
            numbers += row.isNumber(column) ? 1 : 0;
        }
        return numbers > 0
                && (delimiter == GRID || IntStream.range(size, row.size()).noneMatch(row::isNumber));
    }

    /**
     * Whether the row is prose or a heading rather than a row of data with a fault. A doubtful one counts as data, so that
     * it ends in a message and is not lost.
     *
     * @param apart whether a blank line sets it off from the rows
     */
    boolean isProse(TableRow row, boolean apart) {
        if (numeric.length == 0 || row.isNumber(0) || isSound(row)) {
            return false;
        }
        int[] words = Arrays.stream(numeric).filter(row::isWord).toArray();
        long numbers = Arrays.stream(numeric).filter(row::isNumber).count();
        boolean caption = row.cell(0).endsWith(":")
                || row.cell(0).endsWith("=")
                || row.cell(0).contains(": ")
                || row.cells().contains("=");
        boolean misfit = delimiter != GRID && row.size() != size;
        if (words.length == 0) {
            return numbers == 0
                    && row.isWord(0)
                    && (apart || misfit || caption || row.cell(0).split(" ", -1).length > 3);
        }
        if (Arrays.stream(words)
                .allMatch(k -> MISTYPED_NUMBER.matcher(row.cell(k)).matches()
                        || row.cell(k).startsWith("###"))) {
            return false;
        }
        return numbers == 0
                || (words[0] == numeric[0] && (apart || misfit || caption || (isSpaced() && words.length > numbers)));
    }

    /** Where spaces separate the cells, brings a row to its size if numbers touch, or a cell or a comment has spaces. */
    TableRow mended(TableRow row) {
        if (!isSpaced() || row.size() == size || size == 0 || row.isComment()) {
            return row;
        }
        if (row.size() < size) {
            TableRow parted = FixedWidths.parted(row);
            return parted.size() == size || row.isRule()
                    ? parted
                    : fields.cut(row).getOrElse(row);
        }
        if (!Cells.withoutCommentMarker(row.cell(size)).equals(row.cell(size))
                && !row.isWord(numericEnd() == 0 ? 0 : numericEnd() - 1)) {
            return row.withCells(row.cells().subList(0, size));
        }
        return Stream.of(Spacing.JOINED, Spacing.WITHOUT_SIGNS)
                .map(spacing -> spacing.cut(row))
                .filter(cut -> cut.size() == size)
                .findFirst()
                .orElseGet(() -> withLabelJoined(row));
    }

    private TableRow withLabelJoined(TableRow row) {
        int extra = row.size() - size;
        for (int label = 0; label < size; label++) {
            if (!isNumeric(label) && IntStream.rangeClosed(label, label + extra).allMatch(row::isWord)) {
                List<String> cells = new ArrayList<>(row.cells());
                List<String> words = cells.subList(label, label + extra + 1);
                String joined = String.join(" ", words);
                words.clear();
                words.add(joined);
                TableRow mended = row.withCells(cells);
                return isSound(mended) ? mended : row;
            }
        }
        return row;
    }
}
