package io.github.nnpt.cli.internal.command;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.cli.internal.listing.DiagramListing;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.graphs.Drawing;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "diagrams",
        description = "List or draw the diagrams of an order, with their multiplicities and thresholds.",
        footer = {
            "%nExamples:",
            "  nnpt diagrams --order 4",
            "  nnpt diagrams --order 3 --forests --format svg > diagrams.svg"
        })
public final class DiagramsCommand implements Action {
    enum Format {
        TEXT,
        JSON,
        SVG,
        TIKZ,
        DOT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(names = "--order", paramLabel = "N", description = "The number of vertices. Default: 3.")
    private int order = 3;

    @Option(
            names = "--format",
            paramLabel = "text|json|svg|tikz|dot",
            description = "JSON lists every adjacency matrix; the others show each shape once. Default: text.")
    private Format format = Format.TEXT;

    @Option(
            names = "--forests",
            description = "Show the terms of the Taylor series: disconnected diagrams as well as connected ones.")
    private boolean forests;

    @Override
    public int run(Terminal terminal) throws IOException {
        Require.that(order >= 1, "--order must be at least 1, but is %d", order);
        Writer out = terminal.out();
        DiagramListing listing = new DiagramListing(order, out);
        switch (format) {
            case TEXT -> {
                if (forests) {
                    listing.forestTable();
                } else {
                    listing.shapeTable();
                }
            }
            case JSON -> {
                if (forests) {
                    listing.forestJson();
                } else {
                    listing.matrixJson();
                }
            }
            case SVG -> out.write(drawing().svg());
            case TIKZ -> out.write(drawing().tikz());
            case DOT -> out.write(drawing().dot());
        }
        return SUCCESS;
    }

    private Drawing drawing() {
        return forests ? Drawing.ofForests(order) : Drawing.ofShapes(order);
    }
}
