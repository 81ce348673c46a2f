package io.github.nnpt.cli.plot;

import java.math.BigDecimal;

/** The elements that all plots are made of. They have no ids and need no style sheet. */
final class SvgCanvas {
    /** Fits a phone at its natural size, so that text stays readable there. */
    static final double WIDTH = 360;

    static final String INK = "#222";

    private SvgCanvas() {}

    static String document(String title, double height, String content) {
        return ("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %1$s %2$s\""
                        + " role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"%s\">"
                        + "<title>%s</title><rect width=\"%1$s\" height=\"%2$s\" fill=\"#fff\"/>\n%s</svg>")
                .formatted(number(WIDTH), number(height), INK, Text.escape(title), content);
    }

    /** The anchor is start, middle or end, and y is the middle of the line. */
    static String text(double x, double y, String anchor, String text) {
        return "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>\n"
                .formatted(number(x), number(y + 4), anchor, Text.escape(text));
    }

    /** Centred, and read from the bottom up. */
    static String upright(double x, double y, String text) {
        return "<g transform=\"rotate(-90 " + pair(x, y) + ")\">" + text(x, y, "middle", text) + "</g>";
    }

    static String stroke(String path, String colour) {
        return "<path d=\"" + path + "\" fill=\"none\" stroke=\"" + colour + "\"/>\n";
    }

    static String segment(double x1, double y1, double x2, double y2) {
        return "M" + pair(x1, y1) + "L" + pair(x2, y2);
    }

    static String box(double x, double y, double width, double height) {
        return "M" + pair(x, y) + "H" + number(x + width) + "V" + number(y + height) + "H" + number(x) + "z";
    }

    static String pair(double x, double y) {
        return number(x) + "," + number(y);
    }

    private static String number(double length) {
        return BigDecimal.valueOf(Math.round(10 * length), 1)
                .stripTrailingZeros()
                .toPlainString();
    }
}
