package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The lines that name a table's columns.
 *
 * @param below a row of units or of further names, if there is one
 */
record Header(NameRow names, Option<NameRow> below, List<Heading> headings) {
    /** How many lines that are no comments may make up a header. */
    private static final int MOST_LINES = 4;

    /** What pandas and readr call an unnamed index column after reading it. */
    private static final Pattern INDEX_NAME = Pattern.compile("Unnamed: 0(\\.\\d+)?|\\.\\.\\.1|#");

    static Header of(NameRow names) {
        return of(names, List.of(), Option.none(), Option.none());
    }

    private static Header of(NameRow names, List<String> units, Option<NameRow> aliases, Option<NameRow> below) {
        Set<String> all = new HashSet<>(names.names());
        List<Heading> headings = IntStream.range(
                        0, TableRow.of(0, 0, "", names.names()).width())
                .mapToObj(k -> Heading.of(
                        INDEX_NAME.matcher(names.name(k)).matches() ? "" : names.name(k),
                        k < units.size() ? UnitWords.bare(units.get(k)) : "",
                        aliases.map(row -> row.name(k)).getOrElse(""),
                        all))
                .toList();
        return new Header(names, below, headings);
    }

    /** The header of the rows that start at an index: of the lines just above, the last that looks most like names. */
    static Option<Header> above(List<TableRow> rows, int start, RowShape shape) {
        List<NameRow> lines = linesAbove(rows, start, shape);
        // Beside "#gain,40", "#mode,fast" is a setting too, unless it stands right above the rows.
        boolean settings = lines.stream().anyMatch(line -> shape.isMarkedWord(line.row()) && line.hasNumbers());
        Option<NameRow> best = Vector.ofAll(lines)
                .filter(line -> !(settings && shape.isMarkedWord(line.row())) || line.equals(lines.get(0)))
                .filter(line -> mayBeHeader(line, shape))
                .filter(line -> !(line.row().isComment() && line.hasNumbers()) || line.equals(lines.get(0)))
                .maxBy(Comparator.comparing(NameRow::fits)
                        .thenComparingInt(NameRow::count)
                        .thenComparing(line -> !line.row().isComment()));
        for (int k = 0; k + 1 < Math.min(lines.size(), MOST_LINES); k++) {
            NameRow lower = lines.get(k);
            NameRow upper = lines.get(k + 1);
            boolean chosen = best.contains(lower) || best.contains(upper) || k == 1;
            if (chosen && standTogether(upper, lower, shape) && UnitWords.areUnits(lower.names())) {
                List<String> units = lower.fits() || !shape.isSpaced()
                        ? lower.names()
                        : shape.fields.over(lower.row().text());
                return Option.some(of(upper, units, Option.when(lower.fits(), lower), Option.some(lower)));
            }
        }
        return best.map(names -> withSecondNames(names, lines, shape));
    }

    /** Of two rows of names the lower one counts, as the upper may be a title, unless that holds symbols for its words. */
    private static Header withSecondNames(NameRow names, List<NameRow> lines, RowShape shape) {
        int above = lines.indexOf(names) + 1;
        if (above == lines.size() || !standTogether(lines.get(above), names, shape)) {
            return of(names);
        }
        NameRow upper = lines.get(above);
        return upper.isSymbols() && !names.isSymbols()
                ? of(upper, List.of(), Option.some(names), Option.some(names))
                : of(names, List.of(), Option.some(upper), Option.none());
    }

    private static boolean standTogether(NameRow upper, NameRow lower, RowShape shape) {
        boolean remark = upper.row().isComment() && !lower.row().isComment() && lower.count() > 0;
        return upper.fits()
                && mayBeHeader(upper, shape)
                && !upper.hasNumbers()
                && !remark
                && upper.count() >= lower.count()
                && lower.row().line() <= upper.row().lastLine() + 1;
    }

    /** The nearest first. Comments do not end the search, but a blank line or prose above the first other line does. */
    private static List<NameRow> linesAbove(List<TableRow> rows, int start, RowShape shape) {
        List<NameRow> lines = new ArrayList<>();
        int prose = 0;
        for (int k = start - 1; k >= 0 && prose < MOST_LINES; k--) {
            TableRow row = rows.get(k);
            boolean apart = prose > 0 && row.lastLine() + 1 < rows.get(k + 1).line();
            if (apart || (!row.isComment() && shape.isSound(shape.mended(row)))) {
                break;
            }
            if (!row.isRule()
                    && !shape.isCommentedOut(row)
                    && !(row.isComment() && Cells.isStroke(Cells.withoutCommentMarker(Cells.strip(row.text()))))) {
                NameRow line = NameRow.of(row, shape);
                lines.add(line);
                if (!row.isComment() && shape.isProse(row, false)) {
                    prose += line.fits() || row.size() <= shape.size ? 1 : MOST_LINES;
                }
            }
        }
        return lines;
    }

    /**
     * Words between real delimiters are a header even if they do not fit, so that a missing name is an error. Words between
     * spaces that do not fit are a title, and so is one cell over several columns.
     */
    private static boolean mayBeHeader(NameRow line, RowShape shape) {
        boolean loose = shape.isSpaced() || line.row().isComment();
        if (line.count() == 0 || (line.isStatement() && (loose || line.hasNumbers()))) {
            return false;
        }
        if (line.fits()) {
            // Labels with nothing over the numbers are a title, or a row whose numbers are all missing.
            return shape.numeric.length < 2
                    || (line.names().stream().filter(name -> !name.isEmpty()).count() > 1
                            && Arrays.stream(shape.numeric).anyMatch(k -> !Cells.isMissing(line.name(k))));
        }
        return !loose && line.row().width() > 1 && line.row().numberCount() == 0;
    }

    long line() {
        return names.row().line();
    }

    long lastLine() {
        return below.getOrElse(names).row().lastLine();
    }

    /** Whether the row says the same again, as where files were joined. */
    boolean isRepeatedBy(TableRow row) {
        return row.cells().equals(names.row().cells())
                || below.exists(line -> row.cells().equals(line.row().cells()));
    }
}
