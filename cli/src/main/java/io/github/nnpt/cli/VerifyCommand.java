package io.github.nnpt.cli;

import io.github.nnpt.ad.Failure;
import picocli.CommandLine.Command;

@Command(
        name = "verify",
        description = "Check diagrams, jets and Commons Math against each other.",
        footer = {"%nExample:", "  nnpt verify network.json --order 3"})
final class VerifyCommand implements Action {
    @Override
    public int run(Terminal terminal) {
        throw new CommandFailure(Failure.runFailed("the command 'verify' is not written yet"));
    }
}
