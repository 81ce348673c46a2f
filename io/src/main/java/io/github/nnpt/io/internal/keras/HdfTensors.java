package io.github.nnpt.io.internal.keras;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.weights.Weight;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.FloatingPoint;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The datasets and the text attributes of an HDF5 file, by their paths. No link is followed, to another file least of all. */
final class HdfTensors {
    private static final int MAX_NODES = 20_000;
    private static final int MAX_DEPTH = 64;

    private final Cost.Meter budget;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private int visited;

    HdfTensors(byte[] file, Cost.Meter budget) {
        this.budget = budget;
        guarded(() -> {
            collect("", HdfFile.fromBytes(file), 0);
            return nodes;
        });
    }

    /** The library trusts the file, so damage shows as any exception, a recursion without end or a vast array. */
    private static <T> T guarded(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (RefusalException refusal) {
            throw refusal;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            throw Require.refusal("the HDF5 data is cut short or damaged, or uses a feature that nnpt lacks");
        }
    }

    private void collect(String path, Node node, int depth) {
        Require.that(
                ++visited <= MAX_NODES && depth <= MAX_DEPTH,
                "the file has more than the limit of %,d groups and datasets, nested %d deep",
                MAX_NODES,
                MAX_DEPTH);
        // Keras 2 on Windows wrote paths with backslashes.
        nodes.put(path.replace('\\', '/'), node);
        if (node instanceof Group group) {
            group.getChildren().forEach((name, child) -> {
                if (!child.isLink()
                        && !(depth == 0 && name.matches("optimizer(_weights)?|_?(compiled?_)?metrics|_loss_tracker"))) {
                    collect(join(path, name), child, depth + 1);
                }
            });
        }
    }

    static String join(String path, String name) {
        return path.isEmpty() ? name : path + "/" + name;
    }

    boolean has(String path) {
        return nodes.containsKey(path);
    }

    /** The texts of an attribute, or none. */
    Seq<String> texts(String path, String name) {
        return guarded(() -> Option.of(nodes.get(path))
                .flatMap(node -> Option.of(node.getAttributes().get(name)))
                .filter(attribute -> attribute.getJavaType() == String.class && !attribute.isEmpty())
                .map(Attribute::getData)
                .toVector()
                .flatMap(data -> data instanceof String[] texts ? Vector.of(texts) : Vector.of((String) data)));
    }

    /** Those below a group, under their whole paths. */
    Seq<Weight> below(String group) {
        return Vector.ofAll(nodes.keySet())
                .filter(path -> group.isEmpty() || path.startsWith(group + "/"))
                .flatMap(this::at);
    }

    Option<Weight> at(String path) {
        return nodes.get(path) instanceof Dataset dataset
                ? Option.some(guarded(() ->
                        new Weight(path, Vector.ofAll(dataset.getDimensions()), () -> guarded(() -> numbers(dataset)))))
                : Option.none();
    }

    private double[] numbers(Dataset dataset) {
        int count = Dims.of(
                        Arrays.stream(dataset.getDimensions()).asLongStream().toArray())
                .size();
        Require.that(dataset.getDataType() instanceof FloatingPoint, "it does not hold real numbers");
        Require.that(
                !(dataset instanceof ContiguousDataset) || !dataset.isEmpty(), "its data is missing from the file");
        budget.spendDoubles(3.0 * count);
        Object data = dataset.getDataFlat();
        return data instanceof float[] floats
                ? IntStream.range(0, count).mapToDouble(k -> floats[k]).toArray()
                : Arrays.stream((double[]) data, 0, count).toArray();
    }
}
