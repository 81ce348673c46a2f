package io.github.nnpt.io.internal.keras;

import static io.github.nnpt.io.internal.keras.KerasNumbers.tensor;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.onnx.Nonlinearity;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;

/** What each layer of Keras computes at inference. */
final class KerasLayers {
    /** The least deviation that Normalization divides by. */
    private static final double LEAST_DEVIATION = 1e-7;

    private final Tracer tracer;
    private final boolean version3;
    private final Seq<Activation> named;
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean namedIsUsed;

    /** A single named activation stands for a function of the author's own, of which the file holds only the name. */
    KerasLayers(Tracer tracer, boolean version3, Seq<Activation> named) {
        this.tracer = tracer;
        this.version3 = version3;
        this.named = named;
    }

    /** The named activations, if no layer has needed them. */
    Seq<Activation> unused() {
        return namedIsUsed ? Vector.empty() : named;
    }

    Seq<String> notes() {
        return Vector.ofAll(notes);
    }

    OnnxTensor apply(JsonNode layer, Seq<Weight> stored, Seq<OnnxTensor> inputs) {
        Require.that(!inputs.isEmpty(), "it has no input");
        JsonNode config = layer.path("config");
        Deque<Weight> variables = new ArrayDeque<>(stored.asJava());
        String type = KerasGraph.type(layer);
        if (KerasOperations.isOperation(layer)) {
            return KerasOperations.apply(tracer, type, config, inputs);
        }
        OnnxTensor y =
                switch (type) {
                    case "Add" -> merged("Sum", inputs);
                    case "Average" -> merged("Mean", inputs);
                    case "Maximum" -> merged("Max", inputs);
                    case "Minimum" -> merged("Min", inputs);
                    case "Subtract" -> merged("Sub", inputs);
                    case "Multiply" ->
                        inputs.drop(2)
                                .foldLeft(merged("Mul", inputs.take(2)), (a, b) -> merged("Mul", Vector.of(a, b)));
                    case "Concatenate" ->
                        tracer.apply(
                                "Concat",
                                Map.of("axis", config.path("axis").asInt(-1)),
                                inputs.toJavaArray(OnnxTensor[]::new));
                    case "Dot" -> dot(config, inputs);
                    default -> single(type, config, variables, inputs.head());
                };
        Require.that(variables.isEmpty(), "it has more variables than nnpt expects, as a quantised layer does");
        return y;
    }

    private OnnxTensor single(String type, JsonNode config, Deque<Weight> variables, OnnxTensor x) {
        return switch (type) {
            case "InputLayer",
                    "Identity",
                    "Dropout",
                    "AlphaDropout",
                    "GaussianDropout",
                    "GaussianNoise",
                    "SpatialDropout1D",
                    "ActivityRegularization" -> x;
            case "Dense" ->
                activation(
                        config.path("activation"),
                        plus(
                                tracer.apply("MatMul", x, next(variables)),
                                config.path("use_bias").asBoolean(true),
                                variables));
            case "Activation" -> activation(config.path("activation"), x);
            case "ReLU" -> rectified(config, x);
            case "LeakyReLU" ->
                activated(
                        x,
                        "leaky-relu",
                        config.path(config.has("alpha") ? "alpha" : "negative_slope")
                                .asDouble(0.3));
            case "ELU" -> activated(x, "elu", config.path("alpha").asDouble(1));
            case "PReLU" -> tracer.apply("PRelu", x, next(variables));
            case "Softmax" -> tracer.apply("Softmax", Map.of("axis", axis(config, x)), x);
            case "Flatten" -> {
                Require.that(
                        !config.path("data_format").asText().equals("channels_first") || x.rank() < 3,
                        "nnpt lacks its form with channels first");
                yield tracer.apply("Flatten", x);
            }
            case "Reshape" ->
                tracer.apply(
                        "Reshape",
                        x,
                        OnnxTensor.integers(LongStream.concat(
                                        LongStream.of(1),
                                        Arrays.stream(tensor(config.path("target_shape"))
                                                .longs("shape")))
                                .toArray()));
            case "Rescaling" ->
                tracer.apply(
                        "Add", tracer.apply("Mul", x, tensor(config.path("scale"))), tensor(config.path("offset")));
            case "Normalization" -> standardised(config, variables, x);
            case "BatchNormalization" -> batchNormalised(config, variables, x);
            case "LayerNormalization" -> layerNormalised(config, variables, x);
            case "UnitNormalization" -> tracer.apply("LpNormalization", Map.of("axis", axis(config, x)), x);
            default ->
                throw Require.refusal(
                        "%s; export the model to ONNX",
                        type.equals("Lambda") ? "it holds Python code, which is never run" : "nnpt lacks this layer");
        };
    }

