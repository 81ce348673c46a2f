package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the order of the layers from their widths and names.
 *
 * <p>Two layers whose names first differ in a number keep the order of those numbers. Of all such orders, the one in
 * which the widths chain is taken. If several do, names such as "input" and "output" may decide. Anything else is
 * refused, since a wrong guess would be a different function.
 */
final class LayerOrder {
    /** The search is linear for every real file, and is given up after so many tries of a layer. */
    private static final int MAX_TRIES = 10_000_000;

    private static final Pattern TOKEN = Pattern.compile("[0-9]+|[^0-9]+");
    private static final Pattern FIRST = word("in|input|first|stem|encoder");
    private static final Pattern MIDDLE =
            word("hidden|middle|mid|body|trunk|backbone|blocks?|layers?|fcs?|linears?|lin|dense|net|mlp|model|l|h");
    private static final Pattern LAST = word("out|output|last|final|head|readout|decoder|classifier");

    private final Seq<Link.Weighted> layers;
    private final int[] inputs;
    private final BitSet[] earlier;
    private final List<Seq<Link.Weighted>> chains = new ArrayList<>();
    private int tries;

    private LayerOrder(Seq<Link.Weighted> layers, BiPredicate<Integer, Integer> precedes) {
        this.layers = layers;
        this.inputs = layers.toJavaStream().mapToInt(Link.Weighted::inputs).toArray();
        this.earlier = new BitSet[layers.size()];
        Arrays.setAll(
                earlier,
                b -> IntStream.range(0, layers.size())
                        .filter(a -> precedes.test(a, b))
                        .collect(BitSet::new, BitSet::set, BitSet::or));
    }

    private static Pattern word(String words) {
        return Pattern.compile("(?i)(^|[._/])(" + words + ")([._/0-9]|$)");
    }

    /** For a file that keeps no order. */
    static Seq<Link.Weighted> of(Seq<Link.Weighted> unsorted) {
        Seq<Link.Weighted> layers = Vector.ofAll(unsorted).sortBy(Link.Weighted::name);
        List<List<String>> tokens = layers.map(layer -> tokens(layer.name())).toJavaList();
        BiPredicate<Integer, Integer> byNumber = (a, b) -> precedes(tokens.get(a), tokens.get(b));
        List<Seq<Link.Weighted>> chains = new LayerOrder(layers, byNumber).search();
        if (chains.isEmpty()) {
            chains = new LayerOrder(layers, (a, b) -> false).search();
            if (chains.size() != 1) {
                requireChain(layers.sortBy(layer -> sortKey(layer.name())));
            }
        } else if (chains.size() > 1 && layers.forAll(layer -> rank(layer).isDefined())) {
            int[] ranks =
                    layers.toJavaStream().mapToInt(layer -> rank(layer).get()).toArray();
            chains = new LayerOrder(layers, byNumber.or((a, b) -> ranks[a] < ranks[b])).search();
        }
        Require.that(
                chains.size() == 1,
                "neither names nor widths give the order of the layers %s; number them, or export the model to ONNX",
                Words.quote(layers.map(Link.Weighted::name)));
        return chains.get(0);
    }

    /**
     * For a file that keeps its layers in a sequence. That is their order, unless their widths do not chain in it, or it is
     * merely alphabetical, with 10 before 2.
     */
    static Seq<Link.Weighted> given(Seq<Link.Weighted> declared) {
        Seq<Link.Weighted> layers = withNormsInPlace(declared);
        Seq<String> names = layers.map(Link.Weighted::name);
        boolean alphabetical = names.equals(names.sorted())
                && !isNumbered(layers)
                && isNumbered(layers.sortBy(layer -> sortKey(layer.name())));
        if (fit(layers) && !alphabetical) {
            return layers;
        }
        return Failure.<Seq<Link.Weighted>>catching(() -> of(layers)).getOrElse(() -> requireChain(layers));
    }

    /** Authors often declare fc1, fc2, fc3 and then bn1, bn2. Each then follows the linear layer of its number, if that chains. */
    private static Seq<Link.Weighted> withNormsInPlace(Seq<Link.Weighted> layers) {
        boolean grouped = layers.zipWith(layers.drop(1), (a, b) -> a instanceof Norm && b instanceof Norm)
                .contains(true);
        // Where both kinds go by one name, as in a Sequential, the numbers are places and not pairs.
        boolean mixed = layers.groupBy(layer -> layer.name().replaceAll("\\d+", ""))
                .values()
                .exists(alike -> alike.exists(Norm.class::isInstance) && alike.exists(Linear.class::isInstance));
        if (mixed || (fit(layers) && !grouped)) {
            return layers;
        }
        Map<String, ? extends Seq<Link.Weighted>> norms = layers.filter(Norm.class::isInstance)
                .groupBy(LayerOrder::numbers)
                .toJavaMap();
        Seq<Link.Weighted> placed = layers.filter(Linear.class::isInstance)
                .flatMap(layer -> Option.of(norms.get(numbers(layer)))
                        .filter(own -> own.size() == 1 && !numbers(layer).isEmpty())
                        .map(own -> own.prepend(layer))
                        .getOrElse(Vector.of(layer)));
        boolean eachOnce = placed.size() == layers.size()
                && placed.distinctBy(Link.Weighted::name).size() == layers.size();
        return eachOnce && fit(placed) ? placed : layers;
    }

