package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.DecodedText;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The columns of a table, read in one pass.
 *
 * @param notes tell of the lines that were skipped and of an encoding that was guessed
 */
public record CsvContent(long headerLine, Seq<CsvColumn> columns, int rows, Seq<String> notes) {
    private static final int MAX_COLUMNS = 100_000;
    private static final int MAX_ROWS = 100_000_000;

    /** The layout is found from this many characters, or from more if they hold too few lines. */
    private static final int SAMPLE_CHARACTERS = 1 << 17;

    private static final int SAMPLE_LINES = 20;

    /** What pandas and readr call an unnamed index column after reading it. */
    private static final Pattern INDEX_NAME = Pattern.compile("Unnamed: 0(\\.\\d+)?|\\.\\.\\.1|#");

    public static CsvContent read(DecodedText source) throws IOException {
        String start = start(source);
        CsvLayout layout = CsvLayout.of(start);
        PushbackReader whole = new PushbackReader(source, start.length());
        whole.unread(start.toCharArray());
        BufferedReader text = new BufferedReader(whole);
        CsvRow header = layout.header();
        for (long line = 0; line < header.lastLine(); line++) {
            text.readLine();
        }
        Body body = new Body(header);
        CsvRows rows = CsvRows.strict(text, layout.delimiter(), header.lastLine());
        for (CsvRow row = rows.next(); row != null; row = rows.next()) {
            body.add(row);
        }
        Seq<CsvColumn> columns = body.finish(layout.delimiter());
        Seq<Long> title = layout.titleLines();
        Seq<String> notes = Vector.<String>empty()
                .appendAll(title.headOption().map(line -> skipped(title.size(), "line", "above the header", line)))
                .appendAll(Vector.of(body.comments)
                        .filter(count -> count > 0)
                        .map(count -> skipped(count, "comment", "among the rows", body.firstComment)));
        boolean guessed = source.guessedCodePage()
                && columns.exists(column -> column.name().chars().anyMatch(c -> c > 127));
        return new CsvContent(
                header.line(),
                columns,
                body.rows,
                guessed ? notes.append("the file is not UTF-8, so its names were read as Windows-1252") : notes);
    }

    private static String skipped(long count, String what, String where, long firstLine) {
        return "skipped " + Words.count(count, what) + " " + where + (count == 1 ? ", at" : ", the first at") + " line "
                + firstLine;
    }

    /** The first whole lines of the text. */
    private static String start(Reader text) throws IOException {
        StringBuilder start = new StringBuilder();
        int lines = 0;
        for (int c = text.read(); c >= 0; c = text.read()) {
            start.append((char) c);
            boolean endsLine = c == '\n' || c == '\r';
            lines += endsLine ? 1 : 0;
            if (start.length() == CsvRows.LONGEST_ROW) {
                Require.that(lines > 0, "line 1 is longer than the limit of %,d characters", CsvRows.LONGEST_ROW);
                break;
            }
            if (endsLine && lines >= SAMPLE_LINES && start.length() >= SAMPLE_CHARACTERS) {
                break;
            }
        }
        return start.toString();
    }

    /** Takes the rows under the header. A row whose cells may have slipped into the wrong columns is refused. */
    private static final class Body {
        private final CsvRow header;
        private final int named;
        private final CsvColumn[] columns;
        private CsvRow shortest;
        private int rows;
        private long comments;
        private long firstComment;

        Body(CsvRow header) {
            this.header = header;
            this.named = header.width();
            this.shortest = header;
            Require.that(
                    named <= MAX_COLUMNS,
                    "line %d: %,d columns are more than the limit of %,d",
                    header.line(),
                    named,
                    MAX_COLUMNS);
            this.columns = new CsvColumn[named];
            Map<String, Integer> seen = new HashMap<>();
            for (int k = 0; k < named; k++) {
                String name = INDEX_NAME.matcher(header.cell(k)).matches() ? "" : header.cell(k);
                Integer earlier = name.isEmpty() ? null : seen.put(name, k);
                if (earlier != null) {
                    throw Require.refusal(
                            "line %d: the name %s is repeated, in columns %d and %d",
                            header.line(), Words.quote(name), earlier + 1, k + 1);
                }
                columns[k] = new CsvColumn(name);
            }
        }

        void add(CsvRow row) {
            if (row.isComment()) {
                firstComment = comments++ == 0 ? row.line() : firstComment;
                return;
            }
            for (int k = named; k < row.width(); k++) {
                boolean remark = k < header.cells().size() && !CsvNumber.isNumber(row.cell(k));
                if (!remark && !row.cell(k).isEmpty() && !row.cell(k).startsWith("#")) {
                    throw Require.refusal(
                            "%s; a decimal comma or a delimiter inside a cell needs quotes around the cell",
                            mismatch(row, row.width()));
                }
            }
            if (++rows > MAX_ROWS) {
                throw Require.refusal("line %d: there are more rows than the limit of %,d", row.line(), MAX_ROWS);
            }
            shortest = row.cells().size() < shortest.cells().size() ? row : shortest;
            for (int k = 0; k < named; k++) {
                columns[k].add(row.line(), row.cell(k));
            }
        }

        private String mismatch(CsvRow row, int cells) {
            return "line " + row.line() + " has " + Words.count(cells, "cell") + ", but the header on line "
                    + header.line() + " has " + named;
        }

        Seq<CsvColumn> finish(char delimiter) {
            Require.that(rows > 0, "there are no rows under the header on line %d", header.line());
            Seq<CsvColumn> all = Vector.of(columns);
            int cells = shortest.cells().size();
            // Where spaces separate the cells, a missing one shifts all that follow, whatever the last column holds.
            for (CsvColumn cut : all.drop(cells).find(column -> column.isNumeric() || delimiter == ' ')) {
                throw Require.refusal(
                        "%s, so column %s has no value", mismatch(shortest, cells), Words.quote(cut.name()));
            }
            Set<CsvNumber.Mark> decimalMarks = EnumSet.noneOf(CsvNumber.Mark.class);
            all.filter(CsvColumn::isNumeric).forEach(column -> decimalMarks.addAll(column.decimalMarks()));
            all.forEach(column -> column.settle(decimalMarks, delimiter));
            return all;
        }
    }
}
