package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.vavr.control.Option;
import java.util.Arrays;

/** A dense layer. Its weights have a row for each output. */
public record Linear(String name, Weight weight, Option<Weight> bias) implements Link.Weighted {
    @Override
    public int inputs() {
        return weight.shape().get(1);
    }

    @Override
    public int outputs() {
        return weight.shape().get(0);
    }

    @Override
    public OnnxTensor apply(Tracer tracer, OnnxTensor x) {
        OnnxTensor product = tracer.linear(x, weight.tensor());
        return bias.map(b -> tracer.apply("Add", product, b.perOutput(outputs()).tensor()))
                .getOrElse(product);
    }

    @Override
    public String describe() {
        return "linear " + Words.quote(name) + " (" + inputs() + " to " + outputs() + ")";
    }

    Linear transposed() {
        return new Linear(name, weight.transposed(), bias);
    }

    Layer toLayer(Activation activation, Cost.Meter budget) {
        double[] flat = weight.numbers();
        // The rows, and the layer's own copy.
        budget.spendDoubles(2.0 * flat.length + 8.0 * outputs());
        double[][] rows = new double[outputs()][];
        Arrays.setAll(rows, n -> Arrays.copyOfRange(flat, n * inputs(), (n + 1) * inputs()));
        return Layer.of(
                rows, bias.map(b -> b.perOutput(outputs()).numbers()).getOrElse(new double[outputs()]), activation);
    }
}
