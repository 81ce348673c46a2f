package io.github.nnpt.io.internal.weights;

import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.function.BiFunction;

/** One step of a chain of layers. */
public sealed interface Link permits Link.Weighted, Link.Stored, Link.Gap {
    /** A layer with parameters, and so with widths. */
    sealed interface Weighted extends Link permits Linear, Norm {
        String name();

        int inputs();

        int outputs();

        OnnxTensor apply(Tracer tracer, OnnxTensor x);

        String describe();
    }

    /** An activation that the file stores, under the name that it has there. */
    record Stored(String name, BiFunction<Tracer, OnnxTensor, OnnxTensor> body) implements Link {}

    /** Where the file shows that an activation stands, but not which. */
    record Gap() implements Link {}
}
