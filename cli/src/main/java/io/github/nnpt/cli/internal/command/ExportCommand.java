package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.PolynomialJson;
import io.github.nnpt.io.internal.export.ExportFormat;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Print a polynomial as a table, a formula, or code that needs no library.",
        footer = {
            "%nExamples:",
            "  nnpt export results/proxy.json --to latex",
            "  nnpt export taylor.json --to c > taylor.c"
        })
public final class ExportCommand implements Action {
    @Parameters(index = "0", paramLabel = "POLYNOMIAL.json", description = "A polynomial from born, fit or expand.")
    private Path file = Path.of("");

    @Option(
            names = "--to",
            required = true,
            paramLabel = "csv|latex|python|c",
            description = "LaTeX rounds to the errors; the others have every digit.")
    private ExportFormat format = ExportFormat.CSV;

    @Override
    public int run(Terminal terminal) throws IOException {
        Polynomial polynomial = orFail(PolynomialJson.read(file));
        format.content(polynomial).writeTo(terminal.out());
        if (polynomial.hasStandardErrors() && (format == ExportFormat.PYTHON || format == ExportFormat.C)) {
            terminal.note("the code gives values without their standard errors; nnpt eval --stderr gives both");
        }
        return SUCCESS;
    }
}
