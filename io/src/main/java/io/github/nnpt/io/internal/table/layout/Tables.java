package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.table.cells.RowSplitter;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.github.nnpt.io.internal.table.cells.TextLines;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the table among the lines of a text, or among the rows of a worksheet. */
public final class Tables {
    /** In order of preference: a comma or a space may also be part of a number or a name. */
    private static final String DELIMITERS = "\t;|, ";

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"])\"?[;,\\h]*");

    /** The layout is found from so many rows, or from fewer if they have so many characters. */
    static final int SAMPLE_ROWS = 2000;

    private static final int SAMPLE_CHARACTERS = 1 << 17;
    private static final int FEWEST_ROWS = 20;

    /** Gives rows that are not blank, and then null. */
    @FunctionalInterface
    public interface Rows {
        @Nullable
        TableRow next() throws IOException;
    }

    private Tables() {}

    public static TableSource inText(Reader text, Option<Integer> skipLines) throws IOException {
        TextLines lines = new TextLines(text);
        lines.skip(skipLines.getOrElse(0));
        String first = lines.peek(0);
        Require.that(
                first != null || lines.taken() == 0,
                "the file has only %s, so none is left after skipping",
                Words.count(lines.taken(), "line"));
        Matcher declared = DECLARED.matcher(first == null ? "" : first);
        boolean isDeclared = declared.matches();
        lines.skip(isDeclared ? 1 : 0);
        List<Layout> trials = new ArrayList<>();
        for (char delimiter : (isDeclared ? declared.group(1) : DELIMITERS).toCharArray()) {
            List<TableRow> sample = sample(lines, delimiter);
            if (trials.isEmpty() || sample.stream().anyMatch(row -> row.size() > 1 || delimiter == ' ')) {
                trials.add(
                        delimiter == ' '
                                ? Layout.spaced(sample, skipLines.isDefined())
                                : new Layout(delimiter, sample, skipLines.isDefined(), Spacing.WORDS));
            }
            if (delimiter == ' '
                    && sample.stream().anyMatch(row -> FixedWidths.parted(row).size() > row.size())) {
                trials.add(new Layout(delimiter, sample, skipLines.isDefined(), Spacing.PARTED));
            }
        }
        Layout layout = Layout.best(trials);
        if (!layout.before.isEmpty()) {
            lines.skip(layout.before.get(layout.before.size() - 1).lastLine() - lines.taken());
        }
        return new Body(layout, new RowSplitter(lines, layout.shape.delimiter)::next, skipLines.isDefined());
    }

    private static List<TableRow> sample(TextLines lines, char delimiter) throws IOException {
        RowSplitter splitter = new RowSplitter(lines, delimiter);
        List<TableRow> sample = new ArrayList<>();
        long characters = 0;
        for (TableRow row = splitter.peek(0);
                row != null;
                row = splitter.peek((int) (row.lastLine() - lines.taken()))) {
            if (row.width() > 0) {
                sample.add(row);
            }
            characters += row.text().length() + 8 * (row.lastLine() - row.line() + 1);
            if (isEnough(sample.size(), characters)) {
                break;
            }
        }
        return sample;
    }

    private static boolean isEnough(int rows, long characters) {
        return rows >= SAMPLE_ROWS
                || characters >= (rows < FEWEST_ROWS ? TextLines.LONGEST_ROW / 4 : SAMPLE_CHARACTERS);
    }

    /** None if the first rows hold no numbers. */
    public static Option<TableSource> inGrid(Rows rows, boolean settled) throws IOException {
        Deque<TableRow> sample = new ArrayDeque<>();
        long cells = 0;
        for (TableRow row = rows.next(); row != null; row = isEnough(sample.size(), cells) ? null : rows.next()) {
            sample.add(row);
            cells += row.size();
        }
        int size = sample.stream().mapToInt(TableRow::size).max().orElse(0);
        List<TableRow> padded = sample.stream()
                .limit(Math.max(FEWEST_ROWS, SAMPLE_CHARACTERS / Math.max(size, 1)))
                .map(row -> row.withCells(
                        IntStream.range(0, size).mapToObj(row::cell).toList()))
                .toList();
        Layout layout = new Layout(RowShape.GRID, padded, settled, Spacing.WORDS);
        layout.before.forEach(skipped -> sample.remove());
        return Option.when(
                layout.hasNumbers(),
                () -> new Body(layout, () -> sample.isEmpty() ? rows.next() : sample.remove(), settled));
    }
}
