package io.github.nnpt.io;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.table.ColumnNames;
import io.github.nnpt.io.internal.table.TableContent;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A table of numbers from a file as people save it: text with any delimiter, an .xlsx workbook or NumPy's .npy or .npz,
 * perhaps under gzip. The format, the encoding, the decimal mark, the header and the lines of the table are all detected.
 * Reading takes one pass and 8 bytes for each number. A bad cell is a failure only when its column is asked for, so
 * columns of text do no harm.
 */
public final class CsvTable {
    private final Path path;
    private final TableContent content;
    private final ColumnNames names;

    private CsvTable(Path path, TableContent content) {
        this.path = path;
        this.content = content;
        this.names = content.names();
    }

    /**
     * The columns to learn from, in the file's spelling. Each of their cells is a number.
     *
     * @param notes tell the user which lines and columns were left out, and why
     */
    public record Selection(Seq<String> inputs, Seq<String> targets, Seq<String> notes) {}

    public static Either<Failure, CsvTable> read(Path path) {
        return read(path, TableOptions.defaults());
    }

    public static Either<Failure, CsvTable> read(Path path, TableOptions options) {
        return InputFiles.read(path, bytes -> new CsvTable(path, TableContent.read(bytes, options.hints())));
    }

    /** The names of the columns that have one, in the file's order. Without a header they are 1, 2, …. */
    public Seq<String> names() {
        return names.all();
    }

    /** Whether the file names its columns. */
    public boolean hasHeader() {
        return content.hasHeader();
    }

    public int rows() {
        return content.rows();
    }

    /** Tells which lines were taken if others were skipped, which rows were dropped, and what was assumed. */
    public Seq<String> notes() {
        return content.notes().map(this::located);
    }

    /**
     * The file's own spelling of a name: an exact match, or else the only one that differs in case, padding or a unit, or
     * else that of the column with this number from 1.
     */
    public Either<Failure, String> find(String name) {
        return attempt(() -> names.label(names.find(name)));
    }

    /** The unit in brackets after the column's name, or in a row under it. It is text: nothing is converted. */
    public Either<Failure, Option<String>> unit(String column) {
        return attempt(
                () -> Option.some(names.heading(names.find(column)).unit()).filter(unit -> !unit.isEmpty()));
    }

    /** The column that {@link #find} gives. A failure names the line and the text of its first bad cell. */
    public Either<Failure, double[]> numbers(String column) {
        return attempt(() -> content.numbers(names.find(column)));
    }

    /** The uncertainties of a column whose cells are all written as 2.345(12) or 2.345±0.012. */
    public Either<Failure, double[]> uncertainties(String column) {
        return attempt(() -> content.uncertainties(names.find(column)));
    }

    /** An array for each row, with the numbers of these columns in this order. No column may be named twice. */
    public Either<Failure, double[][]> points(Seq<String> columns) {
        return attempt(() -> content.points(names.findDistinct(columns)));
    }

    /**
     * The table without the rows in which any of these columns has a missing cell, and with a note on them. A cell that is
     * wrong rather than missing is still a failure, and so is a table with no row left.
     */
    public Either<Failure, CsvTable> dropIncomplete(Seq<String> columns) {
        return attempt(() -> new CsvTable(path, content.complete(columns.map(names::find))));
    }

    /** The same for all named columns of numbers. */
    public Either<Failure, CsvTable> dropIncomplete() {
        return attempt(() -> new CsvTable(path, content.complete(columns().filter(this::isInput))));
    }

    /**
     * Chooses and checks the columns to learn from. Without a list of inputs, all other named columns of numbers are the
     * inputs. A column that is mostly numbers counts among them, so that a bad cell is a failure and never hides an input.
     */
    public Either<Failure, Selection> select(Seq<String> targets, Option<Seq<String>> inputs) {
        return attempt(() -> {
            Require.that(!targets.isEmpty(), "no column is named as the target");
            Seq<Integer> outputs = names.findDistinct(targets);
            Set<Integer> taken = outputs.toJavaSet();
            Seq<Integer> chosen = inputs.map(names::findDistinct)
                    .getOrElse(() -> columns().filter(column -> isInput(column) && !taken.contains(column)));
            for (int both : chosen.find(taken::contains)) {
                throw Require.refusal(
                        "the column %s cannot be both an input and a target", Words.quote(names.label(both)));
            }
            content.requireNumbers(outputs.appendAll(chosen));
            Require.that(
                    !chosen.isEmpty(),
                    "no column of numbers is left as an input; the columns are %s",
                    Words.quote(names()));
            Seq<String> notes = inputs.isDefined()
                    ? notes()
                    : notes().appendAll(leftOut(columns().removeAll(outputs)));
            return new Selection(chosen.map(names::label), outputs.map(names::label), notes);
        });
    }

    private Seq<Integer> columns() {
        return Vector.range(0, names.size());
    }

    private boolean isInput(int column) {
        return content.isNumeric(column) && names.isNamed(column);
    }

    private Seq<String> leftOut(Seq<Integer> columns) {
        Seq<String> unnamed = columns.filter(k -> !names.isNamed(k) && !content.isEmpty(k))
                .map(k -> "left out column " + (k + 1) + ", which has no name" + (k == 0 ? " (an index)" : ""));
        Seq<String> text = columns.filter(k -> names.isNamed(k) && !content.isNumeric(k))
                .map(k -> "left out column " + Words.quote(names.label(k)) + ", which holds "
                        + (content.isEmpty(k) ? "no values" : "text"));
        return unnamed.appendAll(text).map(this::located);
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