    private static OnnxTensor next(Deque<Weight> variables) {
        Require.that(!variables.isEmpty(), "the file lacks some of its variables");
        return variables.pop().tensor();
    }

    private OnnxTensor plus(OnnxTensor x, boolean present, Deque<Weight> variables) {
        return present ? tracer.apply("Add", x, next(variables)).reshape(x.shape()) : x;
    }

    /** Keras would broadcast a lower rank from the batch axis, and not from the last. */
    private OnnxTensor merged(String operator, Seq<OnnxTensor> inputs) {
        Require.that(
                inputs.size() > 1 && inputs.map(OnnxTensor::rank).distinct().size() == 1,
                "it needs two or more inputs of one rank");
        return tracer.apply(operator, inputs.toJavaArray(OnnxTensor[]::new));
    }

    private OnnxTensor dot(JsonNode config, Seq<OnnxTensor> inputs) {
        Require.that(inputs.size() == 2 && inputs.forAll(x -> x.rank() == 2), "nnpt has it only for two vectors");
        Seq<OnnxTensor> factors =
                config.path("normalize").asBoolean() ? inputs.map(x -> tracer.apply("LpNormalization", x)) : inputs;
        return tracer.apply("ReduceSum", merged("Mul", factors), OnnxTensor.integers(1));
    }

    private static int axis(JsonNode config, OnnxTensor x) {
        long[] axes = config.has("axis") ? tensor(config.path("axis")).longs("axis") : new long[] {-1};
        Require.that(axes.length == 1, "nnpt has it only along one axis");
        return x.shape().axis(axes[0]);
    }

    /** A parameter with an entry for each position along an axis, or one for all. */
    private static OnnxTensor along(int axis, OnnxTensor parameter, OnnxTensor x) {
        long[] ones = LongStream.generate(() -> 1).limit(x.rank()).toArray();
        return parameter.reshape(
                Dims.of(ones).with(axis, parameter.size() == 1 ? 1 : x.shape().dim(axis)));
    }

    private OnnxTensor standardised(JsonNode config, Deque<Weight> variables, OnnxTensor x) {
        boolean given = config.hasNonNull("mean");
        OnnxTensor center = given ? tensor(config.path("mean")) : next(variables);
        OnnxTensor variance = given ? tensor(config.path("variance")) : next(variables);
        // The count of the samples that it was adapted to.
        variables.clear();
        int axis = center.size() == 1 && variance.size() == 1 ? 0 : axis(config, x);
        OnnxTensor mean = along(axis, center, x);
        OnnxTensor deviation =
                tracer.map(along(axis, variance, x), v -> v.apply(Op.SQRT).max(Expr.of(LEAST_DEVIATION)));
        return config.path("invert").asBoolean()
                ? tracer.apply("Add", tracer.apply("Mul", x, deviation), mean)
                : tracer.apply("Div", tracer.apply("Sub", x, mean), deviation);
    }

    private OnnxTensor batchNormalised(JsonNode config, Deque<Weight> variables, OnnxTensor x) {
        int axis = axis(config, x);
        double epsilon = config.path("epsilon").asDouble(1e-3);
        OnnxTensor scale = along(axis, optional(config, "scale", variables, 1), x);
        OnnxTensor shift = along(axis, optional(config, "center", variables, 0), x);
        OnnxTensor centered = tracer.apply("Sub", x, along(axis, next(variables), x));
        OnnxTensor deviation =
                tracer.map(along(axis, next(variables), x), v -> v.plus(epsilon).apply(Op.SQRT));
        return tracer.apply("Add", tracer.apply("Mul", tracer.apply("Div", centered, deviation), scale), shift);
    }

