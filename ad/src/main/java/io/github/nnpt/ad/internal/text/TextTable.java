package io.github.nnpt.ad.internal.text;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Aligned columns of text under a header. */
public final class TextTable {
    private static final String GAP = "  ";

    public record Column(String title, boolean alignRight) {}

    private final Seq<Column> columns;

    private TextTable(Seq<Column> columns) {
        this.columns = columns;
    }

    public static TextTable of(Column... columns) {
        return new TextTable(Vector.of(columns));
    }

    public static TextTable leftAligned(String... titles) {
        return new TextTable(Vector.of(titles).map(TextTable::left));
    }

    public static Column left(String title) {
        return new Column(title, false);
    }

    public static Column right(String title) {
        return new Column(title, true);
    }

    /** Goes through the rows twice, first for the widths, so rows that are made on demand take no memory. */
    public void print(Appendable out, Iterable<? extends Seq<String>> rows) throws IOException {
        Seq<String> titles = columns.map(Column::title);
        int[] widths = new int[columns.size()];
        widen(widths, titles);
        for (Seq<String> row : rows) {
            widen(widths, row);
        }
        out.append(line(widths, titles));
        for (Seq<String> row : rows) {
            out.append(line(widths, row));
        }
    }

    /** What {@link #print} writes. */
    public String text(Iterable<? extends Seq<String>> rows) {
        StringBuilder text = new StringBuilder();
        try {
            print(text, rows);
        } catch (IOException e) {
            throw new UncheckedIOException("a string cannot fail to be written", e);
        }
        return text.toString();
    }

    private static void widen(int[] widths, Seq<String> row) {
        for (int k = 0; k < widths.length; k++) {
            widths[k] = Math.max(widths[k], width(Words.printable(row.get(k))));
        }
    }

    private String line(int[] widths, Seq<String> row) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < widths.length; k++) {
            String cell = Words.printable(row.get(k));
            String padding = " ".repeat(widths[k] - width(cell));
            line.append(columns.get(k).alignRight() ? padding + cell : cell + padding)
                    .append(GAP);
        }
        return line.toString().stripTrailing() + "\n";
    }

    /** In a terminal an accent takes no cell and an ideograph takes two. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : Character.isIdeographic(c) ? 2 : 1)
                .sum();
    }
}
