package io.github.nnpt.cli;

import io.github.nnpt.ad.Failure;
import picocli.CommandLine.Command;

@Command(
        name = "diagrams",
        description = "List or draw the diagrams of an order.",
        footer = {"%nExample:", "  nnpt diagrams --order 3 --format svg"})
final class DiagramsCommand implements Action {
    @Override
    public int run(Terminal terminal) {
        throw new CommandFailure(Failure.runFailed("the command 'diagrams' is not written yet"));
    }
}
