package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The tensors of a file, sorted into layers by their names.
 *
 * @param layers in the order of the file
 * @param others the names of tensors that belong to no layer, such as the mean of the inputs
 */
public record FoundLayers(Seq<Link.Weighted> layers, Seq<String> others) {
    private static final int MAX_TENSORS = 2000;

    /** A matrix as users name it by hand, as W1, layer0_weights or dense/kernel:0, and the words for its bias. */
    private static final Pattern MATRIX = Pattern.compile("(?i)(?<![a-z])(w|weights?|kernel|coefs?)(?![a-z])");

    private static final Pattern BIAS = Pattern.compile("(?i)(?<![a-z])(b|bias|biases|intercepts?)(?![a-z])");

    /** What cannot be left out without changing the function. */
    private static final Pattern ESSENTIAL = Pattern.compile(
            "(?s)(.*[./])?((in_proj_|\\w_proj_)?(weight|bias)(_\\w+)?|\\w*kernel|gamma:0|(running|moving)_\\w+|vars/\\d+)(:0)?|.*\\.parametrizations\\..*");

    private static final String NORMED = "parametrizations.weight.original";

    public static FoundLayers of(Seq<Weight> tensors) {
        Require.that(tensors.size() <= MAX_TENSORS, "the file has more than the limit of %,d tensors", MAX_TENSORS);
        Map<String, Weight> rest = new LinkedHashMap<>();
        tensors.forEach(tensor -> rest.put(tensor.name(), tensor));
        List<Link.Weighted> layers = new ArrayList<>();
        for (Weight tensor : tensors) {
            if (rest.containsKey(tensor.name())) {
                torchLayer(tensor, rest).forEach(layers::add);
            }
        }
        Seq<Link.Weighted> found = layers.isEmpty() ? namedByHand(tensors, rest) : Vector.ofAll(layers);
        Seq<String> essential = Vector.ofAll(rest.values())
                .filter(tensor -> ESSENTIAL.matcher(tensor.name()).matches()
                        || (isMatrixName(tensor.name()) && tensor.shape().size() > 1))
                .map(Weight::name);
        Require.that(
                essential.isEmpty(),
                "these tensors are not those of a linear or normalisation layer: %s; export such a model to ONNX",
                Words.quote(essential));
        return new FoundLayers(found, Vector.ofAll(rest.keySet()));
    }

    /** Whether a matrix of this name is taken for the weights of a layer. */
    public static boolean isMatrixName(String name) {
        return MATRIX.matcher(name).find();
    }

    /** Whether a tensor of this name may be the weights or the bias of a layer. */
    static boolean isLayerName(String name) {
        return isMatrixName(name) || BIAS.matcher(name).find() || name.startsWith("arr_");
    }

    /** The layer that PyTorch names this tensor after, whose tensors it takes from the rest. */
    private static Option<Link.Weighted> torchLayer(Weight tensor, Map<String, Weight> rest) {
        String key = tensor.name();
        Option<String> role = Vector.of("weight", "weight_v", NORMED + "1", "running_mean")
                .find(word -> key.equals(word) || key.endsWith("." + word));
        if (role.isEmpty()) {
            return Option.none();
        }
        String prefix = key.substring(0, key.length() - role.get().length());
        String name = prefix.replaceFirst("\\.$", "");
        Function<String, Option<Weight>> take = word -> Option.of(rest.remove(prefix + word));
        String lengths = role.contains("weight_v") ? "weight_g" : NORMED + "0";
        if (tensor.shape().size() == 2 && (role.contains("weight") || rest.containsKey(prefix + lengths))) {
            rest.remove(key);
            Weight weight = role.contains("weight")
                    ? tensor
                    : normed(tensor, take.apply(lengths).get());
            return Option.some(new Linear(name, weight, take.apply("bias")));
        }
        boolean running = rest.containsKey(prefix + "running_mean") && rest.containsKey(prefix + "running_var");
        if (tensor.shape().size() == 1 && (running || (role.contains("weight") && rest.containsKey(prefix + "bias")))) {
            rest.remove(prefix + "num_batches_tracked");
            Seq<Weight> statistics =
                    running ? Vector.of("running_mean", "running_var").flatMap(take) : Vector.empty();
            return Option.some(new Norm(
                    name,
                    tensor.shape().head(),
                    take.apply("weight"),
                    take.apply("bias"),
                    statistics,
                    Norm.USUAL_EPSILON));
        }
        return Option.none();
    }

