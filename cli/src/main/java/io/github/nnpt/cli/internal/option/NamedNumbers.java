package io.github.nnpt.cli.internal.option;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The value X of an option: numbers with commas between them, or name=number pairs. */
public final class NamedNumbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final String option;
    private final Seq<String> items;

    /** The text may stand in brackets, as a list from Python does. */
    public NamedNumbers(String option, String text) {
        this.option = option;
        this.items = Vector.of(
                        text.strip().replaceFirst("^[\\[(](.*)[])]$", "$1").split(",", -1))
                .map(String::strip);
    }

    public boolean hasNames() {
        return items.exists(item -> item.contains("="));
    }

    /** Whether this is a plain list of so many numbers. */
    boolean isListOf(int count) {
        return !hasNames() && items.size() == count;
    }

    /**
     * A finite number for each name. Those that pairs leave out keep their defaults. Messages call each name a role, such
     * as "input", of an owner, such as a file.
     */
    public double[] of(Seq<String> names, double[] defaults, String role, String owner) {
        if (hasNames()) {
            return paired(names, defaults.clone(), role, owner);
        }
        double[] numbers = items.toJavaStream().mapToDouble(this::parse).toArray();
        Require.that(
                numbers.length == names.size(),
                "%s has %s, but %s has %s: %s",
                option,
                Words.count(numbers.length, "number"),
                owner,
                Words.count(names.size(), role),
                Words.quote(names));
        return numbers;
    }

    /** The same with one default, and a single number serves every name. */
    double[] orOneForAll(Seq<String> names, double otherwise, String role, String owner) {
        double[] numbers = new double[names.size()];
        Arrays.fill(numbers, isListOf(1) ? parse(items.head()) : otherwise);
        return isListOf(1) ? numbers : of(names, numbers, role, owner);
    }

    private double[] paired(Seq<String> names, double[] numbers, String role, String owner) {
        Set<String> seen = new HashSet<>();
        for (String pair : items) {
            int sign = pair.lastIndexOf('=');
            Require.that(sign >= 0, "%s: %s has no name; name all numbers or none", option, Words.quote(pair));
            String name = pair.substring(0, sign).strip();
            int position = names.indexOf(name);
            Require.that(
                    position >= 0,
                    "%s: %s has no %s %s, only %s",
                    option,
                    owner,
                    role,
                    Words.quote(name),
                    Words.quote(names));
            Require.that(seen.add(name), "%s: %s is given twice", option, Words.quote(name));
            numbers[position] = parse(pair.substring(sign + 1).strip());
        }
        return numbers;
    }

    private double parse(String text) {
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
