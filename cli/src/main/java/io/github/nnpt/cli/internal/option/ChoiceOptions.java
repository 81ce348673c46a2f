package io.github.nnpt.cli.internal.option;

import static io.github.nnpt.cli.internal.terminal.CommandFailure.orFail;

import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.io.Model;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose among a model's inputs and outputs, as a mixin. */
public final class ChoiceOptions {
    @Option(
            names = "--wrt",
            paramLabel = "a,b,...",
            description =
                    "The inputs to differentiate by: names, ranges such as x[0:3], or whole tensors. Default: all.")
    private String @Nullable [] wrt;

    @Option(
            names = "--outputs",
            paramLabel = "a,b,...",
            description = "The outputs: names, ranges or whole tensors. Default: all.")
    private String @Nullable [] outputs;

    @Mixin
    private final ScalingOptions scaling = new ScalingOptions();

    /** A model of the chosen inputs alone, and their coordinates. */
    // Never compared, and handed to one command.
    @SuppressWarnings("ArrayRecordComponent")
    public record Focus(Model model, double[] point) {}

    /** The model with the chosen outputs and all its inputs, in the user's units. */
    public Model read(ModelOptions source) {
        return scaling.read(source, names(outputs));
    }

    /** The positions of the chosen inputs. */
    public int[] inputs(Model model) {
        return wrt == null
                ? IntStream.range(0, model.inputNames().size()).toArray()
                : orFail(model.inputsNamed(names(wrt)).mapLeft(failure -> failure.at("--wrt")));
    }

    /** Holds the other inputs at the point. */
    public Focus focus(Model model, double[] point) {
        if (wrt == null) {
            return new Focus(model, point);
        }
        int[] inputs = inputs(model);
        return new Focus(orFail(model.restrict(point, inputs)), Matrices.picked(point, inputs));
    }

    /** The names in options that may be repeated, each a list with commas. */
    public static Seq<String> names(String @Nullable [] lists) {
        return lists == null
                ? Vector.empty()
                : Vector.of(lists)
                        .flatMap(list -> Vector.of(list.split(",", -1)))
                        .map(String::strip);
    }
}
