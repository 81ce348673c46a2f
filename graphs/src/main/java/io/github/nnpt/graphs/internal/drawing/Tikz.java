package io.github.nnpt.graphs.internal.drawing;

import static io.github.nnpt.graphs.internal.drawing.Picture.number;

import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.internal.drawing.Picture.Edge;
import io.github.nnpt.graphs.internal.drawing.Picture.Spot;
import io.vavr.collection.Seq;

/** Writes pictures as a LaTeX document. They flow like words, so TeX breaks the lines and the pages. */
public final class Tikz {
    private static final String PREAMBLE = """
            \\documentclass{article}
            \\usepackage{tikz}
            \\pagestyle{empty}
            \\addtolength{\\textwidth}{5cm}\\addtolength{\\oddsidemargin}{-2.5cm}
            \\addtolength{\\textheight}{4cm}\\addtolength{\\topmargin}{-2cm}
            \\begin{document}
            \\raggedright\\setlength{\\lineskip}{18pt}
            """;

    private static final double POINTS_PER_PIXEL = 0.6;

    private Tikz() {}

    public static String document(Seq<Forest> forests) {
        return forests.map(Tikz::picture).mkString(PREAMBLE, "", "\\end{document}\n");
    }

    private static String picture(Forest forest) {
        Picture picture = Picture.of(forest);
        StringBuilder tikz =
                new StringBuilder("\\begin{tikzpicture}[x=%spt, y=-%1$spt]\n".formatted(number(POINTS_PER_PIXEL)));
        for (Edge edge : picture.edges()) {
            tikz.append("  \\draw %s -- %s;\n"
                    .formatted(
                            pair(picture.vertices().get(edge.from())),
                            pair(picture.vertices().get(edge.to()))));
            for (Seq<Spot> head : picture.arrowHeads(edge)) {
                tikz.append(head.map(Tikz::pair).mkString("  \\fill ", " -- ", " -- cycle;\n"));
            }
        }
        for (Spot vertex : picture.vertices()) {
            tikz.append("  \\fill %s circle (%spt);\n"
                    .formatted(pair(vertex), number(Picture.VERTEX_RADIUS * POINTS_PER_PIXEL)));
        }
        tikz.append("  \\node[below, align=center, minimum width=3.9cm, font=\\footnotesize] at ")
                .append(pair(new Spot(picture.width() / 2, picture.height())))
                .append("\n    {\\texttt{" + forest + "}\\\\multiplicity " + forest.multiplicity())
                .append(", threshold " + forest.threshold() + "};\n");
        return tikz.append("\\end{tikzpicture}\n").toString();
    }

    private static String pair(Spot point) {
        return "(" + number(point.x()) + "," + number(point.y()) + ")";
    }
}
