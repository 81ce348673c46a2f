package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.Cells;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a header says of one column. Each part is empty where it says nothing.
 *
 * @param name as the file spells it, with any unit in brackets
 * @param stem the name without its unit
 * @param alias what a second row of names calls the column
 */
public record Heading(String name, String stem, String unit, String alias) {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.{1,200}?)(\\h?)(?:\\((.{1,40})\\)|\\[(.{1,40})]|(?<=\\h)/\\h(.{1,40}))");
    private static final Pattern FUNCTION =
            Pattern.compile("(?i)log\\d*|ln|exp|sqrt|abs|(a|arc)?(sin|cos|tan)h?|re|im");

    public static Heading named(String name) {
        return new Heading(name, name, "", "");
    }

    /** Brackets hold a unit, but not in x[0], in log(p), or in f(x) beside a column x. */
    static Heading of(String name, String unitBelow, String alias, Set<String> otherNames) {
        Matcher parts = WITH_UNIT.matcher(name);
        if (!unitBelow.isEmpty() || !parts.matches()) {
            return new Heading(name, name, unitBelow, alias);
        }
        String stem = Cells.strip(parts.group(1));
        String unit = Cells.strip(parts.group(parts.group(3) != null ? 3 : parts.group(4) != null ? 4 : 5));
        boolean argument = parts.group(2).isEmpty()
                && (FUNCTION.matcher(stem).matches()
                        || Arrays.stream(unit.split(",", -1))
                                .allMatch(word -> otherNames.contains(word.strip())
                                        || word.strip().matches("\\d+")));
        return argument ? new Heading(name, name, "", alias) : new Heading(name, stem, unit, alias);
    }
}
