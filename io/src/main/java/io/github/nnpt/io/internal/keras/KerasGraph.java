package io.github.nnpt.io.internal.keras;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Follows the configuration of a sequential or functional model, in the spelling of Keras 2 or Keras 3. */
final class KerasGraph {
    private static final int MAX_DEPTH = 32;

    private final Tracer tracer;
    private final KerasLayers rules;
    private final boolean version3;
    private final List<String> notes = new ArrayList<>();

    /** One call of a layer: which layer, which of its calls, and which of its results. */
    private record Source(String layer, int call, int result) {
        /** With the calls of some layers counted from another number than 0. */
        Source from(Map<String, Integer> firstCalls) {
            return new Source(layer, Math.max(0, call - firstCalls.getOrDefault(layer, 0)), result);
        }
    }

    /** A layer with the name that a .keras archive gives its variables. */
    private record Entry(JsonNode layer, String name, String slot) {}

    private KerasGraph(Tracer tracer, boolean version3, Seq<Activation> named) {
        this.tracer = tracer;
        this.version3 = version3;
        this.rules = new KerasLayers(tracer, version3, named);
    }

    static boolean isModel(JsonNode model) {
        return layers(model).isArray()
                && (type(model).equals("Sequential") || model.path("config").has("input_layers"));
    }

    static String type(JsonNode layer) {
        return layer.path("class_name").asText();
    }

    /** The earliest Sequential is the bare list. */
    private static JsonNode layers(JsonNode model) {
        return model.path("config").isArray()
                ? model.path("config")
                : model.path("config").path("layers");
    }

    static ModelContent read(
            JsonNode model, WeightStore store, String version, Seq<Activation> named, Cost.Meter budget) {
        Tracer tracer = new Tracer(budget);
        KerasGraph graph = new KerasGraph(tracer, !version.matches("[12]\\b.*"), named);
        Seq<OnnxTensor> results = graph.apply(model, store, graph.inputs(model, store), 0);
        Seq<Source> outputs = sources(model.path("config").path("output_layers"));
        Seq<Tracer.Port> ports =
                results.zipWithIndex((y, k) -> new Tracer.Port(k < outputs.size() ? outputs.get(k).layer : "y", y));
        Tracer.requireNoneNamed(graph.rules.unused());
        return tracer.finish(ports, Vector.ofAll(graph.notes).appendAll(graph.rules.notes()));
    }

    private Seq<OnnxTensor> inputs(JsonNode model, WeightStore store) {
        Seq<Entry> entries = entries(model);
        Require.that(!entries.isEmpty(), "the model has no layers");
        if (type(model).equals("Sequential")) {
            Entry first = entries.head();
            JsonNode shape = Vector.of(
                            shape(first.layer),
                            model.at("/config/build_input_shape"),
                            model.at("/build_config/input_shape"))
                    .find(JsonNode::isArray)
                    .getOrElse(shape(first.layer));
            if (!shape.isArray() && type(first.layer).equals("Dense")) {
                int width = store.variables(first.name, first.slot)
                        .flatMap(Weight::shape)
                        .headOption()
                        .getOrElse(1);
                return Vector.of(tracer.input(first.name, Dims.of(1, width)));
            }
            return Vector.of(input(first.name, shape));
        }
        return sources(model.path("config").path("input_layers"))
                .map(source -> input(
                        source.layer,
                        shape(entries.find(entry -> entry.name.equals(source.layer))
                                .getOrElseThrow(() -> missing(source))
                                .layer)));
    }

    private static JsonNode shape(JsonNode layer) {
        JsonNode config = layer.path("config");
        return KerasNumbers.untupled(config.path(config.has("batch_shape") ? "batch_shape" : "batch_input_shape"));
    }

    /** One sample. */
    private OnnxTensor input(String name, JsonNode shape) {
        Require.that(
                shape.isArray() && !shape.isEmpty(),
                "the model does not state the shape of its input %s",
                Words.quote(name));
        Dims dims = Dims.of(IntStream.range(0, shape.size())
                .mapToLong(axis -> axis == 0 ? 1 : shape.path(axis).asLong(1))
                .toArray());
        if (IntStream.range(1, shape.size()).anyMatch(axis -> shape.path(axis).isNull())) {
            notes.add("input " + Words.quote(name) + " has sizes that are not fixed; its shape is taken as " + dims);
        }
        return tracer.input(name, dims);
    }

    private static Seq<Entry> entries(JsonNode model) {
        Map<String, Integer> counts = new HashMap<>();
        return Vector.ofAll(layers(model)).map(layer -> {
            String slot = type(layer)
                    .replaceFirst(".*>", "")
                    .replaceAll("(.)([A-Z][a-z]+)", "$1_$2")
                    .replaceAll("([a-z])([A-Z])", "$1_$2")
                    .toLowerCase(Locale.ROOT);
            int earlier = counts.merge(slot, 1, Integer::sum) - 1;
            return new Entry(
                    layer,
                    layer.path("name").asText(layer.at("/config/name").asText()),
                    earlier == 0 ? slot : slot + "_" + earlier);
        });
    }

