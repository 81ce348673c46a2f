package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds columns by the names that a user or a polynomial gives. */
public final class ColumnNames {
    private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

    private final long headerLine;
    private final Seq<CsvColumn> named;
    private final Map<String, ? extends Seq<CsvColumn>> byKey;

    public ColumnNames(CsvContent content) {
        this.headerLine = content.headerLine();
        this.named = content.columns().filter(column -> !column.name().isEmpty());
        this.byKey = named.groupBy(column -> key(column.name()));
    }

    /** Ignores case, padding, Unicode form, a comment marker, and the apostrophe that guards against a formula. */
    private static String key(String name) {
        String text = CsvRow.strip(Normalizer.normalize(name, Normalizer.Form.NFKC));
        String bare = CsvRow.withoutCommentMarker(text.startsWith("'") ? text.substring(1) : text);
        return SPACES.matcher(CsvRow.strip(bare)).replaceAll(" ").toUpperCase(Locale.ROOT);
    }

    public Seq<String> all() {
        return named.map(CsvColumn::name);
    }

    /** The column of exactly this name, or else the only one with a like name. */
    public CsvColumn find(String name) {
        Seq<CsvColumn> alike =
                byKey.get(key(name)).<Seq<CsvColumn>>map(Seq::narrow).getOrElse(Vector.empty());
        if (alike.isEmpty()) {
            throw Require.refusal(
                    "there is no column %s; the header on line %d has %s",
                    Words.quote(name), headerLine, Words.quote(all()));
        }
        return alike.find(column -> column.name().equals(name))
                .orElse(() -> alike.find(column -> column.name().equals("'" + name)))
                .orElse(alike::singleOption)
                .getOrElseThrow(() -> Require.refusal(
                        "%s could be any of the columns %s; give the exact name",
                        Words.quote(name), Words.quote(alike.map(CsvColumn::name))));
    }

    /** Refuses two names for one column, such as x and X in a file that has only x. */
    public Seq<CsvColumn> findDistinct(Seq<String> names) {
        Seq<CsvColumn> columns = Vector.ofAll(names).map(this::find);
        for (Seq<CsvColumn> same : columns.groupBy(CsvColumn::name).values()) {
            if (same.size() > 1) {
                throw Require.refusal(
                        "the column %s is asked for more than once, as %s",
                        Words.quote(same.head().name()),
                        Words.quote(names.filter(name -> find(name).equals(same.head()))));
            }
        }
        return columns;
    }
}
