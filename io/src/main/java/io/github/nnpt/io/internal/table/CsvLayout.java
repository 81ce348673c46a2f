package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The delimiter and the header of a table, found from the start of its text. Each delimiter is tried, and the one that
 * puts the most numbers under a header wins.
 *
 * @param header has a cell for each column, which is empty if the column has no name
 * @param titleLines the lines above the header that are not blank and not marked as comments
 */
record CsvLayout(char delimiter, CsvRow header, Seq<Long> titleLines) {
    /** In order of preference: a comma or a space may also be part of a number or a name. */
    private static final String DELIMITERS = "\t;|, ";

    private static final int SAMPLE_ROWS = 2000;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[;,\\h]*\\R");
    private static final Pattern UNIT = Pattern.compile("\\[.*]|\\(.*\\)");

    static CsvLayout of(String start) throws IOException {
        Matcher declared = DECLARED.matcher(start);
        boolean isDeclared = declared.lookingAt() && !declared.group(1).equals("\"");
        List<Trial> trials = new ArrayList<>();
        for (char delimiter : (isDeclared ? declared.group(1) : DELIMITERS).toCharArray()) {
            trials.add(new Trial(delimiter, sample(start, delimiter).drop(isDeclared ? 1 : 0)));
        }
        return Vector.ofAll(trials)
                .sorted(Comparator.comparingInt(Trial::numbersUnderHeader)
                        .thenComparingInt(trial -> trial.numbers)
                        .thenComparingInt(trial -> trial.delimiter == ' '
                                ? 0
                                : trial.header.map(CsvRow::width).getOrElse(0))
                        .reversed())
                .head()
                .layout();
    }

    private static Vector<CsvRow> sample(String start, char delimiter) throws IOException {
        CsvRows rows = CsvRows.lenient(new StringReader(start), delimiter);
        List<CsvRow> sample = new ArrayList<>();
        for (CsvRow row = rows.next(); row != null && sample.size() < SAMPLE_ROWS; row = rows.next()) {
            sample.add(row);
        }
        return Vector.ofAll(sample);
    }

    /** What one delimiter makes of the sample. */
    private static final class Trial {
        final char delimiter;
        final Vector<CsvRow> rows;

        /** The rows of the length that holds the most numbers. */
        final Vector<CsvRow> data;

        final int numbers;
        final int width;
        final Option<CsvRow> header;

        Trial(char delimiter, Vector<CsvRow> rows) {
            this.delimiter = delimiter;
            this.rows = rows;
            this.data = rows.filter(row -> !row.isComment() && row.numbers() > 0)
                    .groupBy(row -> row.cells().size())
                    .values()
                    .maxBy(Trial::numbers)
                    .getOrElse(Vector.empty());
            this.numbers = numbers(data);
            this.width = data.map(CsvRow::width).max().getOrElse(0);
            this.header = data.isEmpty() ? rows.find(row -> !row.isComment()) : findHeader();
        }

        private static int numbers(Vector<CsvRow> rows) {
            return rows.map(CsvRow::numbers).sum().intValue();
        }

        int numbersUnderHeader() {
            return !data.isEmpty() && header.exists(row -> fits(names(row))) ? numbers : 0;
        }

        /** Of the rows above the first sound row of data, the last of those that look most like a header. */
        private Option<CsvRow> findHeader() {
            if (isNumbered(rows.head().cells())) {
                return rows.headOption();
            }
            Vector<Integer> numeric = Vector.range(0, width)
                    .filter(column -> 2 * data.count(row -> CsvNumber.isNumber(row.cell(column))) >= data.size());
            CsvRow first = data.find(row -> numeric.forAll(column -> CsvNumber.isNumber(row.cell(column))))
                    .getOrElse(data.last());
            return rows.takeWhile(row -> row.line() < first.line())
                    .filter(row -> row.isComment() ? fits(names(row)) && nameCount(row) > 0 : nameCount(row) > 0)
                    .reverse()
                    .maxBy(Comparator.comparing((CsvRow row) -> fits(names(row)))
                            .thenComparingInt(this::nameCount)
                            .thenComparing(row -> !row.isComment()));
        }

        /** The header that pandas gives to columns without names: 0, 1, 2 and so on, perhaps after an index. */
        private static boolean isNumbered(List<String> cells) {
            Vector<String> names = Vector.ofAll(cells).dropWhile(String::isEmpty);
            return names.size() > 1
                    && names.equals(Vector.range(0, names.size()).map(String::valueOf));
        }

        private int nameCount(CsvRow row) {
            Vector<String> names = Vector.ofAll(names(row).cells()).take(width);
            int count = names.count(name -> !CsvRow.isMissing(name)
                    && !CsvNumber.isNumber(name)
                    && !UNIT.matcher(name).matches());
            boolean unnamedIndex = count > 0 && names.head().isEmpty();
            return unnamedIndex ? count + 1 : count;
        }

        private boolean fits(CsvRow names) {
            return names.cells().size() >= width
                    && names.width() <= data.head().cells().size();
        }

        /** The row as a header: without a comment marker, and with a cell for R's row names. */
        private CsvRow names(CsvRow row) {
            Vector<String> names = Vector.ofAll(row.cells());
            if (row.isComment()) {
                String first = CsvRow.withoutCommentMarker(names.head());
                names = first.isEmpty() && delimiter == ' ' ? names.tail() : names.update(0, first);
            } else if (names.size() == width - 1 && !names.head().isEmpty() && hasRowNames()) {
                names = names.prepend("");
            }
            return new CsvRow(row.line(), row.lastLine(), names.asJava());
        }

        /**
         * Row names are distinct and have no fraction. Anything else under a short header is more likely a number
         * that its decimal comma has split, which is all that two cells with a comma between them can be taken for.
         */
        private boolean hasRowNames() {
            Vector<String> first = data.map(row -> row.cell(0));
            boolean labels = first.forAll(cell -> !CsvNumber.isNumber(cell));
            boolean counted = first.forAll(cell -> cell.matches("\\d+"));
            boolean maySplit = delimiter == ',' && (width == 2 || !data.exists(Trial::hasPoint));
            return first.distinct().size() == first.size() && (labels || (counted && !maySplit));
        }

        private static boolean hasPoint(CsvRow row) {
            return row.cells().stream().anyMatch(cell -> cell.contains(".") && CsvNumber.isNumber(cell));
        }

        CsvLayout layout() {
            Require.that(rows.exists(row -> !row.isComment()), "the file holds only blank lines and comments");
            CsvRow found = header.getOrElseThrow(() -> Require.refusal(
                    "line %d holds numbers, and no header above it names its %s; add a line of names",
                    data.head().line(), Words.count(width, "column")));
            Seq<Long> title = rows.takeWhile(row -> row.line() < found.line())
                    .filter(row -> !row.isComment())
                    .map(CsvRow::line);
            return new CsvLayout(delimiter, data.isEmpty() ? found : names(found), title);
        }
    }
}
