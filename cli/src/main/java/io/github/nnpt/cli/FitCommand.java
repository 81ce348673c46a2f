package io.github.nnpt.cli;

import io.github.nnpt.ad.Failure;
import picocli.CommandLine.Command;

@Command(
        name = "fit",
        description = "Learn the Taylor polynomial of a column of a CSV file.",
        footer = {"%nExample:", "  nnpt fit data.csv --target y --order 2"})
final class FitCommand implements Action {
    @Override
    public int run(Terminal terminal) {
        throw new CommandFailure(Failure.runFailed("the command 'fit' is not written yet"));
    }
}
