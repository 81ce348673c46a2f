package io.github.nnpt.io.internal.keras;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.weights.Chain;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;

/** Reads a Keras model from its configuration and its variables, or else as a chain of its dense layers. */
public final class KerasReader {
    private static final String CONFIG = "config.json";
    private static final String WEIGHTS = "model.weights.h5";
    private static final int MAX_CONFIG = 1 << 24;
    private static final int BYTES_PER_CHARACTER = 30;

    private KerasReader() {}

    public static boolean accepts(Archive archive) {
        return archive.names().contains(CONFIG) && archive.names().contains(WEIGHTS);
    }

    /** A .keras archive. */
    public static ModelContent read(Archive archive, Seq<Activation> named, Cost.Meter budget) {
        HdfTensors file = new HdfTensors(archive.bytes(WEIGHTS, budget), budget);
        Function<String, JsonNode> json =
                name -> parse(new String(archive.bytes(name, budget), StandardCharsets.UTF_8), budget);
        String version = archive.names().contains("metadata.json")
                ? json.apply("metadata.json").path("keras_version").asText()
                : "3";
        JsonNode config = json.apply(CONFIG);
        return KerasGraph.isModel(config)
                ? KerasGraph.read(config, new WeightStore.BySlot(file, ""), version, named, budget)
                : weightsAlone(file, "", named, budget);
    }

    /** An HDF5 file, of a whole model or of its weights. */
    public static ModelContent read(byte[] bytes, Seq<Activation> named, Cost.Meter budget) {
        HdfTensors file = new HdfTensors(bytes, budget);
        String group = file.has("model_weights") ? "model_weights" : "";
        String version = file.texts("", "keras_version").headOption().getOrElse("2");
        return file.texts("", "model_config")
                .headOption()
                .map(text -> parse(text, budget))
                .filter(KerasGraph::isModel)
                .map(config -> KerasGraph.read(config, new WeightStore.ByName(file, group), version, named, budget))
                .getOrElse(() -> weightsAlone(file, group, named, budget));
    }

    private static JsonNode parse(String text, Cost.Meter budget) {
        Require.that(
                text.length() <= MAX_CONFIG, "the configuration has more than the limit of %,d characters", MAX_CONFIG);
        budget.spend((double) BYTES_PER_CHARACTER * text.length());
        try {
            return JsonMapper.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build()
                    .readTree(text);
        } catch (JsonProcessingException e) {
            throw Require.refusal("the model's configuration is damaged: it is not JSON");
        }
    }

    /** Of a file of weights, or of a subclassed model, whose code Keras does not store. */
    private static ModelContent weightsAlone(HdfTensors file, String group, Seq<Activation> named, Cost.Meter budget) {
        Seq<String> layers = file.texts(group, "layer_names");
        Seq<Weight> all = file.below(group);
        Require.that(
                all.exists(weight -> weight.shape().size() > 1),
                "this HDF5 file holds neither a Keras model nor its weights");
        if (!layers.isEmpty()) {
            Seq<Weight> listed = layers.append("top_level_model_weights")
                    .flatMap(name -> WeightStore.ByName.listed(file, HdfTensors.join(group, name)));
            return Chain.ofSequence(
                    listed.map(weight -> weight.named(weight.name().replaceFirst("^model_weights/", ""))),
                    named,
                    Vector.empty(),
                    budget);
        }
        return Chain.ofNames(all.map(KerasReader::withRole), named, budget);
    }

    /** Keras 3 numbers the variables of a layer, and gives the first layer of a class no number. */
    private static Weight withRole(Weight weight) {
        String name = weight.name().replaceFirst("(^|/)dense/vars/", "$1dense_0/vars/");
        int rank = weight.shape().size();
        return weight.named(
                rank == 2
                        ? name.replaceFirst("vars/0$", "kernel")
                        : rank == 1 ? name.replaceFirst("vars/1$", "bias") : name);
    }
}