    private Seq<OnnxTensor> apply(JsonNode model, WeightStore store, Seq<OnnxTensor> inputs, int depth) {
        Require.that(depth <= MAX_DEPTH, "models nest deeper than the limit of %d", MAX_DEPTH);
        Seq<Entry> entries = entries(model);
        if (type(model).equals("Sequential")) {
            return entries.foldLeft(inputs, (x, entry) -> call(entry, store, x, depth));
        }
        Map<Source, OnnxTensor> known = new HashMap<>();
        Seq<Source> given = sources(model.path("config").path("input_layers"));
        Require.that(
                given.size() == inputs.size(),
                "it takes %s, but gets %d",
                Words.count(given.size(), "input"),
                inputs.size());
        given.forEachWithIndex((source, k) -> known.put(source, inputs.get(k)));
        Map<String, Integer> firstCalls = firstCalls(model, entries);
        Map<String, Integer> firstOutputs = firstOutputs(entries);
        Function<JsonNode, Seq<Source>> needs = node -> sources(node).map(source -> source.from(firstCalls));
        // Layers stand in the order of their first calls, so a layer that is called again may need another pass.
        int[] calls = new int[entries.size()];
        for (int before = -1; before < known.size(); ) {
            before = known.size();
            entries.forEachWithIndex((entry, k) -> {
                JsonNode nodes = entry.layer.path("inbound_nodes");
                while (calls[k] < nodes.size()
                        && needs.apply(nodes.path(calls[k])).forAll(known::containsKey)) {

                    Seq<OnnxTensor> arguments = arguments(
                            entry,
                            nodes.path(calls[k]),
                            part -> needs.apply(part).map(source -> Objects.requireNonNull(known.get(source))));
                    int index = calls[k]++;
                    call(entry, store, arguments, depth)
                            .forEachWithIndex((y, n) -> known.put(new Source(entry.name, index, n), y));
                }
            });
        }
        return sources(model.path("config").path("output_layers"))
                .map(source -> source.from(version3 ? firstOutputs : firstCalls))
                .map(source -> Option.of(known.get(source)).getOrElseThrow(() -> missing(source)));
    }

    /** In Keras 2 the calls of an inner model may count from 1, since building it was a call too. The least number in use tells. */
    private Map<String, Integer> firstCalls(JsonNode model, Seq<Entry> entries) {
        Set<String> inner = entries.filter(entry -> isModel(entry.layer) && !version3)
                .map(Entry::name)
                .toJavaSet();
        Map<String, Integer> least = new HashMap<>();
        entries.flatMap(entry -> sources(entry.layer.path("inbound_nodes")))
                .appendAll(sources(model.path("config").path("output_layers")))
                .filter(source -> inner.contains(source.layer))
                .forEach(source -> least.merge(source.layer, source.call, Math::min));
        return least;
    }

    /** Among its outputs alone, Keras 3 counts the calls of an inner functional model from 1. */
    private static Map<String, Integer> firstOutputs(Seq<Entry> entries) {
        return entries.filter(entry -> entry.layer.path("config").has("input_layers"))
                .toJavaMap(HashMap::new, Entry::name, entry -> 1);
    }

    /** An operation of Keras 3 may have constants among its tensors, as in 2 * x. A layer's would be lost. */
    private Seq<OnnxTensor> arguments(Entry entry, JsonNode node, Function<JsonNode, Seq<OnnxTensor>> results) {
        if (node.findValues("training").stream().anyMatch(JsonNode::asBoolean)) {
            notes.add("layer " + Words.quote(entry.name) + " is called in training mode, but is taken as at inference");
        }
        Seq<JsonNode> given = Vector.ofAll(node.path("args"));
        if (KerasOperations.isOperation(entry.layer)) {
            return given.flatMap(
                    part -> sources(part).isEmpty() ? Vector.of(KerasNumbers.tensor(part)) : results.apply(part));
        }
        Require.that(
                given.forAll(part -> !sources(part).isEmpty()),
                "layer %s is called with a constant; export the model to ONNX",
                Words.quote(entry.name));
        return results.apply(node);
    }

    private static RefusalException missing(Source source) {
        return Require.refusal("the model needs a result of %s that no layer gives", Words.quote(source.layer));
    }

    private Seq<OnnxTensor> call(Entry entry, WeightStore store, Seq<OnnxTensor> inputs, int depth) {
        String quoted = Words.quote(type(entry.layer));
        return tracer.within(
                "layer " + Words.quote(entry.name) + " (" + quoted.substring(1, quoted.length() - 1) + ")",
                () -> isModel(entry.layer)
                        ? apply(entry.layer, store.inside(entry.name, entry.slot), inputs, depth + 1)
                        : Vector.of(rules.apply(entry.layer, store.variables(entry.name, entry.slot), inputs)));
    }

    /** Every triple of a layer's name and two numbers, at any depth. */
    private static Seq<Source> sources(JsonNode node) {
        if (node.isArray()
                && node.path(0).isTextual()
                && node.path(1).isInt()
                && node.path(2).isInt()) {
            return Vector.of(new Source(
                    node.path(0).asText(), node.path(1).asInt(), node.path(2).asInt()));
        }
        return Vector.ofAll(node).flatMap(KerasGraph::sources);
    }
}
