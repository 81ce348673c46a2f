package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.io.Model;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The offsets and scales of a model's inputs and outputs, as a mixin. */
public final class ScalingOptions {
    @Option(
            names = "--input-offset",
            paramLabel = "X",
            description =
                    "The model is given (x - offset)/scale. X is one number for all, one for each with commas between them, or name=number pairs. Default: 0.")
    private @Nullable String inputOffset;

    @Option(names = "--input-scale", paramLabel = "X", description = "See --input-offset. Default: 1.")
    private @Nullable String inputScale;

    @Option(
            names = "--output-offset",
            paramLabel = "X",
            description = "Each output y becomes y*scale + offset. Default: 0.")
    private @Nullable String outputOffset;

    @Option(names = "--output-scale", paramLabel = "X", description = "See --output-offset. Default: 1.")
    private @Nullable String outputScale;

    /** The scaled model with the chosen outputs. The numbers are those of all outputs where they fit, or else of the chosen. */
    Model read(ModelOptions source, Seq<String> outputs) {
        Model model = outputs.isEmpty() || (outputOffset == null && outputScale == null)
                ? withOutputScaling(source.read(outputs))
                : chosenOf(source, outputs);
        Seq<String> inputs = model.inputNames();
        return inputOffset == null && inputScale == null
                ? model
                : orFail(model.withInputScaling(
                        numbers("--input-offset", inputOffset, inputs, "input", 0),
                        numbers("--input-scale", inputScale, inputs, "input", 1)));
    }

    private Model chosenOf(ModelOptions source, Seq<String> outputs) {
        Either<Failure, Model> whole = source.tryToRead(Vector.empty());
        if (whole.isLeft()) {
            return withOutputScaling(source.read(outputs));
        }
        Model chosen = orFail(whole.get().withOutputs(outputs));
        int count = chosen.outputNames().size();
        boolean ofChosen = count > 1
                && count != whole.get().outputNames().size()
                && Stream.of(outputOffset, outputScale)
                        .anyMatch(text -> text != null && new NamedNumbers("", text).isListOf(count));
        return ofChosen
                ? withOutputScaling(chosen)
                : orFail(withOutputScaling(whole.get()).withOutputs(outputs));
    }

    private Model withOutputScaling(Model model) {
        Seq<String> outputs = model.outputNames();
        return outputOffset == null && outputScale == null
                ? model
                : orFail(model.withOutputScaling(
                        numbers("--output-offset", outputOffset, outputs, "output", 0),
                        numbers("--output-scale", outputScale, outputs, "output", 1)));
    }

    private static double[] numbers(
            String option, @Nullable String text, Seq<String> names, String role, int otherwise) {
        return new NamedNumbers(option, text == null ? String.valueOf(otherwise) : text)
                .orOneForAll(names, otherwise, role, "the model");
    }
}