    /** Weight normalisation stores the direction of each row, and its length. */
    private static Weight normed(Weight directions, Weight lengths) {
        int rows = directions.shape().get(0);
        int columns = directions.shape().get(1);
        Require.that(
                lengths.shape().equals(Vector.of(rows, 1)),
                "tensor %s does not hold a length for each row; export such a model to ONNX",
                Words.quote(lengths.name()));
        return new Weight(directions.name(), directions.shape(), () -> {
            double[] v = directions.numbers().clone();
            double[] g = lengths.numbers();
            for (int n = 0; n < rows; n++) {
                double norm = Math.sqrt(Arrays.stream(v, n * columns, (n + 1) * columns)
                        .map(x -> x * x)
                        .sum());
                for (int k = n * columns; k < (n + 1) * columns; k++) {
                    v[k] *= g[n] / norm;
                }
            }
            return v;
        });
    }

    /** Matrices with the biases of the same name, or unnamed arrays in which each bias follows its matrix. */
    private static Seq<Link.Weighted> namedByHand(Seq<Weight> tensors, Map<String, Weight> rest) {
        boolean unnamed = tensors.forAll(tensor -> tensor.name().matches("(arr_)?\\d+"));
        Map<String, Weight> biases = new HashMap<>();
        tensors.filter(tensor -> BIAS.matcher(tensor.name()).find())
                .forEach(bias -> biases.put(BIAS.matcher(bias.name()).replaceAll("*"), bias));
        List<Linear> layers = new ArrayList<>();
        tensors.forEachWithIndex((tensor, k) -> {
            if (tensor.shape().size() == 2
                    && rest.containsKey(tensor.name())
                    && (unnamed || isMatrixName(tensor.name()))) {
                Option<Weight> bias = unnamed
                        ? tensors.drop(k + 1)
                                .headOption()
                                .filter(next -> next.shape().size() == 1)
                        : Option.of(biases.remove(MATRIX.matcher(tensor.name()).replaceAll("*")));
                bias.toVector().append(tensor).forEach(used -> rest.remove(used.name()));
                layers.add(new Linear(tensor.name(), tensor, bias));
            }
        });
        Seq<String> stray = unnamed
                ? Vector.ofAll(rest.keySet())
                : Vector.ofAll(biases.values())
                        .filter(bias -> bias.shape().size() == 1)
                        .map(Weight::name)
                        .sorted();
        Require.that(
                layers.isEmpty() || stray.isEmpty(),
                "these arrays belong to no matrix of weights: %s",
                Words.quote(stray));
        return Vector.narrow(oriented(Vector.ofAll(layers)));
    }

    /** Such a matrix may have a row for each output or for each input. Only the shapes tell, or the name "kernel". */
    private static Vector<Linear> oriented(Vector<Linear> layers) {
        Vector<Linear> transposed = layers.map(Linear::transposed);
        if (layers.forAll(layer -> layer.name().contains("kernel"))) {
            return transposed;
        }
        Vector<Vector<Linear>> fitting = Vector.of(layers, transposed)
                .filter(way -> way.forAll(layer -> layer.bias().forAll(bias -> bias.isVectorOf(layer.outputs()))));
        Vector<Vector<Linear>> likely = fitting.size() < 2 ? fitting : fitting.filter(LayerOrder::chains);
        Require.that(
                likely.size() == 1 || layers.forAll(layer -> layer.inputs() == 1 && layer.outputs() == 1),
                "the shapes do not tell whether a row of %s belongs to an input or to an output; name the arrays"
                        + " NAME.weight and NAME.bias, with a row for each output",
                Words.quote(layers.map(Linear::name)));
        return likely.headOption().getOrElse(layers);
    }

    public Seq<String> notes() {
        return others.isEmpty()
                ? Vector.empty()
                : Vector.of(Remedy.GIVE_SCALES.after(
                        "these tensors belong to no layer and are not applied: " + Words.quote(others)));
    }
}