    private static String numbers(Link.Weighted layer) {
        return layer.name().replaceAll("\\D+", " ").strip();
    }

    /** Whether numbers alone give this order. */
    static boolean isNumbered(Seq<Link.Weighted> layers) {
        Seq<List<String>> tokens = layers.map(layer -> tokens(layer.name()));
        return tokens.zipWith(tokens.drop(1), LayerOrder::precedes).forAll(rises -> rises);
    }

    /** Whether the widths chain in the order of the numbers in the names. */
    static boolean chains(Seq<? extends Link.Weighted> layers) {
        return fit(Vector.<Link.Weighted>ofAll(layers).sortBy(layer -> sortKey(layer.name())));
    }

    private static boolean fit(Seq<Link.Weighted> layers) {
        return layers.zipWith(layers.drop(1), (a, b) -> a.outputs() == b.inputs())
                .forAll(fits -> fits);
    }

    static Seq<Link.Weighted> requireChain(Seq<Link.Weighted> layers) {
        for (int k = 1; k < layers.size(); k++) {
            Link.Weighted before = layers.get(k - 1);
            Link.Weighted after = layers.get(k);
            Require.that(
                    before.outputs() == after.inputs(),
                    "the widths do not chain: layer %s has %s, but layer %s has %s; export a model with branches to ONNX",
                    Words.quote(before.name()),
                    Words.count(before.outputs(), "output"),
                    Words.quote(after.name()),
                    Words.count(after.inputs(), "input"));
        }
        return layers;
    }

    /** Numbers and the text between them. Each number starts with its length, so that it sorts as text. */
    private static List<String> tokens(String name) {
        return TOKEN.matcher(name)
                .results()
                .map(token -> {
                    String digits = token.group().replaceFirst("^0+(?=[0-9])", "");
                    return digits.matches("[0-9]+")
                            ? String.format(Locale.ROOT, "%09d", digits.length()) + digits
                            : digits;
                })
                .toList();
    }

    private static String sortKey(String name) {
        return String.join("", tokens(name));
    }

    private static boolean precedes(List<String> a, List<String> b) {
        for (int k = 0; k < Math.min(a.size(), b.size()); k++) {
            String x = a.get(k);
            String y = b.get(k);
            if (!x.equals(y)) {
                return x.startsWith("0") && y.startsWith("0") && x.compareTo(y) < 0;
            }
        }
        return false;
    }

    /** Whether the name says first, middle or last. One that says none, such as "tail", leaves the others in doubt. */
    private static Option<Integer> rank(Link.Weighted layer) {
        int rank = (LAST.matcher(layer.name()).find() ? 1 : 0)
                - (FIRST.matcher(layer.name()).find() ? 1 : 0);
        return Option.when(rank != 0 || MIDDLE.matcher(lastWords(layer.name())).find(), rank);
    }

    /** Without the modules around a layer, whose names say nothing of it. A bare number counts as a layer. */
    private static String lastWords(String name) {
        return name.replaceFirst("/kernel$", "")
                .replaceFirst("(?s)^.*\\.(?=[^0-9])", "")
                .replaceFirst("^(?=[0-9])", "layer");
    }

    /** Up to two orders that chain. A search that is given up counts as two. */
    private List<Seq<Link.Weighted>> search() {
        BitSet left = new BitSet();
        left.set(0, layers.size());
        extend(Vector.empty(), left);
        return tries > MAX_TRIES ? List.of(layers, layers) : chains;
    }

    private void extend(Seq<Link.Weighted> chain, BitSet left) {
        if (left.isEmpty()) {
            chains.add(chain);
        }
        int width = chain.isEmpty() ? -1 : chain.last().outputs();
        for (int k = left.nextSetBit(0);
                k >= 0 && chains.size() < 2 && ++tries <= MAX_TRIES;
                k = left.nextSetBit(k + 1)) {
            if ((width < 0 || width == inputs[k]) && !earlier[k].intersects(left)) {
                left.clear(k);
                extend(chain.append(layers.get(k)), left);
                left.set(k);
            }
        }
    }
}
