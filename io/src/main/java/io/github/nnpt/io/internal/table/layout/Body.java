package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.cells.RowSplitter;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows under a header. Lines that are no data are held back: at the end of the file they prove to be a footer, and
 * before further rows a fault. A row whose cells may have slipped into the wrong columns gives no values.
 */
final class Body implements TableSource {
    private static final int MOST_HELD = 100;

    private final Layout layout;
    private final RowShape shape;
    private final Tables.Rows source;
    private final boolean settled;
    private final Seq<Heading> headings;
    private final int columns;
    private final LayoutNotes notes;
    private final List<TableRow> held = new ArrayList<>();
    private final Deque<TableRow> ready = new ArrayDeque<>();
    private final Set<String> totalsAsSamples = new HashSet<>();
    private long heldLines;
    private long heldNumeric;
    private long lastLine;
    private boolean heldApart;
    private boolean ended;

    Body(Layout layout, Tables.Rows source, boolean settled) {
        Require.that(layout.header.isDefined() || layout.hasNumbers(), "the file holds only blank lines and comments");
        this.layout = layout;
        this.shape = layout.shape;
        this.source = source;
        this.settled = settled;
        Seq<Heading> named = layout.header
                .map(header -> Vector.ofAll(header.headings()))
                .getOrElse(() ->
                        Vector.tabulate(shape.width, k -> Heading.named(isBlank(k) ? "" : Integer.toString(k + 1))));
        this.headings = shape.delimiter == RowShape.GRID ? named.padTo(shape.numericEnd(), Heading.named("")) : named;
        this.columns = headings.size();
        this.notes = new LayoutNotes(layout);
        Require.that(
                columns <= RowSplitter.MAX_COLUMNS,
                "there are more columns than the limit of %,d",
                RowSplitter.MAX_COLUMNS);
    }

    private boolean isBlank(int column) {
        return shape.typical.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        while (ready.isEmpty() && !ended) {
            TableRow row = source.next();
            if (row == null) {
                finish();
            } else {
                sort(row);
            }
        }
        return ready.poll();
    }

    private void sort(TableRow raw) {
        if (shape.isComment(raw)) {
            notes.comments.add(raw.line());
            return;
        }
        TableRow row = shape.mended(raw);
        boolean sound = shape.isSound(row);
        if (!sound && row.isRule()) {
            return;
        }
        if (!sound && layout.header.exists(header -> header.isRepeatedBy(raw))) {
            notes.repeatedHeaders.add(row.line());
            return;
        }
        boolean apart = lastLine > 0 && row.line() > lastLine + 1;
        boolean isTotal = isTotal(row);
        if (isTotal || (!sound && (heldLines > 0 || shape.isProse(row, apart)))) {
            hold(row, apart);
        } else if (settled && heldApart) {
            hold(row, true);
        } else {
            release();
            if (row.size() > raw.size() && row.numberCount() > raw.numberCount()) {
                notes.parted.add(row.line());
            }
            take(row);
        }
    }

    /** A label that the first row has, or that comes twice, names a kind of sample instead. */
    private boolean isTotal(TableRow row) {
        String label = Totals.label(row, shape, !held.isEmpty());
        if (label.isEmpty() || totalsAsSamples.contains(label)) {
            return false;
        }
        if (lastLine == 0) {
            totalsAsSamples.add(label);
            return false;
        }
        return heldApart
                || held.stream()
                        .noneMatch(other -> shape.isSound(other)
                                && Totals.label(other, shape, false).equals(label));
    }

    private void hold(TableRow row, boolean apart) {
        heldApart |= held.isEmpty() && apart && Totals.label(row, shape, false).isEmpty();
        heldLines++;
        heldNumeric += 2 * row.numberCount() > row.size() ? 1 : 0;
        if (held.size() < MOST_HELD) {
            held.add(row);
        } else {
            // Each of these looks far ahead for its closing quote.
            requireWholeQuotes(row);
        }
    }

    /** More rows follow, so the held lines were no footer. */
    private void release() {
        for (TableRow row : held) {
            requireWholeQuotes(row);
            boolean words = Arrays.stream(shape.numeric).anyMatch(row::isWord)
                    && Arrays.stream(shape.numeric).noneMatch(row::isNumber);
            if (words || heldLines > MOST_HELD) {
                throw Remedy.SKIP_LINES.refusal(
                        "line %d, %s, stands between rows of numbers: it needs a # before it, or the file holds several tables",
                        row.line(), Words.quote(Cells.strip(row.text())));
            }
            String total = Totals.label(row, shape, false);
            if (!total.isEmpty() && shape.isSound(row) && totalsAsSamples.add(total)) {
                notes.totalAsSample(row.line(), total);
            }
            take(row);
        }
        held.clear();
        heldLines = 0;
        heldNumeric = 0;
        heldApart = false;
    }

