package io.github.nnpt.cli.plot;

/** How a trace looks. The colours are Okabe and Ito's for colour-blind readers; dashes and markers differ too. */
public enum Pen {
    BLUE("#0072b2", "none", "m-3,0a3,3 0 1 0 6,0a3,3 0 1 0-6,0z"),
    RED("#d55e00", "7 3", "m-2.8,-2.8h5.6v5.6h-5.6z"),
    GREEN("#009e73", "2 2.5", "m0,-3.8l3.6,6.4h-7.2z"),
    PURPLE("#cc79a7", "8 3 2 3", "m0,-4l4,4l-4,4l-4,-4z"),
    ORANGE("#e69f00", "12 4", "m0,3.8l3.6,-6.4h-7.2z"),
    BLACK(SvgCanvas.INK, "none", "m0,-4l2.5,4l-2.5,4l-2.5,-4z"),
    GREY("#777", "4 4", "m-4,-1.5h8v3h-8z");

    private final String colour;
    private final String dashes;
    private final String marker;

    Pen(String colour, String dashes, String marker) {
        this.colour = colour;
        this.dashes = dashes;
        this.marker = marker;
    }

    /** For a family of traces, counted from 0. */
    public static Pen number(int index) {
        return values()[index % values().length];
    }

    String colour() {
        return colour;
    }

    String line(String path, double fillOpacity) {
        return "<path d=\"%s\" fill=\"%s\" fill-opacity=\"%s\" stroke=\"%2$s\" stroke-width=\"1.5\" stroke-dasharray=\"%s\"/>\n"
                .formatted(path, colour, fillOpacity, dashes);
    }

    String marker(double x, double y) {
        return "<path d=\"M" + SvgCanvas.pair(x, y) + marker + "\"/>";
    }
}
