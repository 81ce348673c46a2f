package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** What one delimiter makes of the start of a file: the shape of the rows, their header, and where they begin. */
final class Layout {
    final RowShape shape;
    final Option<Header> header;

    /** The rows of the sample that stand before the first row of data. */
    final List<TableRow> before;

    private final Spacing spacing;
    private final List<TableRow> rows;
    private final List<TableRow> sound = new ArrayList<>();

    /** Sound rows with nothing but comments and rules between them, by their indices. */
    private record Block(int first, int last, int rows) {}

    /**
     * @param settled whether the user has said where the table starts, so that it is the first and not the longest block
     * @param spacing what counts as a cell in finding the size of a row
     */
    Layout(char delimiter, List<TableRow> sample, boolean settled, Spacing spacing) {
        this.spacing = spacing;
        this.rows = withoutUnderlined(settled ? firstSection(sample) : sample);
        this.shape = new RowShape(delimiter, rows.stream().map(spacing::cut).toList());
        List<Block> blocks = blocks();
        int start;
        if (blocks.isEmpty()) {
            start = rows.size();
            this.header = Vector.ofAll(rows)
                    .find(row -> !row.isComment())
                    .map(row -> Header.of(new NameRow(row, row.cells(), false, false)));
        } else {
            start = start(blocks);
            Option<Header> named = Header.above(rows, start, shape);
            TableRow first = rows.get(start);
            boolean numbered = named.isEmpty() && isNumberedHeader(first);
            this.header = numbered ? Option.some(Header.of(new NameRow(first, first.cells(), true, false))) : named;
        }
        int first = header.isDefined() ? firstUnder(header.get(), start) : start;
        long last = first == 0 ? 0 : rows.get(first - 1).line();
        this.before = sample.stream().takeWhile(row -> row.line() <= last).toList();
    }

    /** Up to the first line without numbers that follows a blank line and a table which starts at once. */
    private static List<TableRow> firstSection(List<TableRow> rows) {
        int numeric = 0;
        for (int k = 0; k < rows.size() && k - numeric <= 4; k++) {
            TableRow row = rows.get(k);
            if (numeric > 1
                    && !row.isNumber(0)
                    && 2 * row.numberCount() <= row.size()
                    && row.line() > rows.get(k - 1).lastLine() + 1
                    && !row.isComment()) {
                return rows.subList(0, k);
            }
            numeric += 2 * row.numberCount() >= row.size() ? 1 : 0;
        }
        return rows;
    }

    private static List<TableRow> withoutUnderlined(List<TableRow> rows) {
        return IntStream.range(0, rows.size())
                .filter(k -> k == 0 || k + 3 >= rows.size() || !isUnderlined(rows.subList(k - 1, k + 4)))
                .mapToObj(rows::get)
                .toList();
    }

    /** Between names and their rule, a line such as "1 2 3" or "km 1000" belongs to the header. It is the second of five. */
    private static boolean isUnderlined(List<TableRow> lines) {
        TableRow names = lines.get(0);
        TableRow row = lines.get(1);
        return lines.get(2).isRule()
                && !lines.get(4).isRule()
                && names.numberCount() == 0
                && !names.isRule()
                && names.size() == row.size()
                && row.line() == names.lastLine() + 1
                && row.numberCount() > 0
                && !NameRow.hasPoint(row)
                && (row.numberCount() < row.size()
                        || IntStream.range(0, row.size())
                                .allMatch(k -> row.cell(k).equals(Integer.toString(k + 1))));
    }

