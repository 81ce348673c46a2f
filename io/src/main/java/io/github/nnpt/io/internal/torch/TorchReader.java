package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.weights.Chain;
import io.github.nnpt.io.internal.weights.FoundLayers;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the network in a file of PyTorch: a state dict, a whole module, either of them in a checkpoint, or TorchScript. */
public final class TorchReader {
    private static final String DATA = "data.pkl";
    private static final int MAX_DEPTH = 8;

    /** The keys under which a checkpoint keeps the model itself, beside copies and other networks. */
    private static final Pattern MAIN = Pattern.compile("(?i)(model|net|network)?_?(state|state_?dict)?");

    private static final Pattern SCALING = Pattern.compile("(?i).*(mean|std|scal|offset|norm|min|max|bounds).*");
    private static final Pattern WRAPPERS = Pattern.compile("^((module|_orig_mod)\\.)+");

    private final Pickled pickled;
    private final Map<String, PyObject> networks = new LinkedHashMap<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private TorchReader(Pickled pickled) {
        this.pickled = pickled;
    }

    public static boolean accepts(Archive archive) {
        return folder(archive).isDefined();
    }

    private static Option<String> folder(Archive archive) {
        return archive.names()
                .filter(name -> name.equals(DATA) || name.endsWith("/" + DATA))
                .minBy(String::length)
                .map(name -> name.substring(0, name.length() - DATA.length()));
    }

    /** The zip archive that PyTorch writes since 1.6. */
    public static ModelContent read(Archive archive, Seq<Activation> named, Cost.Meter budget) {
        String folder = folder(archive).get();
        Pickled.requireLittleEndian(!archive.names().contains(folder + "byteorder")
                || !new String(archive.bytes(folder + "byteorder", budget), StandardCharsets.ISO_8859_1).equals("big"));
        Pickled pickled = Pickled.inArchive(archive, folder + "data", budget);
        return pickled.root instanceof PyObject module && module.type.startsWith(ScriptCode.ROOT)
                ? new ScriptReader(pickled, module, new ScriptCode(archive, folder, budget)).read(named, budget)
                : new TorchReader(pickled).read(named, budget);
    }

    /** The older format, or a plain pickle. */
    public static ModelContent read(byte[] file, Seq<Activation> named, Cost.Meter budget) {
        return new TorchReader(Pickled.inStream(file, budget)).read(named, budget);
    }

    private ModelContent read(Seq<Activation> named, Cost.Meter budget) {
        search("", pickled.root, 0);
        Seq<String> keys = Vector.ofAll(networks.keySet());
        Require.that(
                !keys.isEmpty(),
                "this pickle holds no PyTorch layers, and its code is never loaded; export the model with torch.onnx.export, or from scikit-learn with skl2onnx");
        Seq<String> main =
                keys.size() == 1 ? keys : keys.filter(key -> MAIN.matcher(key).matches());
        Require.that(
                main.size() == 1,
                "the file holds several networks: %s; save the one that you want by itself",
                Words.quote(keys));
        String key = main.head();
        PyObject network = Objects.requireNonNull(networks.get(key));
        Seq<String> notes = key.isEmpty() ? Vector.empty() : notesOnCheckpoint(key, keys.remove(key));
        if (ModuleReader.isModule(network)) {
            return new ModuleReader(pickled).read(network, named, notes, budget);
        }
        Set<String> aliases = aliases(network.entries);
        Seq<Weight> tensors = tensorsOf(network)
                .reject(tensor -> aliases.contains(tensor.name()))
                .map(tensor -> tensor.named(WRAPPERS.matcher(tensor.name()).replaceFirst("")));
        Require.that(
                tensors.distinctBy(Weight::name).size() == tensors.size(),
                "the file holds its layers twice, with and without the prefix 'module.'");
        return Chain.ofSequence(
                tensors,
                named,
                notes.appendAll(Option.when(
                        !aliases.isEmpty(),
                        () -> "these are further names of tensors that are read once: "
                                + Words.quote(Vector.ofAll(aliases)))),
                budget);
    }

    /**
     * The tensors of layers that are listed again under another name, as where a Sequential is made of a module's own
     * attributes. Under names that differ only in their numbers, a layer is applied again.
     */
    private static Set<String> aliases(Map<String, Object> entries) {
        Map<Seq<Object>, String> firstNames = new HashMap<>();
        Set<String> aliases = new LinkedHashSet<>();
        Map<String, Vector<String>> layers = new LinkedHashMap<>();
        entries.forEach((name, value) -> {
            if (Pickled.isTensor(value) && name.contains(".")) {
                layers.merge(name.substring(0, name.lastIndexOf('.')), Vector.of(name), Vector::appendAll);
            }
        });
        layers.forEach((layer, names) -> {
            String stem = layer.replaceAll("[\\d.]", "");
            Seq<Object> identity = names.map(entries::get).map(Pickled::identity);
            if (!firstNames.computeIfAbsent(identity, first -> stem).equals(stem)) {
                aliases.addAll(names.asJava());
            }
        });
        return aliases;
    }

    private void search(String path, Object value, int depth) {
        if (!(value instanceof PyObject || value instanceof Object[]) || depth > MAX_DEPTH || !seen.add(value)) {
            return;
        }
        if (value instanceof PyObject object
                && (ModuleReader.isModule(object) ? holdsLayers(object) : isStateDict(object))) {
            networks.put(path, object);
            return;
        }
        BiConsumer<Object, Object> descend = (key, inner) -> {
            if (inner instanceof PyObject || inner instanceof Object[]) {
                search(path.isEmpty() ? key.toString() : path + "/" + key, inner, depth + 1);
            }
        };
        PyObject.entries(value).forEach(descend);
        List<Object> elements = PyObject.sequence(value);
        IntStream.range(0, elements.size()).forEach(k -> descend.accept(k, elements.get(k)));
    }

    /** Unlike a loss, which is a module too. */
    private static boolean holdsLayers(PyObject module) {
        return !PyObject.entries(module.get("_modules")).isEmpty()
                || !PyObject.entries(module.get("_parameters")).isEmpty();
    }

    private boolean isStateDict(PyObject object) {
        return tensorsOf(object)
                .exists(tensor -> tensor.shape().size() > 1
                        && (object.entries.isEmpty() || FoundLayers.isMatrixName(tensor.name())));
    }

    /** The named tensors of a dictionary, or the numbered ones of list(model.parameters()). */
    private Seq<Weight> tensorsOf(PyObject object) {
        return object.entries.isEmpty() && object.elements.stream().allMatch(Pickled::isParameter)
                ? Vector.ofAll(object.elements)
                        .filter(Pickled::isTensor)
                        .zipWithIndex((tensor, k) -> pickled.tensor(k.toString(), tensor))
                : pickled.tensors("", object.entries);
    }

    private Seq<String> notesOnCheckpoint(String key, Seq<String> others) {
        Seq<String> scaling = Vector.ofAll(PyObject.entries(pickled.root).keySet())
                .filter(name -> SCALING.matcher(name).matches())
                .remove(key);
        Seq<String> notes = others.isEmpty()
                ? Vector.empty()
                : Vector.of("the network under " + Words.quote(key) + " is read, and not " + Words.quote(others));
        return scaling.isEmpty()
                ? notes
                : notes.append(Remedy.GIVE_SCALES.after(
                        "these entries of the checkpoint are not applied: " + Words.quote(scaling)));
    }
}
