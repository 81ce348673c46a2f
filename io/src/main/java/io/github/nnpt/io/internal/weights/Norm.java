package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Map;

/**
 * Batch normalisation as at inference, or layer normalisation.
 *
 * @param statistics the running mean and variance, or nothing for layer normalisation
 */
public record Norm(
        String name, int inputs, Option<Weight> scale, Option<Weight> shift, Seq<Weight> statistics, double epsilon)
        implements Link.Weighted {
    /** PyTorch's default, which a file of weights does not store. */
    static final double USUAL_EPSILON = 1e-5;

    @Override
    public int outputs() {
        return inputs;
    }

    @Override
    public OnnxTensor apply(Tracer tracer, OnnxTensor x) {
        Seq<OnnxTensor> operands = Vector.of(x, parameter(scale, 1), parameter(shift, 0))
                .appendAll(
                        statistics.map(statistic -> statistic.perOutput(inputs).tensor()));
        return tracer.apply(
                statistics.isEmpty() ? "LayerNormalization" : "BatchNormalization",
                Map.of("epsilon", epsilon),
                operands.toJavaArray(OnnxTensor[]::new));
    }

    private OnnxTensor parameter(Option<Weight> given, double otherwise) {
        return given.map(weight -> weight.perOutput(inputs).tensor()).getOrElse(OnnxTensor.scalar(otherwise));
    }

    @Override
    public String describe() {
        return (statistics.isEmpty() ? "layer" : "batch") + " normalisation " + Words.quote(name) + " (epsilon "
                + epsilon + ")";
    }

    public Norm withEpsilon(double other) {
        return new Norm(name, inputs, scale, shift, statistics, other);
    }
}
