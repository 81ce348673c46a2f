package io.github.nnpt.cli.internal.command;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.cli.internal.option.ChoiceOptions;
import io.github.nnpt.cli.internal.option.ModelOptions;
import io.github.nnpt.cli.internal.option.PointOption;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.Model;
import io.github.nnpt.verify.CrossValidation;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = {
            "Check diagrams, jets and Commons Math against each other on a chain of dense layers.",
            "Exits with 0 if they agree, 1 if they do not, and 2 for bad input."
        },
        footer = {"%nExample:", "  nnpt verify network.json --at=-0.5,1 --order 4"})
public final class VerifyCommand implements Action {
    @Mixin
    private final ModelOptions source = new ModelOptions();

    @Mixin
    private final ChoiceOptions choice = new ChoiceOptions();

    @Mixin
    private final PointOption at = new PointOption();

    @Option(names = "--order", paramLabel = "N", description = "The highest order to compare. Default: 3.")
    private int order = 3;

    @Override
    public int run(Terminal terminal) throws IOException {
        Require.that(order >= 0, "--order must not be negative, but is %d", order);
        Model whole = choice.read(source);
        ChoiceOptions.Focus focus = choice.focus(whole, at.point(whole.inputNames(), source.name(), terminal::note));
        Model model = focus.model();
        double[] point = focus.point();
        Mlp network = ModelOptions.smoothNetwork(model, point, order);
        CrossValidation report = source.on(model, () -> CrossValidation.of(network, point, order));
        model.notes(order).forEach(terminal::note);
        return print(report, terminal);
    }

    static int print(CrossValidation report, Terminal terminal) throws IOException {
        terminal.out().write(report + "\n");
        return report.agrees() ? SUCCESS : FAILED;
    }
}
