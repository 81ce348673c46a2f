package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.array.NpyArray;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.model.ModelContent;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads weights from NumPy's .npz archive. */
public final class NpzReader {
    private static final String SUFFIX = ".npy";

    private NpzReader() {}

    public static boolean accepts(Archive archive) {
        return archive.names().exists(name -> name.endsWith(SUFFIX));
    }

    public static ModelContent read(Archive archive, Seq<Activation> named, Cost.Meter budget) {
        List<Weight> arrays = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (String entry : archive.names()) {
            String name = entry.endsWith(SUFFIX) ? entry.substring(0, entry.length() - SUFFIX.length()) : entry;
            Either<Failure, Seq<Integer>> shape = Failure.catching(() -> use(archive, entry, budget, NpzReader::shape));
            if (shape.isRight()) {
                arrays.add(new Weight(name, shape.get(), () -> use(archive, entry, budget, NpyArray::numbers)));
            } else {
                Require.that(
                        !FoundLayers.isLayerName(name),
                        "array %s: %s",
                        Words.quote(name),
                        shape.getLeft().message());
                others.add(name);
            }
        }
        Seq<String> notes = others.isEmpty()
                ? Vector.empty()
                : Vector.of("these entries are not arrays of numbers, and are not read: "
                        + Words.quote(Vector.ofAll(others)));
        return Chain.ofSequence(Vector.ofAll(arrays), named, notes, budget);
    }

    private interface Use<T> {
        T of(NpyArray array) throws IOException;
    }

    private static Seq<Integer> shape(NpyArray array) {
        Require.that(
                array.width() > 0 && array.fieldNames().isEmpty() && array.rows() <= Integer.MAX_VALUE,
                "it is not a plain array of real numbers");
        return array.shape().map(Long::intValue);
    }

    private static <T> T use(Archive archive, String entry, Cost.Meter budget, Use<T> use) {
        try (InputStream stream = archive.open(entry)) {
            return use.of(NpyArray.open(stream, budget));
        } catch (IOException e) {
            throw InputFiles.unreadable(e);
        }
    }
}
