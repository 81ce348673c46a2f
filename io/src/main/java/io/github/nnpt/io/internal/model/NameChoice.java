package io.github.nnpt.io.internal.model;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds inputs or outputs by their names, by ranges as Python writes them, and by the name of a whole tensor. The names
 * x0, x1, … count as a tensor x.
 */
public final class NameChoice {
    private static final Pattern PART = Pattern.compile("(.*)\\[(?:(\\d{1,9})|(\\d{0,9}):(\\d{0,9}))]");

    private final Seq<String> names;
    private final String role;
    private final Map<String, Integer> positions = new HashMap<>();

    /** The role is "input" or "output". */
    public NameChoice(Seq<String> names, String role) {
        this.names = names;
        this.role = role;
        names.forEach(name -> positions.put(name, positions.size()));
    }

    /** The positions, in the sequence of the choice. None may come twice. */
    public int[] positions(Seq<String> choice) {
        Require.that(!choice.isEmpty(), "no %s is chosen", role);
        Set<Integer> chosen = new LinkedHashSet<>();
        for (String text : choice) {
            for (int position : find(text)) {
                if (!chosen.add(position)) {
                    throw Require.refusal("the %s %s is chosen twice", role, Words.quote(names.get(position)));
                }
            }
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The tensor that a name or a range belongs to. */
    public static String tensorOf(String text) {
        Matcher part = PART.matcher(text);
        return part.matches() ? part.group(1) : text;
    }

    private List<Integer> find(String text) {
        Integer exact = positions.get(text);
        if (exact != null) {
            return List.of(exact);
        }
        List<Integer> tensor = elements(tensorOf(text));
        if (tensor.isEmpty()) {
            throw Require.refusal(
                    "there is no %s %s; the %ss are %s", role, Words.quote(text), role, Words.quote(names));
        }
        Matcher part = PART.matcher(text);
        if (!part.matches()) {
            return tensor;
        }
        boolean single = part.group(2) != null;
        int from = number(part.group(single ? 2 : 3), 0);
        int to = single ? from + 1 : number(part.group(4), tensor.size());
        Require.that(
                to <= tensor.size(),
                "%s reaches past the %s of %s, which count from 0",
                Words.quote(text),
                Words.count(tensor.size(), role),
                Words.quote(part.group(1)));
        Require.that(from < to, "%s is empty: a range ends before its second number", Words.quote(text));
        return tensor.subList(from, to);
    }

    private List<Integer> elements(String tensor) {
        List<Integer> elements = new ArrayList<>();
        for (Integer next = element(tensor, 0); next != null; next = element(tensor, elements.size())) {
            elements.add(next);
        }
        return elements.isEmpty() && positions.containsKey(tensor) ? List.of(positions.get(tensor)) : elements;
    }

    private @Nullable Integer element(String tensor, int index) {
        return positions.getOrDefault(tensor + "[" + index + "]", positions.get(tensor + index));
    }

    private static int number(String digits, int usual) {
        return digits.isEmpty() ? usual : Integer.parseInt(digits);
    }
}
