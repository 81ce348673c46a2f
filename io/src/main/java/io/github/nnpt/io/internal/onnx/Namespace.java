package io.github.nnpt.io.internal.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.TensorReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tensors that a graph can see by name: its own, and those of the graphs around it. */
final class Namespace {
    private final Map<String, Supplier<OnnxTensor>> tensors = new HashMap<>();
    private final Set<String> omitted = new HashSet<>();
    private final @Nullable Namespace outer;

    Namespace(@Nullable Namespace outer) {
        this.outer = outer;
    }

    boolean defines(String name) {
        return tensors.containsKey(name);
    }

    /** The empty name stands for an output that nobody wants. */
    void define(String name, Supplier<OnnxTensor> tensor) {
        if (!name.isEmpty() && tensors.put(name, tensor) != null) {
            throw Require.refusal("%s is defined twice", Words.quote(name));
        }
    }

    /** Decodes a graph's weights now. Those that are not numbers, such as labels, are refused only if used. */
    void defineInitializers(GraphProto graph, TensorReader reader) {
        Require.that(graph.getSparseInitializerCount() == 0, "sparse weights are not supported");
        for (TensorProto proto : graph.getInitializerList()) {
            if (TensorReader.isSupported(proto.getDataType())) {
                OnnxTensor tensor = reader.read(proto);
                define(proto.getName(), () -> tensor);
            } else {
                define(proto.getName(), () -> reader.read(proto));
            }
        }
    }

    /** An input of a function that its caller leaves out. */
    void omit(String name) {
        omitted.add(name);
    }

    /** The tensor, or none for an optional input that is left out. */
    Optional<OnnxTensor> find(String name) {
        return name.isEmpty() || isOmitted(name) ? Optional.empty() : Optional.of(get(name));
    }

    private boolean isOmitted(String name) {
        return !defines(name) && (omitted.contains(name) || (outer != null && outer.isOmitted(name)));
    }

    OnnxTensor get(String name) {
        Supplier<OnnxTensor> tensor = tensors.get(name);
        if (tensor != null) {
            return tensor.get();
        }
        if (outer == null) {
            throw Require.refusal("%s is used, but no input, weight or node gives it", Words.quote(name));
        }
        return outer.get(name);
    }
}
