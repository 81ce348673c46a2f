package io.github.nnpt.graphs.internal.drawing;

import static io.github.nnpt.graphs.internal.drawing.Picture.number;

import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.internal.drawing.Picture.Edge;
import io.github.nnpt.graphs.internal.drawing.Picture.Spot;
import io.vavr.collection.Seq;

/** Writes pictures as SVG. Arrow heads are plain triangles, since markers would need ids. */
public final class Svg {
    private static final double PADDING = 14;
    private static final double MIN_CELL_WIDTH = 190;
    private static final double TEXT_LINE = 17;

    private Svg() {}

    public static String inline(Forest forest) {
        Picture picture = Picture.of(forest);
        return opening(picture.width(), picture.height(), forest.toString()) + strokes(picture) + "</svg>";
    }

    public static String sheet(Seq<Forest> forests) {
        double cell = 2 * PADDING
                + forests.foldLeft(
                        MIN_CELL_WIDTH - 2 * PADDING,
                        (most, forest) -> Math.max(most, Picture.of(forest).width()));
        int columns = Picture.columns(forests.size());
        StringBuilder cells = new StringBuilder();
        double top = 0;
        for (Seq<Forest> row : forests.grouped(columns)) {
            double height = row.foldLeft(
                    0.0, (most, forest) -> Math.max(most, Picture.of(forest).height()));
            for (int column = 0; column < row.size(); column++) {
                cells.append(moved(column * cell, top + PADDING, cell(row.get(column), cell, height)))
                        .append('\n');
            }
            top += height + 2 * TEXT_LINE + 2 * PADDING;
        }
        return opening(columns * cell, top, forests.size() + " diagrams")
                + "\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
                + "<g color=\"black\" font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\">\n"
                + cells
                + "</g>\n</svg>\n";
    }

    private static String cell(Forest forest, double width, double height) {
        Picture picture = Picture.of(forest);
        String name = "<text font-family=\"monospace\">" + forest + "</text>";
        String counts = "<text fill=\"#444\">multiplicity " + forest.multiplicity() + ", threshold "
                + forest.threshold() + "</text>";
        return moved((width - picture.width()) / 2, (height - picture.height()) / 2, strokes(picture))
                + moved(width / 2, height + TEXT_LINE, name)
                + moved(width / 2, height + 2 * TEXT_LINE, counts);
    }

    private static String opening(double width, double height, String label) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %1$s %2$s\""
                        .formatted(number(width), number(height))
                + " role=\"img\" aria-label=\"" + label + "\">";
    }

    private static String moved(double x, double y, String content) {
        return "<g transform=\"translate(" + pair(new Spot(x, y)) + ")\">" + content + "</g>";
    }

    private static String strokes(Picture picture) {
        StringBuilder svg = new StringBuilder("<g fill=\"currentColor\">");
        for (Edge edge : picture.edges()) {
            svg.append("<path stroke=\"currentColor\" stroke-width=\"1.2\" d=\"M%sL%s\"/>"
                    .formatted(
                            pair(picture.vertices().get(edge.from())),
                            pair(picture.vertices().get(edge.to()))));
            for (Seq<Spot> head : picture.arrowHeads(edge)) {
                svg.append(head.map(Svg::pair).mkString("<polygon points=\"", " ", "\"/>"));
            }
        }
        for (Spot vertex : picture.vertices()) {
            svg.append("<circle cx=\"%s\" cy=\"%s\" r=\"%s\"/>"
                    .formatted(number(vertex.x()), number(vertex.y()), number(Picture.VERTEX_RADIUS)));
        }
        return svg.append("</g>").toString();
    }

    private static String pair(Spot point) {
        return number(point.x()) + "," + number(point.y());
    }
}
