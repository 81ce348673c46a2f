package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tensors of one {@code torch.nn.Linear}. */
record Linear(String name, StoredTensor weight, Option<StoredTensor> bias) {
    /** Pairs weights with biases, and refuses any tensor that would be left over. */
    static Seq<Linear> allOf(Seq<StoredTensor> tensors) {
        Map<String, StoredTensor> byName = new LinkedHashMap<>();
        tensors.forEach(tensor -> byName.put(tensor.name(), tensor));
        List<Linear> layers = new ArrayList<>();
        for (StoredTensor tensor : tensors) {
            String key = tensor.name();
            if ((key.equals("weight") || key.endsWith(".weight"))
                    && tensor.shape().size() == 2) {
                String prefix = key.substring(0, key.length() - "weight".length());
                byName.remove(key);
                layers.add(
                        new Linear(prefix.replaceFirst("\\.$", ""), tensor, Option.of(byName.remove(prefix + "bias"))));
            }
        }
        Require.that(
                byName.isEmpty(),
                "these tensors are not the weight or bias of a linear layer: %s; export such a model to ONNX",
                Words.quote(Vector.ofAll(byName.keySet())));
        Require.that(!layers.isEmpty(), "the file holds no tensors");
        return Vector.ofAll(layers);
    }

    int inputs() {
        return weight.shape().get(1);
    }

    int outputs() {
        return weight.shape().get(0);
    }

    Layer toLayer(Activation activation, ByteBuffer data, Cost.Meter budget) {
        double[] flat = weight.decode(data, budget);
        double[][] rows = new double[outputs()][];
        Arrays.setAll(rows, n -> Arrays.copyOfRange(flat, n * inputs(), (n + 1) * inputs()));
        if (bias.isEmpty()) {
            return Layer.of(rows, activation);
        }
        Require.that(
                bias.get().shape().equals(Vector.of(outputs())),
                "tensor %s has the shape %s, but its layer has %s",
                Words.quote(bias.get().name()),
                bias.get().shape().mkString("[", ", ", "]"),
                Words.count(outputs(), "output"));
        return Layer.of(rows, bias.get().decode(data, budget), activation);
    }
}
