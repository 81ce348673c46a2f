package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Require;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Splits text into its rows that are not blank. A space as the delimiter stands for any run of spaces and tabs. */
final class CsvRows {
    /** The most characters in a row. It stops a quote that is never closed from filling the memory. */
    static final int LONGEST_ROW = 1 << 23;

    private final char delimiter;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long line;
    private long charactersInRow;

    private CsvRows(Reader text, char delimiter, boolean lenient) throws IOException {
        this.delimiter = delimiter;
        this.parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != ' ')
                // Together these make an empty cell null, unless it is quoted.
                .setNullString("")
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .setLenientEof(lenient)
                .setTrailingData(lenient)
                .get()
                .parse(new Source(text));
        this.records = parser.iterator();
    }

    /** Refuses misplaced quotes. Lines are counted from the given number of lines before the text. */
    static CsvRows strict(Reader text, char delimiter, long linesBefore) throws IOException {
        CsvRows rows = new CsvRows(text, delimiter, false);
        rows.line = linesBefore;
        return rows;
    }

    /** Accepts any text, to try a delimiter out. */
    static CsvRows lenient(Reader text, char delimiter) throws IOException {
        return new CsvRows(text, delimiter, true);
    }

    /** Null at the end. */
    @Nullable
    CsvRow next() throws IOException {
        try {
            for (long before = parser.getCurrentLineNumber();
                    records.hasNext();
                    before = parser.getCurrentLineNumber()) {
                long lines = Math.max(parser.getCurrentLineNumber() - before, 1);
                CsvRow row = new CsvRow(line + 1, line + lines, cells(records.next()));
                line += lines;
                charactersInRow = 0;
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            Require.that(
                    !(e.getCause() instanceof CSVException),
                    "line %d: a quote is not closed, or text follows the closing quote",
                    line + 1);
            throw e.getCause();
        }
    }

    private List<String> cells(CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record.values()) {
            if (cell != null || delimiter != ' ') {
                cells.add(cell == null ? "" : CsvRow.strip(cell));
            }
        }
        return cells;
    }

    private final class Source extends Reader {
        private final Reader text;

        Source(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = text.read(target, offset, length);
            charactersInRow += count;
            Require.that(
                    charactersInRow <= LONGEST_ROW,
                    "line %d: the row is longer than the limit of %,d characters; is a quote not closed?",
                    line + 1,
                    LONGEST_ROW);
            for (int k = offset; delimiter == ' ' && k < offset + count; k++) {
                target[k] = target[k] == '\t' || Character.isSpaceChar(target[k]) ? ' ' : target[k];
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
