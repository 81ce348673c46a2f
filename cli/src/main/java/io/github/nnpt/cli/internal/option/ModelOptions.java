package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.Models;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The MODEL parameter and its {@code --activation} option, as a mixin. */
public final class ModelOptions {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "A network: ONNX, PyTorch, Keras, safetensors, .npz or nnpt's JSON.")
    private Path path = Path.of("");

    @Option(
            names = "--activation",
            paramLabel = "NAME",
            description = "For a file of weights: the activation between the layers, such as tanh, gelu, leaky-relu:0.2"
                    + " or sin:30, or several with commas between them.")
    private @Nullable String activations;

    /** The file's name, for messages. */
    public String name() {
        return path.toString();
    }

    /** With the named outputs, or all if there are none. */
    public Model read(Seq<String> outputs) {
        return orFail(tryToRead(outputs));
    }

    Either<Failure, Model> tryToRead(Seq<String> outputs) {
        Seq<Activation> between = activations == null
                ? Vector.empty()
                : Vector.of(activations.split(",", -1)).map(ModelOptions::activation);
        return Models.read(path, between, outputs);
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
        return orFail(Models.activation(name).mapLeft(failure -> failure.at("--activation")));
    }
}
