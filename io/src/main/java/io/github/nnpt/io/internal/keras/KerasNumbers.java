package io.github.nnpt.io.internal.keras;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The numbers in a configuration. */
final class KerasNumbers {
    private KerasNumbers() {}

    /** The elements of a tuple, which Keras may wrap in an object. */
    static JsonNode untupled(JsonNode node) {
        return node.has("items")
                ? node.path("items")
                : node.at("/config/value").isArray() ? node.at("/config/value") : node;
    }

    /** A number, a list, or an array in one of the forms in which Keras writes it. */
    static OnnxTensor tensor(JsonNode node) {
        Seq<JsonNode> level =
                Vector.of(untupled(node.at("/config/value").isNumber() ? node.at("/config/value") : node));
        Dims shape = Dims.SCALAR;
        while (!level.isEmpty() && level.forAll(JsonNode::isArray)) {
            shape = shape.followedBy(Dims.of(level.head().size()));
            level = level.flatMap(list -> list);
        }
        Require.that(
                level.size() == shape.size() && level.forAll(JsonNode::isNumber),
                "its configuration has %s where numbers belong",
                Words.quote(node.toString()));
        return OnnxTensor.constant(
                Kind.REAL,
                shape,
                level.toJavaStream().mapToDouble(JsonNode::asDouble).toArray());
    }
}
