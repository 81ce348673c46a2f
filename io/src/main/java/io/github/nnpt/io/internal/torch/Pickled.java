package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.array.NumberType;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The objects of one pickle, and the storages that its tensors are views of. */
final class Pickled {
    private static final BigInteger LEGACY_MAGIC = new BigInteger("1950a86a20f9469cfc6c", 16);
    private static final int MAX_RANK = 16;

    final Object root;
    private final Function<String, Option<ByteBuffer>> storages;
    private final Cost.Meter budget;

    private Pickled(Object root, Function<String, Option<ByteBuffer>> storages, Cost.Meter budget) {
        this.root = root;
        this.storages = storages;
        this.budget = budget;
    }

    /** NAME.pkl in a zip archive, with its storages in the folder NAME. */
    static Pickled inArchive(Archive archive, String name, Cost.Meter budget) {
        Set<String> entries = archive.names().toJavaSet();
        Map<String, ByteBuffer> unpacked = new HashMap<>();
        Object root = new DataUnpickler(new ByteArrayInputStream(archive.bytes(name + ".pkl", budget)), budget).next();
        return new Pickled(
                root,
                key -> Option.when(
                        entries.contains(name + "/" + key),
                        () -> unpacked.computeIfAbsent(
                                name + "/" + key, entry -> ByteBuffer.wrap(archive.bytes(entry, budget)))),
                budget);
    }

    /**
     * A plain pickle, or the format before PyTorch 1.6: pickles of a magic number, a version, the system, the object and
     * the keys of its storages, and then each storage after the number of its elements.
     */
    static Pickled inStream(byte[] file, Cost.Meter budget) {
        ByteArrayInputStream stream = new ByteArrayInputStream(file);
        DataUnpickler pickles = new DataUnpickler(stream, budget);
        Object first = pickles.next();
        if (!LEGACY_MAGIC.equals(first)) {
            return new Pickled(first, key -> Option.none(), budget);
        }
        pickles.next();
        requireLittleEndian(
                !Boolean.FALSE.equals(PyObject.entries(pickles.next()).get("little_endian")));
        Object root = pickles.next();
        List<Object> keys = PyObject.sequence(pickles.next());
        Map<String, PyObject> ids = new HashMap<>();
        pickles.persistent().forEach(id -> ids.putIfAbsent(key(id.argument(2)), id));
        ByteBuffer rest =
                ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(file.length - stream.available());
        Map<String, ByteBuffer> storages = new HashMap<>();
        for (Object key : keys) {
            long count = rest.remaining() < Long.BYTES ? -1 : rest.getLong();
            int each = elementBytes(ids.getOrDefault(key(key), PyObject.NONE));
            Require.that(
                    count >= 0 && count <= rest.remaining() / each,
                    "the file is cut short or damaged in the data of its tensors");
            storages.put(key(key), rest.slice(rest.position(), (int) count * each));
            rest.position(rest.position() + (int) count * each);
        }
        return new Pickled(root, key -> Option.of(storages.get(key)), budget);
    }

    static void requireLittleEndian(boolean isLittle) {
        Require.that(isLittle, "the file was saved on a big-endian machine; load it in PyTorch and save it again");
    }

    private static String key(Object key) {
        return key instanceof String || key instanceof Number ? key.toString() : "";
    }

    static boolean isTensor(Object value) {
        return unwrapped(value) instanceof PyObject object
                && object.type.matches("torch\\._utils\\._rebuild_tensor(_v[23])?");
    }

    static boolean isParameter(Object value) {
        return value instanceof PyObject object && object.type.startsWith("torch._utils._rebuild_parameter");
    }

    static boolean holdsIndices(PyObject tensor) {
        return tensor.argument(0) instanceof PyObject id && storageName(id).matches("(Long|Int)Storage");
    }

    private static Object unwrapped(Object value) {
        return isParameter(value) ? ((PyObject) value).argument(0) : value;
    }

    /** Equal for two tensors that are the very same numbers in memory. */
    static Object identity(Object tensor) {
        PyObject view = (PyObject) unwrapped(tensor);
        String storage = view.argument(0) instanceof PyObject id ? key(id.argument(2)) : "";
        return List.of(
                storage.isEmpty() ? view.argument(0) : storage,
                view.argument(1),
                PyObject.sequence(view.argument(2)),
                PyObject.sequence(view.argument(3)));
    }

    /** The entries that are tensors, with a prefix before their names. */
    Seq<Weight> tensors(String prefix, Map<String, Object> entries) {
        return Vector.ofAll(entries.entrySet())
                .filter(entry -> isTensor(entry.getValue()))
                .map(entry -> tensor(prefix + entry.getKey(), entry.getValue()));
    }

