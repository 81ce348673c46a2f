package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.Models;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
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

    /** With the named outputs, or all if there are none. */
    public Model read(Seq<String> outputs) {
        Seq<Activation> between = activations == null
                ? Vector.empty()
                : Vector.of(activations.split(",", -1)).map(ModelOptions::activation);
        return orFail(Models.read(path, between, outputs));
    }

    /** Runs work on the model's network. A refusal names the file, and for its size the way out. */
    public <T> T on(Model model, Supplier<T> work) {
        return orFail(Places.catching(
                name(), () -> Oversize.explaining(model.inputNames().size(), model.fixedBatch(), work)));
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
