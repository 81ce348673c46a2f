package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.Models;
import io.vavr.collection.Vector;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The MODEL parameter and its {@code --activation} option, as a mixin. */
public final class ModelOptions {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A network: ONNX, safetensors or nnpt's JSON.")
    private Path path = Path.of("");

    @Option(
            names = "--activation",
            paramLabel = "NAME",
            description = "For safetensors: the activation between the layers, such as tanh or gelu,"
                    + " or several with commas between them.")
    private @Nullable String activations;

    /** The file's name, for messages. */
    public String name() {
        return path.toString();
    }

    public Model read() {
        return orFail(
                activations == null
                        ? Models.read(path)
                        : Models.read(
                                path, Vector.of(activations.split(",", -1)).map(ModelOptions::activation)));
    }

    /** The chain of dense layers. Jets go first, to the order at which any kink shows, since they can name its node. */
    public static Mlp smoothNetwork(Model model, double[] point, int order) {
        Mlp network = orFail(model.network());
        orFail(model.expand(point, Math.min(order, 2)));
        return network;
    }

    private static Activation activation(String name) {
        return Activation.named(name.strip().toLowerCase(Locale.ROOT))
                .getOrElseThrow(() -> Require.refusal(
                        "--activation: unknown activation %s; choose from %s",
                        Words.quote(name), Activation.builtIn().mkString(", ")));
    }
}
