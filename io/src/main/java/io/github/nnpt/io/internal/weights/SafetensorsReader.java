package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.json.JsonInput;
import io.github.nnpt.io.internal.model.DenseModel;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads a safetensors file: the length of a JSON header in 8 bytes, the header, and the data. */
public final class SafetensorsReader {
    private static final int MAX_HEADER = 1 << 20;
    private static final int MAX_TENSORS = 2000;

    private SafetensorsReader() {}

    /** The activations are one for all gaps between layers, one for each gap, or one for each layer. */
    public static DenseModel read(byte[] bytes, Seq<Activation> between, Cost.Meter budget) {
        Require.that(bytes.length > Long.BYTES, "this is not a whole safetensors file: it is cut short");
        long claimed = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong();
        Require.that(
                claimed >= 0 && claimed <= bytes.length - Long.BYTES,
                "the header claims %,d bytes, but the file has %,d; it is cut short or damaged",
                new BigInteger(Long.toUnsignedString(claimed)),
                bytes.length);
        Require.that(claimed <= MAX_HEADER, "the header has %,d bytes, and the limit is %,d", claimed, MAX_HEADER);
        String header = new String(bytes, Long.BYTES, (int) claimed, StandardCharsets.UTF_8);
        ByteBuffer data =
                ByteBuffer.wrap(bytes).position(Long.BYTES + (int) claimed).slice();
        Seq<Linear> layers = LayerOrder.of(Linear.allOf(Places.within("the header", () -> tensors(header))));
        Seq<Activation> activations = perLayer(between, layers.size());
        Mlp network = Mlp.of(layers.zipWith(activations, (layer, after) -> layer.toLayer(after, data, budget)));
        Seq<String> notes = LayerOrder.isNumbered(layers)
                ? Vector.empty()
                : Vector.of("the layers are taken in the order " + Words.quote(layers.map(Linear::name)));
        return new DenseModel(network, notes);
    }

    private static Seq<StoredTensor> tensors(String header) {
        try {
            return JsonInput.parse(new StringReader(header), json -> {
                List<StoredTensor> tensors = new ArrayList<>();
                json.object();
                while (json.nextKey()) {
                    if (json.key().equals("__metadata__")) {
                        json.skip();
                    } else {
                        tensors.add(StoredTensor.read(json.key(), json));
                    }
                    Require.that(tensors.size() <= MAX_TENSORS, "more than the limit of %,d tensors", MAX_TENSORS);
                }
                return Vector.ofAll(tensors);
            });
        } catch (IOException e) {
            throw new UncheckedIOException("a string cannot fail to be read", e);
        }
    }

    private static Seq<Activation> perLayer(Seq<Activation> between, int layers) {
        if (between.size() == 1) {
            return Vector.fill(layers - 1, between.head()).append(Activation.IDENTITY);
        }
        Remedy.NAME_ACTIVATION.unless(
                !between.isEmpty() || layers == 1,
                "safetensors does not store what stands between the %,d layers",
                layers);
        Require.that(
                between.size() == layers - 1 || between.size() == layers,
                "%,d activations do not fit %s; give one for all gaps, one for each gap, or one for each layer",
                between.size(),
                Words.count(layers, "layer"));
        return between.padTo(layers, Activation.IDENTITY);
    }
}
