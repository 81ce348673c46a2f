package io.github.nnpt.graphs.internal.drawing;

import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.Shape;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/**
 * The geometry of one forest, which all formats share. Roots stand on the left, each leaf has a line of its own, and y
 * grows downwards. Lengths are in pixels.
 */
record Picture(Seq<Spot> vertices, Seq<Edge> edges, double width, double height) {
    static final double VERTEX_RADIUS = 4;

    private static final double MARGIN = 8;
    private static final double LINE = 28;
    private static final double MIN_STEP = 46;
    private static final double HEAD_LENGTH = 7;
    private static final double HEAD_HALF_WIDTH = 3.5;

    record Spot(double x, double y) {}

    /** The edges of the b-th propagator of a vertex carry b arrow heads, as in the paper. */
    record Edge(int from, int to, int heads) {}

    static Picture of(Forest forest) {
        Placement layout = new Placement(MIN_STEP + HEAD_LENGTH * Math.max(0, forest.threshold() - 2));
        forest.components().forEach(shape -> layout.place(shape, MARGIN));
        Seq<Spot> vertices = Vector.ofAll(layout.vertices);
        return new Picture(
                vertices,
                Vector.ofAll(layout.edges),
                vertices.foldLeft(0.0, (most, vertex) -> Math.max(most, vertex.x())) + MARGIN,
                vertices.foldLeft(0.0, (most, vertex) -> Math.max(most, vertex.y())) + MARGIN);
    }

    /** The triangles of an edge, past its middle, where the edges of one vertex have drawn apart. */
    Seq<Seq<Spot>> arrowHeads(Edge edge) {
        Spot from = vertices.get(edge.from());
        Spot to = vertices.get(edge.to());
        double length = Math.hypot(to.x() - from.x(), to.y() - from.y());
        double dx = (to.x() - from.x()) / length;
        double dy = (to.y() - from.y()) / length;
        double first = 0.6 * length - edge.heads() * HEAD_LENGTH / 2;
        return Vector.tabulate(edge.heads(), head -> {
            double x = from.x() + (first + head * HEAD_LENGTH) * dx;
            double y = from.y() + (first + head * HEAD_LENGTH) * dy;
            return Vector.of(
                    new Spot(x + HEAD_LENGTH * dx, y + HEAD_LENGTH * dy),
                    new Spot(x - HEAD_HALF_WIDTH * dy, y + HEAD_HALF_WIDTH * dx),
                    new Spot(x + HEAD_HALF_WIDTH * dy, y - HEAD_HALF_WIDTH * dx));
        });
    }

    /** A length to two decimals, the same in every locale. */
    static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(2, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** The columns of a sheet that is a little wider than high. */
    static int columns(int pictures) {
        return pictures <= 4 ? pictures : (int) Math.ceil(Math.sqrt(pictures));
    }

    private static final class Placement {
        private final List<Spot> vertices = new ArrayList<>();
        private final List<Edge> edges = new ArrayList<>();
        private final double step;
        private int leaves;

        Placement(double step) {
            this.step = step;
        }

        /** Places a shape below all earlier ones, with its root midway between its outermost children. */
        int place(Shape shape, double x) {
            List<Integer> children = new ArrayList<>();
            List<Integer> heads = new ArrayList<>();
            shape.propagators()
                    .forEachWithIndex((targets, b) -> targets.components().forEach(child -> {
                        children.add(place(child, x + step));
                        heads.add(b + 1);
                    }));
            double y = children.isEmpty()
                    ? MARGIN + LINE * leaves++
                    : (vertices.get(children.get(0)).y()
                                    + vertices.get(children.get(children.size() - 1))
                                            .y())
                            / 2;
            int root = vertices.size();
            vertices.add(new Spot(x, y));
            for (int i = 0; i < children.size(); i++) {
                edges.add(new Edge(root, children.get(i), heads.get(i)));
            }
            return root;
        }
    }
}
