package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.model.DenseModel;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.program.ConstantMatrix;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Tape;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** The offsets and scales around a model, which become steps of its program, so that every evaluation has them. */
public final class ScaledModels {
    private ScaledModels() {}

    /** The content that is given (x − offset)/scale. */
    public static ModelContent ofInputs(ModelContent content, double[] offsets, double[] scales) {
        require(offsets, scales, content.inputNames(), "input");
        return graphOf(content)
                .<ModelContent>map(graph -> graph.with(graph.program()
                        .withInputs(
                                "the scaling of the inputs",
                                (k, x) -> x.minus(Expr.of(offsets[k])).dividedBy(Expr.of(scales[k])))))
                .getOrElse(() -> withLayers(
                        content,
                        layers -> layers.prepend(diagonal(
                                        Arrays.stream(scales)
                                                .map(scale -> 1 / scale)
                                                .toArray(),
                                        new double[scales.length]))
                                .prepend(diagonal(
                                        Arrays.stream(scales).map(scale -> 1).toArray(),
                                        Arrays.stream(offsets)
                                                .map(offset -> -offset)
                                                .toArray()))));
    }

    /** The content that gives y·scale + offset. */
    public static ModelContent ofOutputs(ModelContent content, double[] offsets, double[] scales) {
        require(offsets, scales, content.outputNames(), "output");
        return graphOf(content)
                .<ModelContent>map(graph -> graph.with(graph.program()
                        .withResults(
                                "the scaling of the outputs",
                                (k, y) -> y.times(scales[k]).plus(offsets[k]))))
                .getOrElse(() -> withLayers(content, layers -> layers.append(diagonal(scales, offsets))));
    }

    private static void require(double[] offsets, double[] scales, Seq<String> names, String role) {
        Require.that(
                offsets.length == names.size() && scales.length == names.size(),
                "%d offsets and %d scales do not fit %s",
                offsets.length,
                scales.length,
                Words.count(names.size(), role));
        names.forEachWithIndex((name, k) -> {
            Require.that(Double.isFinite(offsets[k]), "the offset of %s %s is %s", role, Words.quote(name), offsets[k]);
            Require.that(
                    Double.isFinite(scales[k]) && scales[k] != 0,
                    "the scale of %s %s is %s, but must be finite and not 0",
                    role,
                    Words.quote(name),
                    scales[k]);
        });
    }

    /** None if an activation is a function of a user's own, which only a network can hold. */
    public static Option<OnnxModel> graphOf(ModelContent content) {
        if (content instanceof OnnxModel graph) {
            return Option.some(graph);
        }
        Seq<Layer> layers = content.network().layers();
        Map<Activation, Option<Nonlinearity>> known = new HashMap<>();
        layers.flatMap(Layer::activations).forEach(activation -> known.computeIfAbsent(activation, Nonlinearity::of));
        if (known.containsValue(Option.none())) {
            return Option.none();
        }
        Tape tape = new Tape(new Cost.Meter("scaling the model"));
        Expr[] y = new Expr[content.inputNames().size()];
        Arrays.setAll(y, k -> tape.input());
        for (int l = 0; l < layers.size(); l++) {
            Layer layer = layers.get(l);
            double[] bias = layer.bias();
            tape.enter("layer " + l);
            Expr[] z = ConstantMatrix.exact(layer.weights()).times(y);
            y = new Expr[z.length];
            Arrays.setAll(
                    y,
                    n -> Objects.requireNonNull(known.get(layer.activations().get(n)))
                            .get()
                            .function()
                            .apply(z[n].plus(bias[n])));
        }
        return Option.some(new OnnxModel(
                tape.finish(List.of(y)), content.inputNames(), content.outputNames(), content.notes(), 1));
    }

    private static ModelContent withLayers(ModelContent content, UnaryOperator<Seq<Layer>> change) {
        Mlp network = Mlp.of(change.apply(content.network().layers()));
        return new DenseModel(network, content.inputNames(), content.outputNames(), content.notes());
    }

    private static Layer diagonal(double[] factors, double[] bias) {
        Cost.of(0, 2.0 * factors.length * factors.length).require("scaling the model");
        double[][] weights = new double[factors.length][factors.length];
        for (int k = 0; k < factors.length; k++) {
            weights[k][k] = factors[k];
        }
        return Layer.of(weights, bias, Activation.IDENTITY);
    }
}
