package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.Nonlinearity;
import io.github.nnpt.io.internal.weights.Chain;
import io.github.nnpt.io.internal.weights.FoundLayers;
import io.github.nnpt.io.internal.weights.Linear;
import io.github.nnpt.io.internal.weights.Link;
import io.github.nnpt.io.internal.weights.Norm;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads a pickled module as the chain of its layers. The pickle names each class but holds no code, so only a Sequential
 * of PyTorch's own layers is known to be the whole function.
 */
final class ModuleReader {
    static final String AS_IN_EVAL =
            "the model was saved in training mode; dropout and batch normalisation act as after model.eval()";

    private static final int MAX_DEPTH = 32;
    private static final int MAX_MODULES = 10_000;

    private final Pickled pickled;
    private final List<Link> links = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private final Set<String> unplaced = new LinkedHashSet<>();
    private boolean whole = true;
    private boolean training;
    private int modules;

    ModuleReader(Pickled pickled) {
        this.pickled = pickled;
    }

    static boolean isModule(PyObject object) {
        return object.entries.containsKey("_modules") && object.entries.containsKey("_parameters");
    }

    ModelContent read(PyObject module, Seq<Activation> named, Seq<String> given, Cost.Meter budget) {
        add("", module, true, 0);
        Seq<String> notes = given.appendAll(new FoundLayers(Vector.empty(), Vector.ofAll(leftOut)).notes())
                .appendAll(Option.when(training, AS_IN_EVAL));
        if (whole) {
            return new Chain(Vector.ofAll(links)).stored(named, notes, budget);
        }
        Chain chain = Chain.declared(Vector.ofAll(links));
        return named.isEmpty() && !unplaced.isEmpty()
                ? Places.within(
                        "the module holds " + Words.quote(Vector.ofAll(unplaced)),
                        () -> chain.assumed(named, notes, budget))
                : chain.assumed(
                        named,
                        notes.appendAll(Option.when(
                                !unplaced.isEmpty(),
                                () -> "the module also holds " + Words.quote(Vector.ofAll(unplaced))
                                        + ", but not where they act")),
                        budget);
    }

    /** A module is placed if its container gives it a place in a sequence. */
    private void add(String name, PyObject module, boolean placed, int depth) {
        count(1, depth);
        String prefix = name.isEmpty() ? "" : name + ".";
        String kind = module.type.startsWith("torch.nn.") ? module.simpleType() : "";
        Map<String, Object> children = PyObject.entries(module.get("_modules"));
        Seq<Weight> own = tensors(prefix, module);
        whole &= Stream.of("_forward_hooks", "_forward_pre_hooks")
                        .allMatch(hooks -> PyObject.entries(module.get(hooks)).isEmpty())
                && !module.entries.containsKey("forward");
        training |= module.get("training").equals(true) && kind.matches("(Alpha)?Dropout|BatchNorm1d");
        if (Set.of("Linear", "BatchNorm1d", "LayerNorm").contains(kind)) {
            links.add(layer(name, kind, module, own));
        } else if (kind.isEmpty()
                || !children.isEmpty()
                || kind.matches("Sequential|Module(List|Dict)?|Parameter(List|Dict)")) {
            boolean sequence = kind.matches("Sequential|(Distributed)?DataParallel");
            Require.that(
                    kind.isEmpty() || sequence || kind.startsWith("Module") || kind.startsWith("Parameter"),
                    "%s",
                    lacking(name, module));
            whole &= sequence;
            FoundLayers parameters = FoundLayers.of(own);
            links.addAll(parameters.layers().asJava());
            leftOut.addAll(parameters.others().asJava());
            if (children.isEmpty() && parameters.layers().isEmpty() && kind.isEmpty()) {
                addActivation(new Link.Gap(), module, placed);
            }
            boolean orders = (sequence && placed)
                    || ((sequence || kind.equals("ModuleList"))
                            && children.values().stream().anyMatch(ModuleReader::mayHoldWeights));
            Set<Object> sequenced = sequence ? Set.of() : inSequences(children.values());
            children.forEach((key, child) -> {
                if (child instanceof PyObject inner && isModule(inner) && !isAmong(inner, sequenced)) {
                    add(kind.endsWith("Parallel") ? name : prefix + key, inner, orders, depth + 1);
                }
            });
        } else if (!kind.matches("Identity|(Alpha)?Dropout|Flatten|\\w*Loss")) {
            Option<Link> activation = activation(kind, module, own);
            Require.that(activation.isDefined() || (!placed && own.isEmpty()), "%s", lacking(name, module));
            Require.that(
                    placed || own.isEmpty(),
                    "the file does not say where its layer %s acts; export the model to ONNX",
                    Words.quote(name));
            addActivation(activation.getOrElse(new Link.Gap()), module, placed);
        }
    }

