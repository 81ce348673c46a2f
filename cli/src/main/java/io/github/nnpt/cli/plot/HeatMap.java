package io.github.nnpt.cli.plot;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.BiFunction;

/**
 * Draws square matrices on one diverging colour scale: blue below zero, white at zero and red above.
 *
 * @param quantity the label of the colour bar
 * @param reach the scale ends at a round number at or above this, and larger values take the colour of its end
 * @param axis the label of both axes
 * @param rows the label of each row, from the top; an empty one is left out
 * @param columns likewise, from the left
 */
public record HeatMap(String quantity, double reach, String axis, Seq<String> rows, Seq<String> columns) {
    private static final double TOP = 26;
    private static final double RIGHT = SvgCanvas.WIDTH - 20;
    private static final double LETTER = 7;
    private static final int LONGEST_LABEL = 14;
    private static final int SHADES = 101;

    /** Up to this size the cells have room for their numbers. */
    private static final int NUMBERED = 6;

    /** ColorBrewer's RdBu, with white in the middle. */
    private static final Seq<Integer> RAMP =
            Vector.of(0x053061, 0x2166ac, 0x4393c3, 0xa9d1e5, 0xffffff, 0xf7b799, 0xd6604d, 0xb2182b, 0x67001f);

    public String svg(String title, double[][] matrix) {
        Scale scale = Scale.of(Axis.linear(quantity), Vector.of(-reach, reach));
        Seq<String> names = rows.map(name -> Text.shorten(name, LONGEST_LABEL));
        double left = 32 + LETTER * names.map(Text::width).fold(2, Math::max);
        double side = RIGHT - left;
        double cell = side / matrix.length;
        double bottom = TOP + side;
        return SvgCanvas.document(
                title,
                bottom + 98,
                SvgCanvas.text(left + side / 2, 11, "middle", title)
                        + cells(matrix, scale, left, cell)
                        + (matrix.length <= NUMBERED ? numbers(matrix, scale, left, cell) : "")
                        + SvgCanvas.stroke(SvgCanvas.box(left, TOP, side, side), "#555")
                        + labels(names, (name, k) -> SvgCanvas.text(left - 5, TOP + (k + 0.5) * cell, "end", name))
                        + labels(
                                columns,
                                (name, k) -> SvgCanvas.text(left + (k + 0.5) * cell, bottom + 11, "middle", name))
                        + SvgCanvas.upright(8, TOP + side / 2, axis)
                        + SvgCanvas.text(left + side / 2, bottom + 27, "middle", axis)
                        + colourBar(scale, left, bottom + 44));
    }

    private static String labels(Seq<String> names, BiFunction<String, Integer, String> place) {
        return names.zipWithIndex((name, k) -> name.isEmpty() ? "" : place.apply(name, k))
                .mkString();
    }

    /** To a hundredth of the scale or so, and in white on the dark shades. */
    private static String numbers(double[][] matrix, Scale scale, double left, double cell) {
        int size = matrix.length;
        int decimals = 2 - (int) Math.ceil(Math.log10(scale.high()) - 0.3);
        return Vector.range(0, size * size)
                .map(k -> {
                    int row = k / size;
                    double value = matrix[row][k % size];
                    String digits = decimals < 0 || decimals > 4
                            ? String.format(Locale.ROOT, "%.0e", value)
                            : String.format(Locale.ROOT, "%." + decimals + "f", value);
                    String text = SvgCanvas.text(
                            left + (k % size + 0.5) * cell,
                            TOP + (row + 0.5) * cell,
                            "middle",
                            Text.typeset(Double.parseDouble(digits) == 0 ? "0" : digits));
                    return Math.abs(scale.fraction(value) - 0.5) > 0.28 ? "<g fill=\"#fff\">" + text + "</g>" : text;
                })
                .mkString("<g class=\"numbers\">", "", "</g>");
    }

    /** One path for each shade, which keeps the file small. */
    private static String cells(double[][] matrix, Scale scale, double left, double cell) {
        int size = matrix.length;
        return Vector.range(0, size * size)
                .groupBy(k -> (int) Math.round((SHADES - 1) * scale.fraction(matrix[k / size][k % size])))
                .map(shade -> fill(
                        shade._2
                                .map(k -> {
                                    int row = k / size;
                                    return SvgCanvas.box(left + k % size * cell, TOP + row * cell, cell, cell);
                                })
                                .mkString(),
                        shade._1))
                .mkString("<g class=\"cells\" shape-rendering=\"crispEdges\">", "", "</g>");
    }

    private static String colourBar(Scale scale, double left, double top) {
        double width = RIGHT - left;
        boolean crowded = scale.ticks()
                .exists(tick ->
                        LETTER * tick.text().length() > width / scale.ticks().size());
        // Each shade runs to the end and is covered by the next, so that no seams show.
        return Vector.range(0, SHADES)
                        .map(k -> fill(
                                SvgCanvas.box(left + width * k / SHADES, top, width * (SHADES - k) / SHADES, 11), k))
                        .mkString("<g shape-rendering=\"crispEdges\">", "", "</g>")
                + SvgCanvas.stroke(SvgCanvas.box(left, top, width, 11), "#555")
                + scale.ticks()
                        .zipWithIndex((tick, k) -> {
                            boolean skipped = crowded && (k - scale.ticks().size() / 2) % 2 != 0;
                            double x = left + width * scale.fraction(tick.value());
                            return SvgCanvas.stroke(SvgCanvas.segment(x, top + 11, x, top + 15), "#555")
                                    + (skipped ? "" : SvgCanvas.text(x, top + 23, "middle", tick.text()));
                        })
                        .mkString("<g class=\"scale\">", "", "</g>")
                + SvgCanvas.text(left + width / 2, top + 40, "middle", scale.label());
    }

    /** The outline closes the seams that a PDF viewer would leave between cells. */
    private static String fill(String path, int shade) {
        double position = (RAMP.size() - 1.0) * shade / (SHADES - 1);
        int below = Math.min((int) position, RAMP.size() - 2);
        String colour = Vector.of(16, 8, 0)
                .map(shift -> {
                    int from = (RAMP.get(below) >> shift) & 0xff;
                    int to = (RAMP.get(below + 1) >> shift) & 0xff;
                    return HexFormat.of().toHexDigits((byte) Math.round(from + (position - below) * (to - from)));
                })
                .mkString();
        return "<path fill=\"#%s\" stroke=\"#%1$s\" stroke-width=\"0.4\" d=\"%s\"/>".formatted(colour, path);
    }
}
