package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.array.NpyArray;
import io.github.nnpt.io.internal.table.cells.RowSplitter;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.github.nnpt.io.internal.table.layout.Heading;
import io.github.nnpt.io.internal.table.layout.TableSource;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** NumPy's arrays as a table: one array, or those of an .npz file side by side. */
final class ArrayTable implements TableSource {
    private final NpyArray[] arrays;
    private final Seq<Heading> headings;
    private final boolean named;
    private final Seq<String> notes;
    private final double[] values;
    private final int skipped;
    private long row;

    private record Part(String name, NpyArray array) {
        boolean isTable() {
            return !array.shape().isEmpty() && array.rows() > 0 && array.width() > 0;
        }

        /** As x, or x[0] and x[1], or the fields of a structured array. */
        Seq<String> columns(boolean alone) {
            Seq<String> fields = array.fieldNames();
            if (fields.size() == array.width()) {
                return alone ? fields : fields.map(field -> name + "." + field);
            }
            return array.width() == 1 ? Vector.of(name) : Vector.tabulate(array.width(), k -> name + "[" + k + "]");
        }
    }

    private ArrayTable(Seq<Part> parts, Seq<String> notes, TableHints hints) {
        Require.that(
                parts.map(part -> (long) part.array.width()).sum().longValue() <= RowSplitter.MAX_COLUMNS,
                "there are more columns than the limit of %,d; each sample must be a row of the array",
                RowSplitter.MAX_COLUMNS);
        NpyArray first = parts.head().array;
        Seq<String> names = parts.flatMap(part -> part.columns(parts.size() == 1));
        this.arrays = parts.map(Part::array).toJavaArray(NpyArray[]::new);
        this.named = parts.size() > 1 || first.fieldNames().size() == first.width();
        this.headings = names.zipWithIndex(
                (name, k) -> named ? Heading.named(name) : new Heading("" + (k + 1), "" + (k + 1), "", name));
        this.values = new double[names.size()];
        this.skipped = hints.skipLines().getOrElse(0);
        Require.that(
                skipped < first.rows(),
                "the array has only %s, so none is left after skipping",
                Words.count(first.rows(), "row"));
        Seq<String> others = parts.flatMap(part -> part.array.otherFields());
        this.notes = notes.appendAll(Option.when(
                        !others.isEmpty(),
                        () -> "left out the fields " + Words.quote(others) + ", which hold no real numbers"))
                .appendAll(Option.when(
                        !named,
                        () -> "the array has " + Words.count(first.rows(), "row") + " and "
                                + Words.count(values.length, "column") + ", named by their numbers from 1"));
    }

    static TableSource of(NpyArray array, TableHints hints) {
        return new ArrayTable(Vector.of(requireTable(new Part("", array))), Vector.empty(), hints);
    }

    /** Without a name, the arrays of the length that holds the most numbers. */
    static TableSource of(Archive archive, TableHints hints, Cost.Meter memory) throws IOException {
        Seq<String> files = archive.names();
        Seq<String> names = files.map(file -> file.substring(0, file.length() - ".npy".length()));
        Seq<Part> parts = Vector.empty();
        Seq<String> leftOut = Vector.empty();
        Seq<Integer> candidates = hints.choose(names, "array").map(Vector::of).getOrElse(Vector.range(0, files.size()));
        for (int k : candidates) {
            // What an open entry takes for its buffers.
            memory.spend(1 << 15);
            try {
                Part part = new Part(names.get(k), NpyArray.open(archive.open(files.get(k)), memory));
                parts = parts.append(requireTable(part));
            } catch (RefusalException refusal) {
                String cause = Words.quote(names.get(k)) + ": " + refusal.getMessage();
                Require.that(
                        !parts.isEmpty() || k != candidates.last(),
                        "%s",
                        leftOut.headOption().getOrElse(cause));
                leftOut = leftOut.append(cause);
            }
        }
        Seq<Part> chosen = parts.groupBy(part -> part.array.rows())
                .values()
                .maxBy((Seq<Part> group) -> group.map(part -> (double) part.array.rows() * part.array.width())
                        .sum()
                        .doubleValue())
                .get();
        long rows = chosen.head().array.rows();
        Seq<String> otherLengths =
                parts.filter(part -> part.array.rows() != rows).map(Part::name);
        Seq<String> notes = leftOut.take(10)
                .map(cause -> "left out " + cause)
                .appendAll(Option.when(
                        !otherLengths.isEmpty(),
                        () -> "left out " + Words.quote(otherLengths) + ", which have not the "
                                + Words.count(rows, "row") + " of " + Words.quote(chosen.map(Part::name))));
        return new ArrayTable(chosen, notes, hints);
    }

    private static Part requireTable(Part part) {
        Require.that(part.isTable(), "the array, of the shape %s, has no rows of real numbers", part.array.shapeText());
        return part;
    }

    @Override
    public @Nullable TableRow next() throws IOException {
        while (row < arrays[0].rows()) {
            int offset = 0;
            for (NpyArray array : arrays) {
                array.readRow(values, offset);
                offset += array.width();
            }
            if (++row > skipped) {
                return TableRow.ofNumbers(row, values);
            }
        }
        return null;
    }

    @Override
    public Seq<Heading> headings() {
        return headings;
    }

    @Override
    public boolean hasHeader() {
        return named;
    }

    @Override
    public String namesOrigin() {
        return "the columns are";
    }

    @Override
    public char delimiter() {
        return ',';
    }

    @Override
    public String rowNoun() {
        return "row";
    }

    @Override
    public Seq<String> notes() {
        return notes;
    }
}
