package io.github.nnpt.cli;

import io.github.nnpt.ad.Failure;
import picocli.CommandLine.Command;

@Command(
        name = "expand",
        description = "Print every partial derivative of a network.",
        footer = {"%nExample:", "  nnpt expand model.onnx"})
final class ExpandCommand implements Action {
    @Override
    public int run(Terminal terminal) {
        throw new CommandFailure(Failure.runFailed("the command 'expand' is not written yet"));
    }
}
