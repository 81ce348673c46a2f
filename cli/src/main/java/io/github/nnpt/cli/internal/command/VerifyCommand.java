package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.cli.internal.option.ChoiceOptions;
import io.github.nnpt.cli.internal.option.ModelOptions;
import io.github.nnpt.cli.internal.option.PointOption;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.io.Model;
import io.github.nnpt.verify.CrossValidation;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.Writer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = {
            "Count the digits that expand has right, against a run in as many digits as it takes.",
            "On a chain of dense layers, also check diagrams, jets and Commons Math against each other.",
            "Exits with 0 if all is well, 1 if it is not, and 2 for bad input."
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
        double[] point = at.point(whole.inputNames(), source.name(), terminal::note);
        ChoiceOptions.Focus focus = choice.focus(whole, point);
        Model model = focus.model();
        Either<Failure, CrossValidation> chain = model.network().map(unused -> crossValidation(focus));
        Polynomial fast = orFail(model.expand(focus.point(), order));
        Either<Failure, DigitsCheck> check = DigitsCheck.of(whole, point, choice.inputs(whole), fast, chain.isRight());
        if (chain.isLeft()) {
            orFail(check);
        }
        model.notes(order).forEach(terminal::note);
        Writer out = terminal.out();
        out.write(check.<String>fold(
                failure -> "The precise mode is left out: " + failure.message() + ".\n\n", DigitsCheck::text));
        int status = chain.isRight() ? print(chain.get(), terminal) : SUCCESS;
        for (DigitsCheck digits : check) {
            boolean excused = !digits.passes() && chain.exists(digits::isExcusedBy);
            if (chain.isLeft() || !digits.passes()) {
                out.write(digits.verdict(excused));
            }
            status = digits.passes() || excused ? status : FAILED;
        }
        return status;
    }

    private CrossValidation crossValidation(ChoiceOptions.Focus focus) {
        Mlp network = ModelOptions.smoothNetwork(focus.model(), focus.point(), order);
        return source.on(focus.model(), () -> CrossValidation.of(network, focus.point(), order));
    }

    static int print(CrossValidation report, Terminal terminal) throws IOException {
        terminal.out().write(report + "\n");
        return report.agrees() ? SUCCESS : FAILED;
    }
}
