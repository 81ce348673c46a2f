package io.github.nnpt.io;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.table.ColumnNames;
import io.github.nnpt.io.internal.table.CsvColumn;
import io.github.nnpt.io.internal.table.CsvContent;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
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

    /**
     * The columns to learn from, in the file's spelling. Each of their cells is a number.
     *
     * @param notes tell the user which lines and columns were left out, and why
     */
    public record Selection(Seq<String> inputs, Seq<String> targets, Seq<String> notes) {}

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

    /**
     * Chooses and checks the columns to learn from. Without a list of inputs, all other named columns of numbers are the inputs. A column that
     * is mostly numbers counts among them, so that a bad cell is a failure and never hides an input.
     */
    public Either<Failure, Selection> select(Seq<String> targets, Option<Seq<String>> inputs) {
        return attempt(() -> {
            Require.that(!targets.isEmpty(), "no column is named as the target");
            Seq<CsvColumn> outputs = names.findDistinct(targets);
            Set<CsvColumn> taken = HashSet.ofAll(outputs);
            Seq<CsvColumn> chosen = inputs.map(names::findDistinct)
                    .getOrElse(() -> content.columns().filter(column -> isInput(column) && !taken.contains(column)));
            for (CsvColumn both : chosen.find(taken::contains)) {
                throw Require.refusal("the column %s cannot be both an input and a target", Words.quote(both.name()));
            }
            outputs.appendAll(chosen).forEach(CsvColumn::requireNumbers);
            Require.that(
                    !chosen.isEmpty(),
                    "no column of numbers is left as an input; the columns are %s",
                    Words.quote(names()));
            Seq<String> notes = inputs.isDefined() ? notes() : notes().appendAll(leftOut());
            return new Selection(chosen.map(CsvColumn::name), outputs.map(CsvColumn::name), notes);
        });
    }

    private static boolean isInput(CsvColumn column) {
        return column.isNumeric() && !column.name().isEmpty();
    }

    private Seq<String> leftOut() {
        Seq<String> unnamed = Vector.range(0, content.columns().size())
                .filter(k -> content.columns().get(k).name().isEmpty()
                        && !content.columns().get(k).isEmpty())
                .map(k -> "left out column " + (k + 1) + ", which has no name" + (k == 0 ? " (an index)" : ""));
        Seq<String> text = content.columns()
                .filter(column -> !column.isNumeric() && !column.name().isEmpty())
                .map(column -> "left out column " + Words.quote(column.name()) + ", which holds "
                        + (column.isEmpty() ? "no values" : "text"));
        return unnamed.appendAll(text).map(this::located);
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
        return Places.catching(path, request);
    }

    private String located(String note) {
        return path + ": " + note;
    }

    @Override
    public String toString() {
        return located(Words.count(rows(), "row") + " of " + Words.quote(names()));
    }
}
