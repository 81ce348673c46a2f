package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.option.ReadingOptions;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.CsvTable;
import io.github.nnpt.io.PolynomialJson;
import io.github.nnpt.io.internal.table.CsvOutput;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "eval",
        description = {
            "Apply a polynomial to each row of a table.",
            "Prints CSV: the names of the outputs, then a row of predictions for each row read."
        },
        footer = {"%nExample:", "  nnpt eval results/proxy.json points.csv > predictions.csv"})
public final class EvalCommand implements Action {
    @Parameters(index = "0", paramLabel = "POLYNOMIAL.json", description = "A polynomial from born, fit or expand.")
    private Path polynomialFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "TABLE",
            description = "A table with a column for each input, matched by name. Other columns are ignored.")
    private Path dataFile = Path.of("");

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Override
    public int run(Terminal terminal) throws IOException {
        Polynomial polynomial = orFail(PolynomialJson.read(polynomialFile));
        CsvTable table = reading.read(dataFile, Option.some(polynomial.inputNames()));
        // All rows come first, so that a failure leaves no partial table. Each prediction takes its point's place.
        double[][] rows = orFail(table.points(polynomial.inputNames()));
        for (int row = 0; row < rows.length; row++) {
            rows[row] = predict(polynomial, rows[row], row);
        }
        table.notes().forEach(terminal::note);
        CsvOutput csv = new CsvOutput(terminal.out());
        for (String name : polynomial.outputNames()) {
            csv.text(name);
        }
        csv.endRow();
        for (double[] predictions : rows) {
            for (double prediction : predictions) {
                csv.number(prediction);
            }
            csv.endRow();
        }
        return SUCCESS;
    }

    private double[] predict(Polynomial polynomial, double[] point, int row) {
        double[] values = polynomial.evaluate(point);
        for (int n = 0; n < values.length; n++) {
            if (!Double.isFinite(values[n])) {
                throw Require.refusal(
                        "%s: row %d under the header: the prediction of %s overflows double precision",
                        dataFile, row + 1, Words.quote(polynomial.outputNames().get(n)));
            }
        }
        return values;
    }
}