    private List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        boolean open = false;
        for (int k = 0; k < rows.size(); k++) {
            if (shape.isComment(rows.get(k)) || rows.get(k).isRule()) {
                continue;
            }
            TableRow row = shape.mended(rows.get(k));
            boolean isSound = shape.isSound(row);
            if (isSound) {
                Block block = open ? blocks.remove(blocks.size() - 1) : new Block(k, k, 0);
                blocks.add(new Block(block.first, k, block.rows + 1));
                sound.add(row);
            }
            open = isSound;
        }
        return blocks;
    }

    /**
     * The first row of the longest block, or of an earlier one that may belong to the same table. What stands between them
     * is then read as rows, and so ends in a message.
     */
    private int start(List<Block> blocks) {
        Block longest = Collections.max(blocks, Comparator.comparingInt(Block::rows));
        int start = longest.first;
        Option<Header> own = soundHeader(start);
        for (int k = blocks.indexOf(longest) - 1; k >= 0; k--) {
            Block earlier = blocks.get(k);
            Option<Header> its = soundHeader(earlier.first);
            boolean table = its.isDefined() || earlier.rows > 1;
            boolean oneLineBetween =
                    rows.get(start).line() == rows.get(earlier.last).lastLine() + 2;
            boolean joins = own.isEmpty()
                    ? table
                            || rows.subList(earlier.last + 1, start).stream()
                                    .noneMatch(row -> shape.isProse(row, false))
                    : (table && 4 * earlier.rows >= longest.rows)
                            || (its.isDefined()
                                    && (oneLineBetween
                                            || its.get()
                                                    .isRepeatedBy(
                                                            own.get().names().row())));
            if (joins) {
                start = earlier.first;
                own = its;
            }
        }
        return start;
    }

    private Option<Header> soundHeader(int start) {
        return Header.above(rows, start, shape)
                .filter(found -> found.names().fits() && !found.names().hasNumbers());
    }

    /** The 0, 1, 2 of pandas, or years or wavelengths after labels, over rows that do not go on in that way. */
    private boolean isNumberedHeader(TableRow row) {
        int from =
                IntStream.range(0, row.size()).filter(row::isNumber).findFirst().orElse(0);
        if (row.width() - from < 2
                || sound.size() < 2
                || !IntStream.range(from, row.width()).allMatch(k -> row.cell(k).matches("\\d{1,9}"))) {
            return false;
        }
        int[] names = IntStream.range(from, row.width())
                .map(k -> Integer.parseInt(row.cell(k)))
                .toArray();
        if (Arrays.equals(names, IntStream.range(0, names.length).toArray())
                && (from == 0 || (from == 1 && row.cell(0).isEmpty()))) {
            // With a real delimiter it is most likely pandas, and a false sample does more harm than a lost one.
            return from == 1
                    || !shape.isSpaced()
                    || !(startsAGrid() || sound.get(1).cells().equals(row.cells()));
        }
        boolean years = names.length > 3 && names[0] > 1500 && names[names.length - 1] == names[0] + names.length - 1;
        return from > 0
                && IntStream.range(1, names.length).allMatch(k -> names[k] > names[k - 1] && names[k] > 99)
                && (years || sound.stream().skip(1).allMatch(NameRow::hasPoint));
    }

    /** As the first column of 0 1, 0.1 1.105, 0.2 1.221. */
    private boolean startsAGrid() {
        CellNumber second = sound.get(1).number(0);
        CellNumber third = sound.size() > 2 ? sound.get(2).number(0) : null;
        return second != null
                && third != null
                && second.value() != 0
                && Math.abs(third.value() / second.value() - 2) < 0.01;
    }

    /** Further lines of a header are passed over, but not rows with a fault. */
    private int firstUnder(Header found, int start) {
        int first = 0;
        while (first < rows.size() && rows.get(first).line() <= found.lastLine()) {
            first++;
        }
        for (int k = first; k < start && !sound.isEmpty(); k++) {
            TableRow row = rows.get(k);
            if (!shape.isComment(row)) {
                if (!row.isRule() && !shape.isProse(row, false)) {
                    break;
                }
                first = k + 1;
            }
        }
        return first;
    }

    /** Between spaces, 2.3 ± 0.1 is as many cells as the header has names for, or else one. */
    static Layout spaced(List<TableRow> sample, boolean settled) {
        Layout words = new Layout(' ', sample, settled, Spacing.WORDS);
        if (words.shape.typical.stream().allMatch(row -> Spacing.JOINED.cut(row).size() == row.size())
                || (words.hasNameForEachColumn()
                        && words.header.get().names().names().stream().anyMatch(CellNumber::isPlusMinus))) {
            return words;
        }
        Layout joined = new Layout(' ', sample, settled, Spacing.JOINED);
        return Vector.of(joined, new Layout(' ', sample, settled, Spacing.WITHOUT_SIGNS), words)
                .find(Layout::hasNameForEachColumn)
                .getOrElse(joined);
    }

    private boolean hasNameForEachColumn() {
        return header.exists(found -> found.names().fits() && !found.names().hasRowNames());
    }

    /** Chooses the delimiter: one that puts most rows under a header, and then the one that finds the most numbers. */
    static Layout best(List<Layout> trials) {
        int most = trials.stream().mapToInt(trial -> trial.sound.size()).max().orElseThrow();
        int mostNumbers = trials.stream().mapToInt(Layout::numbers).max().orElseThrow();
        return Collections.max(
                trials,
                Comparator.comparing((Layout trial) -> trial.isConvincing()
                                && (10 * trial.sound.size() >= 9 * most || 2 * trial.numbers() >= mostNumbers))
                        .thenComparingInt(Layout::numbers)
                        .thenComparingDouble(trial -> RowShape.weight(trial.sound))
                        .thenComparingInt(trial -> trial.shape.isSpaced()
                                ? 0
                                : trial.header
                                        .map(found -> found.headings().size())
                                        .getOrElse(0)));
    }

    private int numbers() {
        return sound.stream().mapToInt(TableRow::numberCount).sum();
    }

    /** A header fits by chance over "1 234" as one number, "1.5, 2.5" split at its space, or "1.5-2.5" parted. */
    private boolean isConvincing() {
        if (sound.isEmpty() || !header.exists(found -> found.names().fits())) {
            return false;
        }
        TableRow first = sound.get(0);
        boolean title = shape.size == 1
                && first.cell(0).contains(" ")
                && header.get().names().name(0).contains(" ");
        boolean otherDelimiter = shape.isSpaced()
                && IntStream.range(0, first.size())
                        .anyMatch(k -> first.isWord(k) && first.cell(k).matches(".*\\d[,;|].*"));
        return !title
                && !otherDelimiter
                && !(spacing == Spacing.PARTED && header.get().names().hasRowNames());
    }

    boolean hasNumbers() {
        return !sound.isEmpty();
    }
}