    private void count(int more, int depth) {
        modules += more;
        Require.that(
                depth <= MAX_DEPTH && modules <= MAX_MODULES,
                "the model has more than the limit of %,d modules, nested %d deep",
                MAX_MODULES,
                MAX_DEPTH);
    }

    /** What the Sequentials among these modules hold. Authors often keep the same layers as attributes or in a list too. */
    private Set<Object> inSequences(Collection<Object> siblings) {
        Set<Object> members = new HashSet<>();
        for (Object sibling : siblings) {
            if (sibling instanceof PyObject module && module.simpleType().equals("Sequential")) {
                members.addAll(members(module));
            }
        }
        return members;
    }

    private boolean isAmong(PyObject module, Set<Object> sequenced) {
        return sequenced.contains(module)
                || (!sequenced.isEmpty()
                        && module.simpleType().equals("ModuleList")
                        && sequenced.containsAll(members(module)));
    }

    private Collection<Object> members(PyObject container) {
        Collection<Object> members = PyObject.entries(container.get("_modules")).values();
        count(members.size(), 0);
        return members;
    }

    private void addActivation(Link link, PyObject module, boolean placed) {
        if (placed) {
            links.add(link);
        } else {
            unplaced.add(module.simpleType());
        }
    }

    private static boolean mayHoldWeights(Object module) {
        return Stream.of("_parameters", "_modules")
                .anyMatch(key -> !PyObject.entries(PyObject.entries(module).getOrDefault(key, PyObject.NONE))
                        .isEmpty());
    }

    private static String lacking(String name, PyObject module) {
        return "layer " + Words.quote(name) + " is a " + Words.quote(module.simpleType())
                + ", which nnpt reads only from ONNX; export the model with torch.onnx.export";
    }

    private Seq<Weight> tensors(String prefix, PyObject module) {
        return Vector.of("_parameters", "_buffers")
                .flatMap(key -> pickled.tensors(prefix, PyObject.entries(module.get(key))));
    }

    private static Link layer(String name, String kind, PyObject module, Seq<Weight> own) {
        List<Object> shape = PyObject.sequence(module.get("normalized_shape"));
        if (kind.equals("LayerNorm") && shape.size() == 1 && shape.get(0) instanceof Integer width) {
            Function<String, Option<Weight>> find =
                    word -> own.find(tensor -> tensor.name().endsWith(word));
            return new Norm(
                    name, width, find.apply("weight"), find.apply("bias"), Vector.empty(), number(module, "eps"));
        }
        Seq<Link.Weighted> layers = FoundLayers.of(own).layers();
        Link layer = layers.size() == 1 ? layers.head() : new Link.Gap();
        if (kind.equals("BatchNorm1d")
                && layer instanceof Norm norm
                && !norm.statistics().isEmpty()) {
            return norm.withEpsilon(number(module, "eps"));
        }
        Require.that(
                kind.equals("Linear") && layer instanceof Linear,
                "layer %s lacks the tensors that a %s needs at inference",
                Words.quote(name),
                kind);
        return layer;
    }

    private static Option<Link> activation(String kind, PyObject module, Seq<Weight> own) {
        if (kind.equals("Softmax") || kind.equals("LogSoftmax")) {
            double axis = module.get("dim").equals(PyObject.NONE) ? 1 : number(module, "dim");
            Require.that(Math.abs(axis) == 1, "its %s runs along axis %.0f, and not along the features", kind, axis);
            return Option.some(new Link.Stored(kind, (tracer, x) -> tracer.apply(kind, x)));
        }
        if (kind.equals("PReLU") && own.size() == 1) {
            return Option.some(new Link.Stored(
                    kind, (tracer, x) -> tracer.apply("PRelu", x, own.head().tensor())));
        }
        Option<Nonlinearity> function =
                switch (kind) {
                    case "GELU" -> Nonlinearity.named(module.get("approximate").equals("tanh") ? "gelu-tanh" : "gelu");
                    case "LeakyReLU" -> Nonlinearity.named("leaky-relu", number(module, "negative_slope"));
                    case "LogSigmoid" -> Nonlinearity.named("log-sigmoid");
                    case "ELU", "CELU" -> Nonlinearity.named(kind.toLowerCase(Locale.ROOT), number(module, "alpha"));
                    case "Softplus" ->
                        Nonlinearity.named("softplus", number(module, "beta"), number(module, "threshold"));
                    case "Hardtanh" ->
                        Nonlinearity.named("hardtanh", number(module, "min_val"), number(module, "max_val"));
                    default -> Nonlinearity.named(kind.toLowerCase(Locale.ROOT));
                };
        return function.map(known -> new Link.Stored(kind, (tracer, x) -> tracer.activate(x, known)));
    }

    private static double number(PyObject module, String key) {
        if (module.get(key) instanceof Number number) {
            return number.doubleValue();
        }
        throw Require.refusal("a layer %s has no number as its %s", Words.quote(module.simpleType()), key);
    }
}
