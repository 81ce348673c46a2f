package io.github.nnpt.graphs;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.internal.counting.Census;
import io.github.nnpt.graphs.internal.drawing.Dot;
import io.github.nnpt.graphs.internal.drawing.Svg;
import io.github.nnpt.graphs.internal.drawing.Tikz;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * A sheet of the paper's pictures, each with its multiplicity and threshold. Roots stand on the left. Edges that leave
 * a vertex with the same number of arrow heads are one propagator.
 *
 * @param forests from 1 to 1,000 of them
 */
public record Drawing(Seq<Forest> forests) {
    private static final int LIMIT = 1000;

    public Drawing {
        forests = Vector.ofAll(forests);
        Require.that(
                1 <= forests.size() && forests.size() <= LIMIT,
                "a drawing holds 1 to %,d diagrams, not %,d",
                LIMIT,
                forests.size());
    }

    /** The connected diagrams of an order up to 8. */
    public static Drawing ofShapes(int order) {
        Census.requireListable(order, "shapes to draw", Census::shapes, LIMIT);
        return new Drawing(Shape.all(order).map(Forest::of));
    }

    /** All diagrams that an order up to 7 adds to the Taylor series. */
    public static Drawing ofForests(int order) {
        Census.requireListable(order, "forests to draw", Census::forests, LIMIT);
        return new Drawing(Forest.all(order));
    }

    /**
     * One forest as a small SVG element without a caption. It has no ids and no styles, so a page can hold any number
     * of them, and it takes the color of the text around it.
     */
    public static String inlineSvg(Forest forest) {
        return Svg.inline(forest);
    }

    /** An SVG document. */
    public String svg() {
        return Svg.sheet(forests);
    }

    /** A LaTeX document with a TikZ picture for each forest. It needs no package but TikZ. */
    public String tikz() {
        return Tikz.document(forests);
    }

    /** A graph for Graphviz's {@code dot}. */
    public String dot() {
        return Dot.graph(forests);
    }
}
