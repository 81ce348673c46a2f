package io.github.nnpt.cli.internal.points;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.CsvTable;
import io.github.nnpt.io.internal.table.TableStream;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The column for each input: by name, or else by position, with a note, if the table has none of the names. */
public record ColumnMatch(Seq<String> columns, Option<String> note) {
    private record Heads(
            Path file, boolean named, Seq<String> all, Predicate<String> has, Supplier<Seq<String>> numeric) {}

    /** For inputs that are a fixed batch of so many samples. */
    static ColumnMatch of(Seq<String> inputs, int batch, TableStream table, Path file) {
        return of(inputs, batch, new Heads(file, table.hasHeader(), table.names(), table::has, table::numericNames));
    }

    public static ColumnMatch of(Seq<String> inputs, CsvTable table, Path file) {
        Seq<String> all = table.names();
        // Where the width is right, a column with a bad cell counts too, so that the refusal names that cell.
        Supplier<Seq<String>> numeric = () -> all.size() == inputs.size()
                ? all
                : all.filter(name -> table.numbers(name).isRight());
        return of(
                inputs,
                1,
                new Heads(file, table.hasHeader(), all, name -> table.find(name).isRight(), numeric));
    }

    private static ColumnMatch of(Seq<String> inputs, int batch, Heads table) {
        // A fit to a table without a header names its inputs by the numbers of their columns.
        boolean byName = table.named
                ? inputs.exists(name -> name.matches("\\d+") ? table.all.contains(name) : table.has.test(name))
                : inputs.forAll(table.all.toSet()::contains);
        if (byName) {
            return new ColumnMatch(inputs, Option.none());
        }
        Seq<String> columns = table.numeric.get();
        Require.that(
                columns.size() == inputs.size(),
                "%s has %s of numbers%s, but needs %,d, or columns with the names of the inputs: %s%s",
                table.file,
                Words.count(columns.size(), "column"),
                table.named && !columns.isEmpty() ? " (" + Words.quote(columns) + ")" : "",
                inputs.size(),
                Words.quote(inputs),
                batch > 1 ? ". They are a fixed batch of " + batch + "; export the model with a batch of one" : "");
        String pairs = table.named ? ": " + Words.quote(columns) + " as " + Words.quote(inputs) : "";
        return new ColumnMatch(
                columns, Option.some(table.file + ": the columns are matched to the inputs by position" + pairs));
    }
}
