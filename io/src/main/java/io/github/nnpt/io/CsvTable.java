package io.github.nnpt.io;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.io.internal.ColumnNames;
import io.github.nnpt.io.internal.CsvColumn;
import io.github.nnpt.io.internal.CsvContent;
import io.github.nnpt.io.internal.InputFiles;
import io.github.nnpt.io.internal.Words;
import io.vavr.collection.Seq;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A table of numbers under a header, from a file as people save it: the encoding, the delimiter, the decimal mark and
 * the header's line are all detected. Reading takes one pass and 8 bytes for each number. A bad cell is a failure only
 * when its column is asked for, so columns of text do no harm.
 */
public final class CsvTable {
    private final Path path;
    private final CsvContent content;
    private final ColumnNames names;

    private CsvTable(Path path, CsvContent content) {
        this.path = path;
        this.content = content;
        this.names = new ColumnNames(content);
    }

    public static Either<Failure, CsvTable> read(Path path) {
        return InputFiles.readText(path, text -> new CsvTable(path, CsvContent.read(text)));
    }

    /** The names of the columns that have one, in the file's order. */
    public Seq<String> names() {
        return names.all();
    }

    public int rows() {
        return content.rows();
    }

    /** Tells of a title or comments that were skipped, and of an encoding that was guessed. */
    public Seq<String> notes() {
        return content.notes().map(this::located);
    }

    /** The file's own spelling of a name: an exact match, or else the only one that differs in case or padding. */
    public Either<Failure, String> find(String name) {
        return attempt(() -> names.find(name).name());
    }

    /** The column that {@link #find} gives. A failure names the line and the text of its first bad cell. */
    public Either<Failure, double[]> numbers(String column) {
        return attempt(() -> IntStream.range(0, rows())
                .mapToDouble(names.find(column).values())
                .toArray());
    }

    /** An array for each row, with the numbers of these columns in this order. No column may be named twice. */
    public Either<Failure, double[][]> points(Seq<String> columns) {
        return attempt(() -> IntStream.range(0, rows())
                .mapToObj(byRow(names.findDistinct(columns)))
                .toArray(double[][]::new));
    }

    private static IntFunction<double[]> byRow(Seq<CsvColumn> columns) {
        IntToDoubleFunction[] values = columns.map(CsvColumn::values).toJavaArray(IntToDoubleFunction[]::new);
        return row -> {
            double[] cells = new double[values.length];
            Arrays.setAll(cells, k -> values[k].applyAsDouble(row));
            return cells;
        };
    }

    private <T> Either<Failure, T> attempt(Supplier<T> request) {
        return Failure.<T>catching(request).mapLeft(failure -> failure.at(path.toString()));
    }

    private String located(String note) {
        return path + ": " + note;
    }

    @Override
    public String toString() {
        return located(Words.count(rows(), "row") + " of " + Words.quote(names()));
    }
}
