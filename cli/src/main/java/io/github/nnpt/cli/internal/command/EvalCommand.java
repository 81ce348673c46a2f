package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.option.ChoiceOptions;
import io.github.nnpt.cli.internal.option.ModelOptions;
import io.github.nnpt.cli.internal.option.ReadingOptions;
import io.github.nnpt.cli.internal.points.ColumnMatch;
import io.github.nnpt.cli.internal.points.CsvSink;
import io.github.nnpt.cli.internal.points.TableWork;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.CsvTable;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.PolynomialJson;
import io.github.nnpt.io.internal.json.JsonPeek;
import io.github.nnpt.io.internal.table.CsvOutput;
import io.github.nnpt.io.internal.table.TableStream;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "eval",
        description = {
            "Apply a polynomial or a network to each row of a table.",
            "Prints CSV: the names of the outputs, then a row of predictions for each row read."
        },
        footer = {
            "%nExamples:",
            "  nnpt eval results/proxy.json points.csv > predictions.csv",
            "  nnpt eval results/proxy.json points.csv --stderr",
            "  nnpt eval model.onnx points.csv"
        },
        modelTransformer = EvalCommand.Arguments.class)
public final class EvalCommand implements Action {
    /** The mixins of a model, less --wrt, and with a polynomial allowed in the model's place. */
    static final class Arguments implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec spec) {
            PositionalParamSpec model = spec.positionalParameters().stream()
                    .filter(parameter -> parameter.index().min() == 0)
                    .findFirst()
                    .orElseThrow();
            return spec.remove(spec.findOption("--wrt"))
                    .remove(model)
                    .addPositional(model.toBuilder()
                            .paramLabel("POLYNOMIAL.json|MODEL")
                            .description("A polynomial from born, fit or expand, or a network as expand reads it.")
                            .build());
        }
    }

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            index = "1",
            paramLabel = "TABLE",
            description =
                    "A row for each point, or - for standard input. Columns match the inputs by name, or else by position.")
    private Path tableFile = Path.of("");

    @Option(names = "--stderr", description = "For a polynomial: follow each output's column with its standard errors.")
    private boolean withErrors;

    @Mixin
    private final ModelOptions source = new ModelOptions();

    @Mixin
    private final ChoiceOptions choice = new ChoiceOptions();

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        Path file = Path.of(source.name());
        Seq<String> forModels = givenForModels();
        // A pipe can be read only once, so the options must tell what it holds.
        if (Files.isRegularFile(file) ? JsonPeek.isPolynomial(file) : forModels.isEmpty()) {
            Require.that(
                    forModels.isEmpty(),
                    "%s: %s is for a network, and this is a polynomial",
                    file,
                    forModels.mkString(" or "));
            apply(orFail(PolynomialJson.read(file)), terminal);
        } else {
            apply(choice.read(source), terminal);
        }
        return SUCCESS;
    }

    private Seq<String> givenForModels() {
        CommandSpec command = Objects.requireNonNull(spec);
        return Vector.ofAll(command.mixins().values())
                .filter(mixin ->
                        mixin.userObject() instanceof ModelOptions || mixin.userObject() instanceof ChoiceOptions)
                .flatMap(CommandSpec::options)
                .map(OptionSpec::longestName)
                .filter(command.commandLine().getParseResult()::hasMatchedOption);
    }

    private void apply(Model model, Terminal terminal) throws IOException {
        Require.that(
                !withErrors,
                "%s: a network has no standard errors; --stderr is for a polynomial from fit or born",
                source.name());
        Seq<String> outputs = model.outputNames();
        Seq<Partial> values = Vector.range(0, outputs.size()).map(Partial.of()::ofOutput);
        try (TableStream table = reading.stream(tableFile)) {
            TableWork.run(
                    model,
                    orFail(model.prepare(values)),
                    table,
                    ReadingOptions.file(tableFile),
                    new CsvSink(outputs, terminal.out()),
                    terminal);
        }
        model.notes(0).forEach(terminal::note);
    }

    private void apply(Polynomial polynomial, Terminal terminal) throws IOException {
        Require.that(
                !withErrors || polynomial.standardErrorsAt(polynomial.center()).isDefined(),
                "%s: this polynomial does not have a standard error for each term, as those from fit and born do; leave out --stderr",
                source.name());
        CsvTable whole = reading.readWhole(tableFile);
        ColumnMatch match = ColumnMatch.of(polynomial.inputNames(), whole, ReadingOptions.file(tableFile));
        CsvTable table = reading.complete(whole, match.columns());
        Seq<String> titles = polynomial
                .outputNames()
                .toVector()
                .flatMap(name -> withErrors ? Vector.of(name, "stderr(" + name + ")") : Vector.of(name));
        // All rows come first, so that a failure leaves no partial table. Each prediction takes its point's place.
        double[][] rows = orFail(table.points(match.columns()));
        for (int row = 0; row < rows.length; row++) {
            rows[row] = predict(polynomial, rows[row]);
            requireFinite(rows[row], titles, row);
        }
        table.notes().appendAll(match.note()).forEach(terminal::note);
        if (withErrors && !polynomial.hasCovariance()) {
            terminal.note(source.name() + " has no covariance of its terms, so each standard error is the largest that"
                    + " their errors allow, and may be far too large");
        }
        CsvOutput csv = new CsvOutput(terminal.out());
        for (String title : titles) {
            csv.text(title);
        }
        csv.endRow();
        for (double[] cells : rows) {
            for (double cell : cells) {
                csv.number(cell);
            }
            csv.endRow();
        }
    }

    private double[] predict(Polynomial polynomial, double[] point) {
        double[] values = polynomial.evaluate(point);
        if (!withErrors) {
            return values;
        }
        double[] errors = polynomial.standardErrorsAt(point).get();
        double[] cells = new double[2 * values.length];
        Arrays.setAll(cells, k -> (k % 2 == 0 ? values : errors)[k / 2]);
        return cells;
    }

    private void requireFinite(double[] cells, Seq<String> titles, int row) {
        for (int k = 0; k < cells.length; k++) {
            if (!Double.isFinite(cells[k])) {
                throw Require.refusal(
                        "%s: row %d under the header: the prediction of %s overflows double precision",
                        tableFile, row + 1, Words.quote(titles.get(k)));
            }
        }
    }
}