    private OnnxTensor layerNormalised(JsonNode config, Deque<Weight> variables, OnnxTensor x) {
        Require.that(
                axis(config, x) == x.rank() - 1 && !config.path("rms_scaling").asBoolean(),
                "nnpt has it only along the last axis, and without rms_scaling");
        OnnxTensor scale = optional(config, "scale", variables, 1);
        OnnxTensor shift = optional(config, "center", variables, 0);
        return tracer.apply(
                "LayerNormalization", Map.of("epsilon", config.path("epsilon").asDouble(1e-3)), x, scale, shift);
    }

    private static OnnxTensor optional(JsonNode config, String flag, Deque<Weight> variables, double otherwise) {
        return config.path(flag).asBoolean(true) ? next(variables) : OnnxTensor.scalar(otherwise);
    }

    private OnnxTensor rectified(JsonNode config, OnnxTensor input) {
        Function<String, Option<Double>> number = key -> Option.when(
                config.hasNonNull(key),
                () -> tensor(config.path(key)).reshape(Dims.SCALAR).numbers(key)[0]);
        double slope = number.apply("negative_slope").getOrElse(0.0);
        double threshold = number.apply("threshold").getOrElse(0.0);
        Option<Expr> cap = number.apply("max_value").map(Expr::of);
        return tracer.activate(
                input,
                new Nonlinearity(
                        "relu",
                        x -> x.greaterThan(Expr.of(threshold))
                                .select(
                                        cap.map(x::min).getOrElse(x),
                                        slope == 0
                                                ? Expr.ZERO
                                                : x.minus(Expr.of(threshold)).times(slope))));
    }

    private OnnxTensor activated(OnnxTensor x, String name, double... parameters) {
        return tracer.activate(x, Nonlinearity.named(name, parameters).get());
    }

    /** A name, a function that is stored by its name, or a layer. */
    private OnnxTensor activation(JsonNode activation, OnnxTensor x) {
        if (activation.path("config").isObject()) {
            return apply(activation, Vector.empty(), Vector.of(x));
        }
        String name = activation.isObject() ? activation.path("config").asText() : activation.asText("linear");
        return switch (name) {
            case "tanh",
                    "sigmoid",
                    "relu",
                    "relu6",
                    "elu",
                    "selu",
                    "celu",
                    "gelu",
                    "silu",
                    "mish",
                    "softplus",
                    "softsign" -> activated(x, name);
            case "linear" -> x;
            case "swish" -> activated(x, "silu");
            case "exponential" -> activated(x, "exp");
            case "leaky_relu" -> activated(x, "leaky-relu", 0.2);
            case "log_sigmoid" -> activated(x, "log-sigmoid");
            case "hard_sigmoid" -> activated(x, "hardsigmoid", version3 ? 6 : 5);
            case "hard_silu", "hard_swish" -> activated(x, "hardswish");
            case "hard_tanh" -> activated(x, "hardtanh");
            case "tanh_shrink" -> activated(x, "tanhshrink");
            case "softmax", "softmax_v2" -> tracer.apply("Softmax", x);
            case "log_softmax", "log_softmax_v2" -> tracer.apply("LogSoftmax", x);
            default -> tracer.activate(x, authorsOwn(name));
        };
    }

    /** Keras has no "sin" among its activations, so that may be TensorFlow's or the author's sin(30x). */
    private Nonlinearity authorsOwn(String name) {
        Option<Activation> taken = named.isEmpty()
                ? Activation.named(name).filter(any -> name.matches("sin|cos|exp"))
                : named.headOption().filter(any -> named.size() == 1);
        Nonlinearity function = taken.flatMap(Nonlinearity::of)
                .getOrElseThrow(() -> Remedy.NAME_ACTIVATION.refusal(
                        "the file holds only the name of its activation %s", Words.quote(name)));
        namedIsUsed = true;
        notes.add("the activation " + Words.quote(name) + " is taken to be " + taken.get());
        return function;
    }
}
