package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Einstein summation, for equations such as {@code bi,oi->bo}, with or without an ellipsis and a right side. */
final class Einsum {
    private static final String TERM = "[a-zA-Z]{0,16}(\\.\\.\\.[a-zA-Z]{0,16})?";
    private static final int MAX_OPERANDS = 16;

    /** The axes under an ellipsis get letters of their own, from the right, which no equation can hold. */
    private static final String HIDDEN = "0123456789:;<=>?";

    private Einsum() {}

    static OnnxTensor apply(Call call) {
        String equation = call.text("equation", "").replace(" ", "");
        List<OnnxTensor> operands = call.inputs();
        String form = TERM + "(," + TERM + "){" + (operands.size() - 1) + "}(->" + TERM + ")?";
        if (operands.size() > MAX_OPERANDS || !equation.matches(form)) {
            throw Call.unsupported("equation", equation);
        }
        String[] sides = equation.split("->", -1);
        String[] terms = sides[0].split(",", -1);
        Arrays.setAll(terms, k -> spellOut(terms[k], operands.get(k).rank() - terms[k].length() + 3));
        SortedMap<Character, Dims> sizes = sizes(terms, operands);
        String all = String.join("", terms);
        String hidden = letters(sizes, letter -> HIDDEN.indexOf(letter) >= 0);
        String kept = sides.length > 1
                ? spellOut(sides[1], hidden.length())
                : hidden + letters(sizes, c -> Character.isLetter(c) && all.indexOf(c) == all.lastIndexOf(c));
        String summed = letters(sizes, letter -> kept.indexOf(letter) < 0);
        if (kept.length() + summed.length() != sizes.size()) {
            throw Call.unsupported("equation", equation);
        }
        Dims inner = shape(summed, sizes);
        return call.generate(
                operands.get(0).kind(),
                shape(kept, sizes),
                at -> Expr.sum(call.cells(inner.size(), offset -> {
                    int[] within = inner.coordinates(offset);
                    IntUnaryOperator index = c -> kept.indexOf(c) < 0 ? within[summed.indexOf(c)] : at[kept.indexOf(c)];
                    return Arrays.stream(call.cells(
                                    terms.length,
                                    k -> operands.get(k)
                                            .at(terms[k].chars().map(index).toArray())))
                            .reduce(Expr.ONE, Expr::times);
                })));
    }

    private static String spellOut(String term, int hiddenAxes) {
        return term.contains("...")
                ? term.replace("...", HIDDEN.substring(HIDDEN.length() - Math.max(0, hiddenAxes)))
                : term;
    }

    /** The size of each letter's axis, as a shape of rank 1. */
    private static SortedMap<Character, Dims> sizes(String[] terms, List<OnnxTensor> operands) {
        SortedMap<Character, Dims> sizes = new TreeMap<>();
        for (int k = 0; k < terms.length; k++) {
            Dims shape = operands.get(k).shape();
            Require.that(terms[k].length() == shape.rank(), "its equation does not fit the shape %s", shape);
            for (int axis = 0; axis < shape.rank(); axis++) {
                sizes.merge(terms[k].charAt(axis), shape.axes(axis, axis + 1), Dims::broadcast);
            }
        }
        return sizes;
    }

    private static String letters(SortedMap<Character, Dims> sizes, Predicate<Character> wanted) {
        return sizes.keySet().stream().filter(wanted).map(String::valueOf).collect(Collectors.joining());
    }

    private static Dims shape(String letters, Map<Character, Dims> sizes) {
        return letters.chars()
                .mapToObj(letter -> Objects.requireNonNull(sizes.get((char) letter)))
                .reduce(Dims.SCALAR, Dims::followedBy);
    }
}
