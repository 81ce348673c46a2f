package io.github.nnpt.graphs.internal.drawing;

import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.internal.drawing.Picture.Edge;
import io.vavr.collection.Seq;

/** Writes forests for Graphviz, a cluster each, and leaves their layout to it. */
public final class Dot {
    /** Graphviz draws no more arrow heads than this on an edge. Past it, the edge is labelled with their number. */
    private static final int MAX_HEADS = 4;

    private static final String SETTINGS = """
            digraph diagrams {
              graph [rankdir=LR, packmode="array_ui%s", pack=12, nodesep=0.3, ranksep=0.7, fontname=Helvetica, fontsize=11];
              node [shape=point, width=0.1];
              edge [arrowsize=0.7, fontname=Helvetica, fontsize=10];
            """;

    private Dot() {}

    public static String graph(Seq<Forest> forests) {
        return forests.zipWithIndex(Dot::cluster)
                .mkString(SETTINGS.formatted(Picture.columns(forests.size())), "", "}\n");
    }

    private static String cluster(Forest forest, int number) {
        Picture picture = Picture.of(forest);
        String prefix = "d" + number + "v";
        StringBuilder dot = new StringBuilder("  subgraph cluster_" + number + " {\n");
        dot.append("    label=\"" + forest + "\\nmultiplicity " + forest.multiplicity())
                .append(", threshold " + forest.threshold() + "\"; labelloc=b; color=gray80;\n");
        for (int vertex = 0; vertex < picture.vertices().size(); vertex++) {
            dot.append("    " + prefix + vertex + ";\n");
        }
        for (Edge edge : picture.edges()) {
            String heads =
                    edge.heads() <= MAX_HEADS ? "arrowhead=" + "normal".repeat(edge.heads()) : "label=" + edge.heads();
            dot.append("    " + prefix + edge.from() + " -> " + prefix + edge.to() + " [" + heads + "];\n");
        }
        return dot.append("  }\n").toString();
    }
}
