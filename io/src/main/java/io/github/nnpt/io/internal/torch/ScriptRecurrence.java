package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Map;

/** PyTorch's recurrent layers in one direction, as ONNX's, which keep their gates in another order. */
enum ScriptRecurrence {
    LSTM(0, 3, 1, 2),
    GRU(1, 0, 2);

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final long[] gates;

    ScriptRecurrence(long... gates) {
        this.gates = gates;
    }

    /** The outputs of the last layer, and the final states of all. Each layer has two matrices, and two biases or none. */
    Seq<OnnxTensor> apply(
            Tracer tracer, OnnxTensor input, Seq<OnnxTensor> states, Seq<OnnxTensor> weights, boolean biased) {
        int each = biased ? 4 : 2;
        Require.that(
                !weights.isEmpty()
                        && weights.size() % each == 0
                        && states.size() == (this == LSTM ? 2 : 1)
                        && input.rank() == 3
                        && states.forAll(
                                state -> state.rank() == 3 && state.shape().dim(0) == weights.size() / each),
                "its weights and states do not fit each other");
        OnnxTensor x = input;
        Seq<Seq<OnnxTensor>> finals = Vector.empty();
        for (Seq<OnnxTensor> layer : weights.grouped(each)) {
            OnnxTensor index = OnnxTensor.integers(finals.size());
            Seq<OnnxTensor> ordered = layer.map(weight -> reordered(tracer, weight));
            Option<OnnxTensor> bias = Option.when(
                    biased, () -> tracer.apply("Concat", Map.of("axis", 1), ordered.get(2), ordered.get(3)));
            Seq<OnnxTensor> results = tracer.applyAll(
                    name(),
                    Map.of("linear_before_reset", 1),
                    Vector.of(
                                    Option.some(x),
                                    Option.some(ordered.get(0)),
                                    Option.some(ordered.get(1)),
                                    bias,
                                    Option.<OnnxTensor>none())
                            .appendAll(states.map(state -> Option.some(tracer.apply("Gather", state, index)))));
            x = tracer.apply("Squeeze", results.head(), OnnxTensor.integers(1));
            finals = finals.append(results.tail());
        }
        Seq<Seq<OnnxTensor>> byLayer = finals;
        return Vector.range(0, states.size())
                .map(k -> tracer.apply(
                        "Concat",
                        Map.of("axis", 0),
                        byLayer.map(layer -> layer.get(k)).toJavaArray(OnnxTensor[]::new)))
                .prepend(x);
    }

    private OnnxTensor reordered(Tracer tracer, OnnxTensor weight) {
        OnnxTensor byGate = weight.reshape(Dims.of(gates.length, weight.size() / gates.length));
        return tracer.apply("Gather", byGate, OnnxTensor.integers(gates))
                .reshape(Dims.of(1).followedBy(weight.shape()));
    }
}
