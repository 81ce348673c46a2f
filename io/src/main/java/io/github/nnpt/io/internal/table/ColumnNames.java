package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.layout.Heading;
import io.github.nnpt.io.internal.table.layout.TableSource;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds columns by the names or numbers that a user or a polynomial gives. */
public final class ColumnNames {
    private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

    private final Seq<Heading> headings;
    private final String origin;
    private final Map<String, List<Integer>> byName = new HashMap<>();
    private final Map<String, List<Integer>> byKey = new HashMap<>();
    private final Map<String, List<Integer>> byStem = new HashMap<>();
    private final Map<String, List<Integer>> byAlias = new HashMap<>();

    ColumnNames(TableSource source) {
        this.headings = source.headings();
        this.origin = source.namesOrigin();
        headings.forEachWithIndex((heading, column) -> {
            if (!heading.name().isEmpty()) {
                enter(byName, heading.name(), column);
                enter(byKey, key(heading.name()), column);
            }
            if (!heading.unit().isEmpty()) {
                Stream.of("", " (%s)", "(%s)", " [%s]", "[%s]")
                        .forEach(form ->
                                enter(byStem, key(heading.stem() + form.replace("%s", heading.unit())), column));
            }
            if (!heading.alias().isEmpty()) {
                enter(byAlias, key(heading.alias()), column);
            }
        });
    }

    private static void enter(Map<String, List<Integer>> index, String key, int column) {
        index.computeIfAbsent(key, unused -> new ArrayList<>()).add(column);
    }

    /** Ignores case, padding, Unicode form, a comment marker, a stray comma, and the apostrophe that guards against a formula. */
    private static String key(String name) {
        String text = Cells.strip(Normalizer.normalize(name, Normalizer.Form.NFKC));
        String bare = Cells.withoutCommentMarker(text.substring(text.startsWith("'") ? 1 : 0));
        String word = bare.endsWith(",") ? bare.substring(0, bare.length() - 1) : bare;
        return SPACES.matcher(Cells.strip(word)).replaceAll(" ").toUpperCase(Locale.ROOT);
    }

    public int size() {
        return headings.size();
    }

    public Heading heading(int column) {
        return headings.get(column);
    }

    public boolean isNamed(int column) {
        return !heading(column).name().isEmpty();
    }

    /** The name that finds this column and no other: its own, or its number if that is missing or repeated. */
    public String label(int column) {
        String name = heading(column).name();
        return byName.getOrDefault(name, List.of()).size() == 1 ? name : Integer.toString(column + 1);
    }

    /** The labels of the columns that have a name. */
    public Seq<String> all() {
        return Vector.range(0, size()).filter(this::isNamed).map(this::label);
    }

    Seq<String> notes() {
        return Vector.range(0, size())
                .find(column ->
                        isNamed(column) && !label(column).equals(heading(column).name()))
                .map(column -> repeated(heading(column).name()) + "; columns with a repeated name go by their numbers")
                .toVector();
    }

    private String repeated(String name) {
        List<Integer> columns = byName.getOrDefault(name, List.of());
        return "the name " + Words.quote(name) + " is repeated, in columns " + (columns.get(0) + 1) + " and "
                + (columns.get(1) + 1);
    }

    /** Whether any column goes by this name, not counting its number. */
    public boolean has(String name) {
        return Stream.of(byKey, byStem, byAlias).anyMatch(index -> index.containsKey(key(name)));
    }

    /** By the exact name, a like name, the name with or without its unit, the number from 1, or a second row of names. */
    public int find(String name) {
        String key = key(name);
        int number = key.matches("[1-9]\\d{0,8}") ? Integer.parseInt(key) : Integer.MAX_VALUE;
        List<Integer> found = Stream.of(
                        byName.get(name),
                        byName.get("'" + name),
                        byKey.get(key),
                        byStem.containsKey(key) ? withStem(name, byStem.get(key)) : null,
                        number <= size() ? List.of(number - 1) : null,
                        byAlias.get(key))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() ->
                        Require.refusal("there is no column %s; %s %s", Words.quote(name), origin, Words.quote(all())));
        if (found.size() > 1) {
            Seq<String> names =
                    Vector.ofAll(found).map(column -> heading(column).name());
            Require.that(
                    names.distinct().size() == 1,
                    "%s could be any of the columns %s; give the exact name",
                    Words.quote(name),
                    Words.quote(names));
            throw Require.refusal("%s; give the column's number", repeated(names.head()));
        }
        return found.get(0);
    }

    /** Tells t (s) from T (K). A unit must have its case too, or mV would find MV. */
    private @Nullable List<Integer> withStem(String name, List<Integer> alike) {
        List<Integer> fitting = alike.stream()
                .distinct()
                .filter(column -> key(name).equals(key(heading(column).stem()))
                        || name.contains(heading(column).unit()))
                .toList();
        List<Integer> exact = fitting.stream()
                .filter(column -> heading(column).stem().equals(name))
                .toList();
        return fitting.isEmpty() ? null : exact.isEmpty() ? fitting : exact;
    }

    /** Refuses two names for one column, such as x and X in a file that has only x. */
    public Seq<Integer> findDistinct(Seq<String> names) {
        Seq<Integer> columns = Vector.ofAll(names).map(this::find);
        Set<Integer> seen = new HashSet<>();
        for (int column : columns) {
            if (!seen.add(column)) {
                throw Require.refusal(
                        "the column %s is asked for more than once, as %s",
                        Words.quote(label(column)), Words.quote(names.filter(name -> find(name) == column)));
            }
        }
        return columns;
    }
}
