package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.option.ChoiceOptions;
import io.github.nnpt.cli.internal.option.ModelOptions;
import io.github.nnpt.cli.internal.option.ReadingOptions;
import io.github.nnpt.cli.internal.points.CsvSink;
import io.github.nnpt.cli.internal.points.NpySink;
import io.github.nnpt.cli.internal.points.Quantity;
import io.github.nnpt.cli.internal.points.RankingSink;
import io.github.nnpt.cli.internal.points.RowSink;
import io.github.nnpt.cli.internal.points.TableWork;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.internal.table.TableStream;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "derive",
        description = {
            "Compute chosen derivatives of a network at each row of a table.",
            "Columns go output by output: those of --take, then each --term. A point on a kink gets NaN."
        },
        footer = {
            "%nExamples:",
            "  nnpt derive model.onnx points.csv --take value,laplacian --wrt x0,x1",
            "  nnpt derive model.onnx points.npy --term x0,x0,x1 --format npy > terms.npy",
            "  nnpt derive model.onnx data.csv --take hessian --summary"
        })
public final class DeriveCommand implements Action {
    private static final int MAX_COLUMNS = 1 << 20;

    enum Format {
        CSV,
        NPY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Mixin
    private final ModelOptions source = new ModelOptions();

    @Parameters(
            index = "1",
            paramLabel = "TABLE",
            description =
                    "A row for each point, or - for standard input. Columns match the inputs by name, or else by position.")
    private Path tableFile = Path.of("");

    @Mixin
    private final ChoiceOptions choice = new ChoiceOptions();

    @Option(
            names = "--take",
            paramLabel = "NAME,...",
            description =
                    "Any of value, gradient, hessian, laplacian and biharmonic, over the inputs of --wrt. Default without --term: value,gradient.")
    private String @Nullable [] take;

    @Option(
            names = "--term",
            paramLabel = "a,a,b",
            description = "One partial derivative. Repeat the option for several.")
    private String[] terms = {};

    @Option(names = "--format", paramLabel = "csv|npy", description = "Both have every digit. Default: csv.")
    private Format format = Format.CSV;

    @Option(
            names = "--summary",
            description = "Rank the terms by their mean size over the points, instead of the rows.")
    private boolean summary;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        Require.that(
                !summary || format == Format.CSV,
                "--summary names its terms, which an array cannot; leave out --format npy");
        Model model = choice.read(source);
        Seq<Quantity> quantities = quantities(model);
        Seq<String> outputs = model.outputNames().toVector();
        long columns = (long) quantities.size() * outputs.size();
        Require.that(
                columns <= MAX_COLUMNS,
                "these derivatives are %,d columns, and the limit is %,d; choose fewer with --wrt and --outputs",
                columns,
                MAX_COLUMNS);
        Seq<Partial> partials = Vector.range(0, outputs.size())
                .flatMap(n -> quantities.map(quantity -> quantity.partial().ofOutput(n)));
        Seq<String> titles = outputs.flatMap(
                output -> quantities.map(quantity -> quantity.title().apply(output)));
        try (TableStream table = reading.stream(tableFile);
                RowSink sink = sink(titles, terminal)) {
            TableWork.run(
                    model, orFail(model.prepare(partials)), table, ReadingOptions.file(tableFile), sink, terminal);
        }
        model.notes(quantities.map(quantity -> quantity.partial().order()).max().getOrElse(0))
                .forEach(terminal::note);
        return SUCCESS;
    }

    private Seq<Quantity> quantities(Model model) {
        int[] inputs = choice.inputs(model);
        Seq<String> kinds =
                take == null && terms.length == 0 ? Vector.of("value", "gradient") : ChoiceOptions.names(take);
        return kinds.flatMap(kind -> Quantity.named(kind.toLowerCase(Locale.ROOT), model.inputNames(), inputs))
                .appendAll(Vector.of(terms).map(term -> Quantity.single(term(term, model), model.inputNames())));
    }

    private static Partial term(String text, Model model) {
        return Partial.of(ChoiceOptions.names(new String[] {text})
                .toJavaStream()
                .mapToInt(name -> input(name, model))
                .toArray());
    }

    /** A tensor or a range could mean a term for each input as well as one in all of them. */
    private static int input(String name, Model model) {
        int[] inputs = orFail(model.inputsNamed(Vector.of(name)).mapLeft(failure -> failure.at("--term")));
        Require.that(
                inputs.length == 1,
                "--term: %s names %s; list single ones, or choose them with --wrt for --take",
                Words.quote(name),
                Words.count(inputs.length, "input"));
        return inputs[0];
    }

    private RowSink sink(Seq<String> titles, Terminal terminal) throws IOException {
        if (summary) {
            return new RankingSink(titles, terminal.out());
        }
        return format == Format.CSV
                ? new CsvSink(titles, terminal.out())
                : new NpySink(titles.size(), terminal.bytes());
    }
}
