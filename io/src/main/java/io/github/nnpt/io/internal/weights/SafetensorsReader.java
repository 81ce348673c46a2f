package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.json.JsonInput;
import io.github.nnpt.io.internal.model.ModelContent;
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
import java.util.Comparator;
import java.util.List;

/** Reads a safetensors file: the length of a JSON header in 8 bytes, the header, and the data. */
public final class SafetensorsReader {
    private static final int MAX_HEADER = 1 << 20;
    private static final int MAX_TENSORS = 2000;

    private SafetensorsReader() {}

    /** The activations are one for all gaps between layers, one for each gap, or one for each layer. */
    public static ModelContent read(byte[] bytes, Seq<Activation> between, Cost.Meter budget) {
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
        Seq<StoredTensor> tensors = Places.within("the header", () -> tensors(header));
        requireTiling(tensors, data.limit());
        FoundLayers parameters = FoundLayers.of(
                tensors.map(tensor -> new Weight(tensor.name(), tensor.shape(), () -> tensor.decode(data, budget))));
        Seq<Link.Weighted> layers = LayerOrder.of(parameters.layers());
        Chain chain = Chain.withGaps(layers);
        if (layers.exists(Norm.class::isInstance)) {
            return chain.assumed(between, parameters.notes(), budget);
        }
        Seq<String> order = LayerOrder.isNumbered(layers)
                ? Vector.empty()
                : Vector.of("the layers are taken in the order " + Words.quote(layers.map(Link.Weighted::name)));
        return chain.build(between, order.appendAll(parameters.notes()), budget);
    }

    /** The format has the tensors fill the data, without gaps or overlaps. */
    private static void requireTiling(Seq<StoredTensor> tensors, int length) {
        long end = 0;
        for (StoredTensor tensor :
                tensors.sorted(Comparator.comparingLong(StoredTensor::begin).thenComparingLong(StoredTensor::end))) {
            Require.that(
                    tensor.begin() == end && tensor.end() >= end,
                    "tensor %s takes bytes %,d to %,d of the data, but the one before it ends at %,d; tensors must neither overlap nor leave gaps",
                    Words.quote(tensor.name()),
                    tensor.begin(),
                    tensor.end(),
                    end);
            end = tensor.end();
        }
        Require.that(
                end == length,
                "the tensors end at byte %,d of the data, which has %,d; the file is cut short or damaged",
                end,
                length);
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
}
