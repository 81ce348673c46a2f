package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.cli.internal.listing.ExpansionFormat;
import io.github.nnpt.cli.internal.option.ChoiceOptions;
import io.github.nnpt.cli.internal.option.ModelOptions;
import io.github.nnpt.cli.internal.option.PointOption;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.graphs.Diagrams;
import io.github.nnpt.graphs.Expansion;
import io.github.nnpt.graphs.Share;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.internal.json.PolynomialWriter;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "expand",
        description = "Print every partial derivative of a network at a point.",
        footer = {
            "%nExamples:",
            "  nnpt expand model.onnx --at=-0.5,1 --order 3",
            "  nnpt expand weights.safetensors --activation tanh --format json > taylor.json",
            "  nnpt expand model.onnx --at=0.001 --order 6 --precise --format csv",
            "  nnpt expand model.onnx --order 4 --tolerance 1e-6",
            "  nnpt expand network.json --order 3 --by-diagram"
        })
public final class ExpandCommand implements Action {
    enum Method {
        JETS,
        DIAGRAMS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Mixin
    private final ModelOptions source = new ModelOptions();

    @Mixin
    private final ChoiceOptions choice = new ChoiceOptions();

    @Mixin
    private final PointOption at = new PointOption();

    @Mixin
    private final ReachOption reach = new ReachOption();

    @Option(names = "--order", paramLabel = "N", description = "The highest order of derivative. Default: 2.")
    private int order = 2;

    @Option(
            names = "--method",
            paramLabel = "jets|diagrams",
            description = "Jets, the default, take any network; diagrams take a chain of dense layers.")
    private @Nullable Method method;

    @Option(names = "--by-diagram", description = "Give the share of each diagram in each derivative.")
    private boolean byDiagram;

    @Option(
            names = "--precise",
            description = "Compute in as many digits as it takes to have the last place of every double right. Slow.")
    private boolean precise;

    @Option(
            names = "--format",
            paramLabel = "table|json|csv",
            description = "JSON and CSV have every digit. Default: table.")
    private ExpansionFormat format = ExpansionFormat.TABLE;

    @Override
    public int run(Terminal terminal) throws IOException {
        Require.that(order >= 0, "--order must not be negative, but is %d", order);
        Require.that(!byDiagram || method != Method.JETS, "--by-diagram needs diagrams; leave out --method jets");
        Require.that(
                !precise || (!byDiagram && method != Method.DIAGRAMS),
                "--precise runs on jets, and does not go with diagrams");
        Model whole = choice.read(source);
        double[] wholePoint = at.point(whole.inputNames(), source.name(), terminal::note);
        ChoiceOptions.Focus focus = choice.focus(whole, wholePoint);
        Model model = focus.model();
        double[] point = focus.point();
        if (byDiagram) {
            Expansion expansion = diagrams(model, point);
            Polynomial total = finished(model, expansion.total());
            Seq<Share> shares = source.on(model, expansion::shares)
                    .toVector()
                    .map(share -> new Share(share.forest(), finished(model, share.polynomial())));
            model.notes(order).forEach(terminal::note);
            format.print(terminal.out(), total, shares, reach.measure(model, total, format, terminal));
        } else {
            Polynomial total = finished(
                    model,
                    precise
                            ? orFail(whole.expandPreciselyIn(wholePoint, order, choice.inputs(whole)))
                            : fast(model, point));
            model.notes(order).forEach(terminal::note);
            format.print(terminal.out(), total, reach.measure(model, total, format, terminal));
        }
        return SUCCESS;
    }

    private Polynomial fast(Model model, double[] point) {
        return method == Method.DIAGRAMS ? diagrams(model, point).total() : orFail(model.expand(point, order));
    }

    private Expansion diagrams(Model model, double[] point) {
        Mlp network = ModelOptions.smoothNetwork(model, point, order);
        return source.on(model, () -> Diagrams.expand(network, point, order));
    }

    /** Under the model's names, and checked before anything is printed. */
    private Polynomial finished(Model model, Polynomial polynomial) {
        return source.on(model, () -> {
            Polynomial named = polynomial.withNames(model.inputNames(), model.outputNames());
            PolynomialWriter.requireFinite(named);
            return named;
        });
    }
}
