package io.github.nnpt.cli.internal.option;

import java.util.Arrays;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;
import java.util.regex.Pattern;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import java.util.Set;
import io.vavr.collection.Vector;
import io.github.nnpt.ad.internal.text.Words;
/** The numbers of an option, for the inputs or outputs of a model. */
final class NamedNumbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private NamedNumbers() {}

    /** From one number for all, one for each, or name=number pairs. What these leave out has the default. */
    static double[] each(String option, @Nullable String text, Seq<String> names, String role, double otherwise) {
        double[] numbers = new double[names.size()];
        Arrays.fill(numbers, otherwise);
        Seq<String> items = text == null ? Vector.empty() : items(text);
        if (items.forAll(item -> item.contains("="))) {
            Set<String> seen = new HashSet<>();
            for (String pair : items) {
                String name = pair.substring(0, pair.lastIndexOf('=')).strip();
                Require.that(names.contains(name), "%s: there is no %s %s, only %s", option, role, Words.quote(name), Words.quote(names));
                Require.that(seen.add(name), "%s: %s is given twice", option, Words.quote(name));
                numbers[names.indexOf(name)] = parse(option, pair.substring(pair.lastIndexOf('=') + 1).strip());
            }
            return numbers;
        }
        double[] list = list(option, items);
        Require.that(
                list.length == 1 || list.length == names.size(),
                "%s has %s, but the model has %s: %s",
                option,
                Words.count(list.length, "number"),
                Words.count(names.size(), role),
                Words.quote(names));
        Arrays.setAll(numbers, k -> list[k % list.length]);
        return numbers;
    }

    /** How many numbers stand in a plain list; pairs count as none. */
    static int length(String text) {
        return text.contains("=") ? 0 : items(text).size();
    }

    /** What stands between the commas, without the brackets that a list from Python has. */
    static Seq<String> items(String text) {
        return Vector.of(text.strip().replaceFirst("^[\\[(](.*)[])]$", "$1").split(",", -1)).map(String::strip);
    }

    static double[] list(String option, Seq<String> items) {
        return items.toJavaStream().mapToDouble(item -> parse(option, item)).toArray();
    }

    private static double parse(String option, String text) {
        String number = text.replace('\u2212', '-');
        double value = NUMBER.matcher(number).matches() ? Double.parseDouble(number) : Double.NaN;
        Require.that(
                Double.isFinite(value),
                "%s: %s is not a finite number; give numbers with commas between them, as in %s=-0.5,1",
                option,
                Words.quote(number),
                option);
        return value;
    }
}
