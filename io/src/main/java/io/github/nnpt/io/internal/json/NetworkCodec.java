package io.github.nnpt.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Locale;

/** The keys of an {@code nnpt-network} document. */
public final class NetworkCodec {
    static final JsonFormat FORMAT = new JsonFormat("nnpt-network", 1);
    private static final int MAX_LAYERS = 100_000;
    private static final int MAX_WIDTH = 1_000_000;

    private final JsonInput json;
    private final ArrayList<Layer> layers = new ArrayList<>();

    private NetworkCodec(JsonInput json) {
        this.json = json;
    }

    public static Mlp read(Reader text) throws IOException {
        return JsonInput.parse(text, json -> read(json, key -> json.skip()));
    }

    /** Reads a document whose other keys the caller has a use for. */
    public static Mlp read(JsonInput json, JsonFormat.Keys others) throws IOException {
        NetworkCodec codec = new NetworkCodec(json);
        FORMAT.read(json, List.of("layers"), key -> {
            if (key.equals("layers")) {
                codec.readLayers();
            } else {
                others.read(key);
            }
        });
        return Mlp.of(codec.layers);
    }

    private void readLayers() throws IOException {
        json.list();
        while (json.nextItem(MAX_LAYERS)) {
            layers.add(readLayer());
        }
        if (layers.isEmpty()) {
            throw json.refusal("a network needs at least one layer");
        }
    }

    private Layer readLayer() throws IOException {
        double[][] weights = {};
        double[] bias = null;
        Seq<Activation> activations = List.empty();
        boolean shared = false;
        JsonKeys keys = new JsonKeys(json);
        while (keys.next()) {
            switch (json.key()) {
                case "weights" -> weights = readWeights();
                case "bias" -> bias = json.isNull() ? null : json.numbers(MAX_WIDTH);
                case "activation" -> {
                    shared = !json.isList();
                    activations = shared ? List.of(readActivation()) : json.listOf(MAX_WIDTH, this::readActivation);
                }
                default -> keys.skipUnknown();
            }
        }
        keys.require(List.of("weights", "activation"));
        keys.refuseMisspelt("bias");
        bias = bias == null ? new double[weights.length] : bias;
        requireOneEach("bias", bias.length, weights.length);
        if (shared) {
            return Layer.of(weights, bias, activations.head());
        }
        requireOneEach("activation", activations.size(), weights.length);
        return Layer.of(weights, bias, activations);
    }

    private void requireOneEach(String key, int items, int neurons) {
        if (items != neurons) {
            throw json.refusal("'" + key + "' has " + Words.count(items, "item") + ", but 'weights' has "
                    + Words.count(neurons, "row") + ", one for each neuron");
        }
    }

    private double[][] readWeights() throws IOException {
        ArrayList<double[]> rows = new ArrayList<>();
        json.list();
        while (json.nextItem(MAX_WIDTH)) {
            rows.add(json.numbers(MAX_WIDTH));
            checkRow(rows.get(rows.size() - 1).length, rows.get(0).length);
        }
        if (rows.isEmpty()) {
            throw json.refusal("a layer needs at least one row of weights");
        }
        return rows.toArray(double[][]::new);
    }

    private void checkRow(int length, int firstLength) {
        int previous = layers.size() - 1;
        if (length == 0) {
            throw json.refusal("a row needs at least one weight");
        }
        if (length != firstLength) {
            throw json.refusal("this row has " + Words.count(length, "weight") + ", but row 0 has " + firstLength);
        }
        if (previous >= 0 && length != layers.get(previous).width()) {
            throw json.refusal("this row has " + Words.count(length, "weight") + ", but layer " + previous + " has "
                    + Words.count(layers.get(previous).width(), "neuron")
                    + "; weights[n][m] leads from input m to neuron n");
        }
    }

    private Activation readActivation() throws IOException {
        String name = json.string();
        return Activation.named(name.strip().toLowerCase(Locale.ROOT))
                .getOrElseThrow(() -> json.refusal("unknown activation " + Words.quote(name) + "; choose from "
                        + Activation.builtIn().map(Activation::name).mkString(", ")));
    }

    public static AtomicFiles.Content content(Mlp network) {
        return content(network, json -> {});
    }

    /** A document with further keys before the layers. */
    public static AtomicFiles.Content content(Mlp network, JsonOutput.Value others) {
        network.layers().forEachWithIndex(NetworkCodec::requireBuiltIn);
        return JsonOutput.content(json -> {
            FORMAT.start(json);
            others.writeTo(json);
            json.writeArrayFieldStart("layers");
            for (Layer layer : network.layers()) {
                write(json, layer);
            }
            json.writeEndArray();
            json.writeEndObject();
        });
    }

    private static void requireBuiltIn(Layer layer, int index) {
        for (Activation activation : layer.activations().distinct()) {
            Require.that(
                    Activation.named(activation.name()).contains(activation),
                    "layer %d has the user-defined activation %s, and a network file can name only built-in ones",
                    index,
                    Words.quote(activation.name()));
        }
    }

    private static void write(JsonGenerator json, Layer layer) throws IOException {
        JsonOutput.startItem(json);
        Seq<String> names = layer.activations().map(Activation::name);
        if (names.forAll(names.head()::equals)) {
            json.writeStringField("activation", names.head());
        } else {
            JsonOutput.strings(json, "activation", names);
        }
        JsonOutput.numbers(json, "bias", layer.bias());
        json.writeArrayFieldStart("weights");
        for (double[] row : layer.weights()) {
            JsonOutput.row(json, row);
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
