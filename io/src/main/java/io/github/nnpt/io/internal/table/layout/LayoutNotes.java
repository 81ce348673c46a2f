package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;

/** Tells the user which lines were taken as the table, and what became of the others. */
final class LayoutNotes {
    /** Some lines of one kind, met in their order. */
    static final class Tally {
        private long count;
        private long first;
        private long last;

        void add(long line) {
            if (line != last) {
                first = count++ == 0 ? line : first;
                last = line;
            }
        }

        long count() {
            return count;
        }

        private Option<String> told(String verb, String noun, String where) {
            return Option.when(
                    count > 0,
                    () -> verb + " " + Words.count(count, noun) + where + (count == 1 ? ", at" : ", the first at")
                            + " line " + first);
        }
    }

    final Tally rows = new Tally();
    final Tally comments = new Tally();
    final Tally repeatedHeaders = new Tally();
    final Tally parted = new Tally();
    final Tally beside = new Tally();

    /** Rows whose label starts with #. Unless all do, the user may have meant to leave them out. */
    final Tally marked = new Tally();

    final RunningSums sums;

    private final Layout layout;
    private Option<String> footer = Option.none();
    private Option<String> totalAsSample = Option.none();

    LayoutNotes(Layout layout) {
        this.layout = layout;
        this.sums = new RunningSums(layout.shape.numeric);
    }

    void footer(TableRow first, long lines, String total) {
        String what =
                total.isEmpty() ? Words.quote(Cells.strip(first.text())) : "which is labelled " + Words.quote(total);
        footer = Option.some("skipped " + Words.count(lines, "line") + " below them, "
                + (lines == 1 ? "at" : "the first at") + " line " + first.line() + ", " + what);
    }

    void totalAsSample(long line, String label) {
        totalAsSample = totalAsSample.orElse(Option.some("line " + line + " is labelled " + Words.quote(label)
                + ", but is read as a sample since more rows follow"));
    }

    /** Why the columns have no names. */
    String noHeader() {
        return Vector.ofAll(layout.before)
                .findLast(row -> !row.isRule()
                        && row.numberCount() == 0
                        && NameRow.of(row, layout.shape).count() > 0)
                .map(row -> NameRow.of(row, layout.shape))
                .filter(line -> !line.fits()
                        && Math.abs(line.names().size() - layout.shape.width)
                                <= (line.row().isComment() ? 1 : 2))
                .map(line -> "line " + line.row().line() + " is no header, with "
                        + Words.count(line.names().size(), "name") + " over "
                        + Words.count(layout.shape.width, "column"))
                .getOrElse("there is no header");
    }

    Seq<String> sentences() {
        Tally above = new Tally();
        Tally under = new Tally();
        for (TableRow row : layout.before) {
            if (!row.isComment() && !row.isRule()) {
                if (layout.header.forAll(header -> row.line() < header.line())) {
                    above.add(row.line());
                } else if (row.line() > layout.header.get().lastLine()) {
                    under.add(row.line());
                }
            }
        }
        Seq<String> skipped = Vector.of(
                        above.told("skipped", "line", layout.header.isDefined() ? " above the header" : " above them"),
                        under.told("skipped", "line", " under the header"),
                        footer)
                .flatMap(note -> note);
        String taken = rows.count == 1
                ? "took the row on line " + rows.first
                : "took the rows on lines " + rows.first + " to " + rows.last;
        return Vector.of(
                        Option.when(
                                !skipped.isEmpty(), () -> skipped.prepend(taken).mkString("; ")),
                        Option.when(
                                layout.header.isEmpty(),
                                () -> noHeader() + ", so the columns are named by their numbers from 1"),
                        layout.header.flatMap(LayoutNotes::onNames),
                        layout.header.flatMap(this::onComment),
                        layout.header.flatMap(LayoutNotes::onSecondRow),
                        onSingleColumn(),
                        marked.told("read", "row", " with a label that starts with #")
                                .filter(note -> marked.count < rows.count)
                                .map(note -> note + "; a comment needs a space after the #"),
                        comments.told("skipped", "comment", " among the rows"),
                        repeatedHeaders.told("skipped", "line", " where the header is repeated"),
                        parted.told("parted numbers that touch in", "row", ""),
                        beside.told("left out cells beside the table in", "row", ""),
                        totalAsSample,
                        Option.when(
                                sums.endInTotal(),
                                () -> "line " + rows.last
                                        + " holds the sums of the rows above, but is read as a sample; put # before it to leave it out"))
                .flatMap(note -> note);
    }

    private static Option<String> onNames(Header header) {
        return header.names().hasRowNames()
                ? Option.some("the header on line " + header.line()
                        + " has one name too few, so the first column is taken as row names, as R writes them")
                : Option.when(
                        header.names().hasNumbers(),
                        "line " + header.line() + " is taken as the header, though it holds numbers"
                                + (header.names().name(0).equals("0")
                                        ? "; if it is a sample, write its 0 as 0.0"
                                        : ""));
    }

    /** Any remark may have a word for each column. Only a lone comment right above the rows is beyond doubt. */
    private Option<String> onComment(Header header) {
        boolean alone =
                layout.before.stream().filter(TableRow::isComment).count() <= 1 && header.line() + 1 == rows.first;
        return Option.when(
                header.names().row().isComment()
                        && header.below().isEmpty()
                        && !header.names().hasNumbers()
                        && !alone,
                () -> "the comment on line " + header.line() + " is taken as the header: "
                        + Words.quote(Vector.ofAll(header.headings()).map(Heading::name)));
    }

    /** Under a title of one word, two columns look like one with a decimal comma or with spaces between thousands. */
    private Option<String> onSingleColumn() {
        return Vector.ofAll(layout.shape.width == 1 ? layout.shape.typical : List.<TableRow>of())
                .find(row -> row.cell(0).matches(".+[ ,].+"))
                .map(row -> "the table is taken as one column, so " + Words.quote(row.cell(0)) + " on line "
                        + row.line() + " is one number");
    }

    private static Option<String> onSecondRow(Header header) {
        return header.below()
                .map(line -> "line " + line.row().line() + " is taken as "
                        + (UnitWords.areUnits(line.names()) ? "the units" : "a description") + " of the names on line "
                        + header.line());
    }
}