    private static void requireWholeQuotes(TableRow row) {
        if (!row.flaw().isEmpty()) {
            throw Require.refusal("line %d: %s", row.line(), row.flaw());
        }
    }

    private void take(TableRow row) {
        requireWholeQuotes(row);
        for (int k = columns; k < row.size() && !row.cell(k).startsWith("#"); k++) {
            boolean remark = !row.isNumber(k)
                    && k
                            < layout.header
                                    .map(header -> header.names().names().size())
                                    .getOrElse(shape.size);
            if (!row.cell(k).isEmpty() && shape.delimiter == RowShape.GRID) {
                notes.beside.add(row.line());
            } else if (!row.cell(k).isEmpty() && !remark) {
                throw tooWide(row);
            }
        }
        // Where spaces separate the cells, a missing one shifts all that follow, whatever the last column holds.
        boolean cutShort = shape.delimiter != RowShape.GRID
                && row.size() < (shape.isSpaced() ? columns : Math.min(columns, shape.numericEnd()));
        ready.add(cutShort ? row.withFlaw(tooShort(row)) : row);
        notes.rows.add(row.line());
        notes.sums.add(row);
        if (row.cell(0).startsWith("#") && row.isWord(0)) {
            notes.marked.add(row.line());
        }
        lastLine = row.lastLine();
    }

    private String mismatch(TableRow row, int cells) {
        String others = layout.header
                .map(header -> "the header on line " + header.line() + " has ")
                .getOrElse("the other rows have ");
        return "line " + row.line() + " has " + Words.count(cells, "cell") + ", but " + others + columns;
    }

    private String tooShort(TableRow row) {
        int cut = IntStream.range(row.size(), columns)
                .filter(shape::isNumeric)
                .findFirst()
                .orElse(row.size());
        return mismatch(row, row.size()) + ", so column "
                + Words.quote(headings.get(cut).name()) + " has no value";
    }

    private RefusalException tooWide(TableRow row) {
        if (!layout.hasNumbers()) {
            return Remedy.SKIP_LINES.refusal("there are no rows of numbers near the start of the file");
        }
        String mismatch = mismatch(row, row.width());
        boolean splitNumber = shape.delimiter == ','
                && !NameRow.hasPoint(row)
                && IntStream.range(1, row.size())
                        .anyMatch(k -> row.isNumber(k - 1) && row.cell(k).matches("\\d+"));
        if (row.size() == shape.size && notes.rows.count() == 0 && !splitNumber) {
            return Remedy.SKIP_LINES.refusal("%s, so a name is missing, or that line is no header", mismatch);
        }
        boolean splitText = IntStream.range(0, row.width()).filter(row::isWord).count() > 1;
        String advice = splitNumber
                ? "; a name may be missing, or a number has a decimal comma, which needs quotes around the cell"
                : splitText ? "; text with a delimiter in it needs quotes around it" : "";
        return Require.refusal("%s", mismatch + advice);
    }

    private void finish() {
        ended = true;
        Require.that(
                notes.rows.count() > 0,
                "there are no rows under the header on line %d",
                layout.header.map(Header::line).getOrElse(1L));
        if (!held.isEmpty()) {
            Remedy.SKIP_LINES.unless(
                    settled || heldNumeric <= Math.max(notes.rows.count(), 10),
                    "the table ends on line %d, and a longer one of another shape follows",
                    lastLine);
            notes.footer(held.get(0), heldLines, Totals.label(held.get(0), shape, false));
        }
    }

    @Override
    public Seq<Heading> headings() {
        return headings;
    }

    @Override
    public boolean hasHeader() {
        return layout.header.isDefined();
    }

    @Override
    public String namesOrigin() {
        return layout.header
                .map(header -> "the header on line " + header.line() + " has")
                .getOrElse(() -> notes.noHeader() + ", so the columns are");
    }

    @Override
    public char delimiter() {
        return shape.delimiter;
    }

    @Override
    public String rowNoun() {
        return "line";
    }

    @Override
    public Seq<String> notes() {
        return notes.sentences();
    }
}
