package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.files.CountedStream;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.table.ColumnSurvey.Meaning;
import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.CellNumber.Mark;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, a block at a time. For text and .npy, packed by gzip or not, its memory does not grow with the
 * rows. It gives the numbers that {@link TableContent} gives, or a refusal that names the file.
 */
public final class TableStream implements AutoCloseable {
    /** So many cells are read ahead, to learn which columns hold numbers and what their commas mean. */
    private static final int CELLS_AHEAD = 10_000;

    /** What the cells like 1,234 of a column were taken for, and what to say if later rows show otherwise. */
    private record Decision(int column, Mark mark, Meaning meaning, String complaint) {}

    private final Path path;
    private final CountedStream bytes;
    private final long fileSize;
    private final OpenTable table;
    private final ColumnNames names;
    private final boolean dropIncomplete;
    private final List<ColumnSurvey> surveys;
    private final @Nullable Decision[] decisions;
    private final Deque<TableRow> ahead = new ArrayDeque<>();
    private int[] chosen = {};
    private long rows;
    private long incomplete;
    private long missingCells;
    private String firstGap = "";

    private TableStream(Path path, CountedStream bytes, TableHints hints, boolean dropIncomplete) throws IOException {
        this.path = path;
        this.bytes = bytes;
        this.fileSize = Files.isRegularFile(path) ? Files.size(path) : 0;
        this.table = OpenTable.of(bytes, hints, new Cost.Meter("reading the table"));
        this.names = new ColumnNames(table.source());
        this.dropIncomplete = dropIncomplete;
        this.surveys = Stream.generate(ColumnSurvey::new).limit(names.size()).toList();
        this.decisions = new Decision[2 * names.size()];
        for (TableRow row = surveyNext();
                row != null;
                row = (long) ahead.size() * names.size() < CELLS_AHEAD ? surveyNext() : null) {
            ahead.add(row);
        }
    }

    public static TableStream open(Path path, TableHints hints, boolean dropIncomplete) {
        return located(path, () -> {
            CountedStream bytes = new CountedStream(InputFiles.open(path));
            try {
                return new TableStream(path, bytes, hints, dropIncomplete);
            } catch (IOException | RuntimeException e) {
                bytes.close();
                throw e;
            }
        });
    }

    /** Of the columns that have one. Without a header they are numbers. */
    public Seq<String> names() {
        return names.all();
    }

    /** The named columns whose first rows hold numbers. */
    public Seq<String> numericNames() {
        return Vector.range(0, names.size())
                .filter(k -> names.isNamed(k) && surveys.get(k).isNumeric())
                .map(names::label);
    }

    public boolean hasHeader() {
        return table.source().hasHeader();
    }

    /** Whether any column goes by this name. */
    public boolean has(String name) {
        return names.has(name);
    }

    /** Sets the columns that {@link #read} gives, by name or number. */
    public void choose(Seq<String> columns) {
        chosen = located(
                path,
                () -> names.findDistinct(columns)
                        .toJavaStream()
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /**
     * Fills the array with the chosen cells of the next rows, row by row, and returns how many rows those are: 0 at the end.
     * A missing cell that may not be dropped is refused once the rest of the file has been searched for more.
     */
    public int read(double[] cells, int maxRows) {
        return located(path, () -> {
            int count = 0;
            while (count < maxRows) {
                TableRow row = ahead.isEmpty() ? surveyNext() : ahead.remove();
                if (row == null) {
                    finish();
                    break;
                }
                count += copy(row, cells, count * chosen.length) && (dropIncomplete || incomplete == 0) ? 1 : 0;
            }
            return count;
        });
    }

    private @Nullable TableRow surveyNext() throws IOException {
        TableRow row = table.source().next();
        for (int k = 0; row != null && k < surveys.size(); k++) {
            surveys.get(k).add(row, k);
        }
        return row;
    }

    /** False if the row is incomplete. */
    private boolean copy(TableRow row, double[] cells, int offset) {
        long missingBefore = missingCells;
        for (int k = 0; k < chosen.length; k++) {
            int column = chosen[k];
            CellNumber number = row.flaw().isEmpty() ? row.number(column) : null;
            if (number != null) {
                cells[offset + k] =
                        number.form() == CellNumber.Form.AMBIGUOUS ? settled(row, column, number) : number.value();
            } else if (!CellFaults.isGap(row, column)) {
                throw new RefusalException(faults(column).noNumber(row, column));
            } else if (missingCells++ == 0) {
                firstGap = faults(column).noNumber(row, column);
            }
        }
        rows++;
        incomplete += missingCells > missingBefore ? 1 : 0;
        return missingCells == missingBefore;
    }

    private double settled(TableRow row, int column, CellNumber number) {
        int slot = 2 * column + (number.mark() == Mark.POINT ? 0 : 1);
        Decision decision = decisions[slot];
        if (decision == null) {
            decision = new Decision(
                    column,
                    number.mark(),
                    meaning(column, number.mark()),
                    faults(column).ambiguous(row, column));
            Require.that(decision.meaning != Meaning.UNKNOWN, "%s", decision.complaint);
            decisions[slot] = decision;
        }
        return decision.meaning == Meaning.THOUSANDS ? ColumnSurvey.asThousands(number.value()) : number.value();
    }

    private Meaning meaning(int column, Mark mark) {
        return surveys.get(column)
                .meaning(
                        mark, ColumnSurvey.decimalMarks(surveys), table.source().delimiter());
    }

    private void finish() {
        for (Decision decision : decisions) {
            if (decision != null) {
                Require.that(meaning(decision.column, decision.mark) == decision.meaning, "%s", decision.complaint);
            }
        }
        if (incomplete > 0 && !dropIncomplete) {
            throw CellFaults.gaps(firstGap, missingCells, incomplete, rows);
        }
        if (incomplete == rows) {
            throw CellFaults.noCompleteRow(firstGap);
        }
    }

    private CellFaults faults(int column) {
        return new CellFaults(table.source().rowNoun(), names.label(column));
    }

    /** How much of the file has been read, or NaN in a pipe. */
    public double fractionRead() {
        return fileSize == 0 ? Double.NaN : (double) bytes.count() / (double) fileSize;
    }

    /** What was skipped, dropped or assumed, with the file's name. It is complete once the last row is read. */
    public Seq<String> notes() {
        return table.notes()
                .appendAll(names.notes())
                .appendAll(Option.when(incomplete > 0, () -> CellFaults.dropped(incomplete, rows, firstGap)))
                .map(note -> path + ": " + note);
    }

    @FunctionalInterface
    private interface Work<T> {
        T get() throws IOException;
    }

    private static <T> T located(Path path, Work<T> work) {
        return Places.within(path.toString(), () -> {
            try {
                return work.get();
            } catch (IOException e) {
                throw InputFiles.unreadable(e);
            } catch (OutOfMemoryError e) {
                throw TableContent.tooLarge();
            }
        });
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing is lost.
        }
    }
}
