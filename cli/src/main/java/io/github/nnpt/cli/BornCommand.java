package io.github.nnpt.cli;

import io.github.nnpt.ad.Failure;
import picocli.CommandLine.Command;

@Command(
        name = "born",
        description = "Learn the Born series of the scattering length from samples.",
        footer = {"%nExample:", "  nnpt born --out results"})
final class BornCommand implements Action {
    @Override
    public int run(Terminal terminal) {
        throw new CommandFailure(Failure.runFailed("the command 'born' is not written yet"));
    }
}
