package io.github.nnpt.io.internal.weights;

import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the order of the layers, which the format does not keep.
 *
 * <p>Layers whose names agree up to a number form a run, in the order of their numbers. Several runs, as in fc1, fc2
 * and head, go in the one order in which their widths chain. If there are more, names such as "input" and "output"
 * may decide. Anything else is refused, since a wrong guess would be a different function.
 */
final class LayerOrder {
    private static final int MAX_RUNS = 6;
    private static final Pattern TOKEN = Pattern.compile("[0-9]+|[^0-9]+");
    private static final Pattern FIRST = Pattern.compile("(?i)(^|[._])(in|input|first|stem|encoder)([._0-9]|$)");
    private static final Pattern LAST =
            Pattern.compile("(?i)(^|[._])(out|output|last|final|head|readout|decoder|classifier)([._0-9]|$)");

    private LayerOrder() {}

    static Seq<Linear> of(Seq<Linear> layers) {
        Seq<Seq<Linear>> runs = runs(layers);
        if (runs.size() > MAX_RUNS) {
            throw unclear(layers);
        }
        Seq<Seq<Linear>> chains = runs.permutations()
                .filter(order -> order.zipWith(order.tail(), (a, b) -> fit(a.last(), b.head()))
                        .forAll(fits -> fits))
                .map(order -> order.flatMap(run -> run));
        Seq<Seq<Linear>> likely = chains.size() > 1 ? chains.filter(LayerOrder::followsNames) : chains;
        if (chains.isEmpty()) {
            return requireChain(runs.flatMap(run -> run));
        }
        if (likely.size() != 1) {
            throw unclear(layers);
        }
        return likely.head();
    }

    /** Whether numbers alone gave the order. */
    static boolean isNumbered(Seq<Linear> layers) {
        return layers.map(LayerOrder::stem).distinct().size() == 1;
    }

    private static Seq<Seq<Linear>> runs(Seq<Linear> layers) {
        return Vector.ofAll(
                        layers.sortBy(Linear::name).groupBy(LayerOrder::stem).values())
                .map(run -> requireChain(run.sorted(LayerOrder::byNumber)));
    }

    private static String stem(Linear layer) {
        return layer.name().replaceFirst("(?s)[0-9].*", "0");
    }

    /** Compares the first parts that differ, which must both be numbers. */
    private static int byNumber(Linear a, Linear b) {
        Matcher first = TOKEN.matcher(a.name());
        Matcher second = TOKEN.matcher(b.name());
        while (first.find() && second.find()) {
            String x = first.group().replaceFirst("^0+(?=.)", "");
            String y = second.group().replaceFirst("^0+(?=.)", "");
            if (!x.equals(y)) {
                if (!x.matches("[0-9]+") || !y.matches("[0-9]+")) {
                    break;
                }
                return x.length() != y.length() ? Integer.compare(x.length(), y.length()) : x.compareTo(y);
            }
        }
        throw unclear(Vector.of(a, b));
    }

    private static boolean fit(Linear before, Linear after) {
        return before.outputs() == after.inputs();
    }

    private static Seq<Linear> requireChain(Seq<Linear> layers) {
        for (int k = 1; k < layers.size(); k++) {
            Linear before = layers.get(k - 1);
            Linear after = layers.get(k);
            Require.that(
                    fit(before, after),
                    "the widths do not chain: layer %s has %s, but layer %s has %s",
                    Words.quote(before.name()),
                    Words.count(before.outputs(), "output"),
                    Words.quote(after.name()),
                    Words.count(after.inputs(), "input"));
        }
        return layers;
    }

    private static boolean followsNames(Seq<Linear> layers) {
        Seq<Integer> ranks = layers.map(layer -> (LAST.matcher(layer.name()).find() ? 1 : 0)
                - (FIRST.matcher(layer.name()).find() ? 1 : 0));
        return ranks.equals(ranks.sorted());
    }

    private static RefusalException unclear(Seq<Linear> layers) {
        return Require.refusal(
                "neither names nor widths give the order of the layers %s; number them, or export the model to ONNX",
                Words.quote(layers.map(Linear::name)));
    }
}
