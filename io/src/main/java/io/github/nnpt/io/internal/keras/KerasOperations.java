package io.github.nnpt.io.internal.keras;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.vavr.collection.Seq;
import java.util.Map;

/** The arithmetic that Keras 3 lists among the layers of a functional model. It broadcasts as NumPy does. */
final class KerasOperations {
    private KerasOperations() {}

    /** Some share a layer's name, but not its meaning. */
    static boolean isOperation(JsonNode layer) {
        return layer.path("module").asText().matches("keras(\\.src)?\\.ops\\b.*");
    }

    static OnnxTensor apply(Tracer tracer, String type, JsonNode config, Seq<OnnxTensor> operands) {
        OnnxTensor[] all = operands.toJavaArray(OnnxTensor[]::new);
        Require.that(all.length == 1 || !type.matches("Square|Negative"), "it has more than one operand");
        return switch (type) {
            case "Add", "Sin", "Cos", "Exp", "Log", "Sqrt", "Tanh", "Sigmoid", "Softplus" -> tracer.apply(type, all);
            case "Subtract" -> tracer.apply("Sub", all);
            case "Multiply" -> tracer.apply("Mul", all);
            case "Divide", "TrueDivide" -> tracer.apply("Div", all);
            case "Power" -> tracer.apply("Pow", all);
            case "Maximum" -> tracer.apply("Max", all);
            case "Minimum" -> tracer.apply("Min", all);
            case "Negative" -> tracer.apply("Neg", all);
            case "Square" -> tracer.map(all[0], x -> x.times(x));
            case "Concatenate" ->
                tracer.apply("Concat", Map.of("axis", config.path("axis").asInt(0)), all);
            default -> throw Require.refusal("nnpt lacks this operation; export the model to ONNX");
        };
    }
}