    /** The arguments of a tensor are its storage, its offset, its sizes and its strides. */
    Weight tensor(String name, Object value) {
        PyObject view = (PyObject) unwrapped(value);
        Seq<Integer> shape =
                Places.within("tensor " + Words.quote(name), () -> naturals(PyObject.sequence(view.argument(2))));
        return new Weight(name, shape, () -> decode(view, shape));
    }

    private static Seq<Integer> naturals(List<Object> numbers) {
        Require.that(
                numbers.size() <= MAX_RANK
                        && numbers.stream()
                                .allMatch(n -> n instanceof Number number
                                        && number.doubleValue() == number.intValue()
                                        && number.intValue() >= 0),
                "its sizes, strides or offset are damaged");
        return Vector.ofAll(numbers).map(n -> ((Number) n).intValue());
    }

    private double[] decode(PyObject view, Seq<Integer> shape) {
        PyObject id = view.argument(0) instanceof PyObject object ? object : PyObject.NONE;
        Pickled holder = this;
        // A plain pickle holds each storage as a file of the old format.
        if (id.type.equals("torch.storage._load_from_bytes")) {
            holder = inStream(bytesOf(id.argument(0)), budget);
            id = holder.root instanceof PyObject object ? object : PyObject.NONE;
        }
        NumberType type = numberType(id);
        Require.that(
                id.argument(5).equals(PyObject.NONE)
                        && PyObject.entries(view.argument(6)).isEmpty(),
                "it is a kind of view that nnpt does not read; load it in PyTorch and save a clone");
        ByteBuffer data = holder.storages
                .apply(key(id.argument(2)))
                .getOrElseThrow(() -> Require.refusal("its data is missing from the file"));
        int offset = naturals(List.of(view.argument(1))).head();
        int[] strides = naturals(PyObject.sequence(view.argument(3)))
                .toJavaStream()
                .mapToInt(n -> n)
                .toArray();
        Require.that(strides.length == shape.size(), "it has %d strides for %d axes", strides.length, shape.size());
        Dims dims = Dims.of(shape.toJavaStream().mapToLong(n -> n).toArray());
        double last = offset
                + IntStream.range(0, strides.length)
                        .mapToDouble(axis -> (dims.dim(axis) - 1.0) * strides[axis])
                        .sum();
        Require.that(
                (last + 1) * type.bytes() <= data.remaining(),
                "it needs %,.0f bytes of its storage, which has %,d",
                (last + 1) * type.bytes(),
                data.remaining());
        budget.spendDoubles(dims.size());
        double[] numbers = new double[dims.size()];
        for (int k = 0; k < numbers.length; k++) {
            int[] at = dims.coordinates(k);
            int position = offset;
            for (int axis = 0; axis < at.length; axis++) {
                position += at[axis] * strides[axis];
            }
            numbers[k] = type.decodeAt(data, position * type.bytes());
        }
        return numbers;
    }

    /** Protocol 2 spells bytes as a text in Latin-1. */
    private static byte[] bytesOf(Object value) {
        if (value instanceof PyObject encoded && encoded.argument(0) instanceof String text) {
            return text.getBytes(StandardCharsets.ISO_8859_1);
        }
        return value instanceof byte[] bytes ? bytes : new byte[0];
    }

    private static String storageName(PyObject id) {
        return id.argument(1) instanceof PyObject.Global global
                ? global.name().replaceFirst("^torch\\.(cuda\\.)?", "")
                : "unknown";
    }

    /** Complex tensors are not read, but must be passed over. */
    private static int elementBytes(PyObject id) {
        return switch (storageName(id)) {
            case "ComplexFloatStorage" -> 2 * Float.BYTES;
            case "ComplexDoubleStorage" -> 2 * Double.BYTES;
            default -> numberType(id).bytes();
        };
    }

    private static NumberType numberType(PyObject id) {
        return switch (storageName(id)) {
            case "DoubleStorage" -> NumberType.FLOAT64;
            case "FloatStorage" -> NumberType.FLOAT32;
            case "HalfStorage" -> NumberType.FLOAT16;
            case "BFloat16Storage" -> NumberType.BFLOAT16;
            case "LongStorage" -> NumberType.INT64;
            case "IntStorage" -> NumberType.INT32;
            case "ShortStorage" -> NumberType.INT16;
            case "CharStorage" -> NumberType.INT8;
            case "ByteStorage", "BoolStorage" -> NumberType.UINT8;
            default ->
                throw Require.refusal("the storage type %s is not one that nnpt reads", Words.quote(storageName(id)));
        };
    }
}
