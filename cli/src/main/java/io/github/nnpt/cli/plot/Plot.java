package io.github.nnpt.cli.plot;

import io.github.nnpt.cli.plot.Trace.Point;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Traces between two axes, with the legend underneath, where it hides nothing. */
public final class Plot {
    private static final double LEFT = 64;
    private static final double RIGHT = SvgCanvas.WIDTH - 18;
    private static final double TOP = 10;
    private static final double BOTTOM = 214;
    private static final double LEGEND = BOTTOM + 54;
    private static final double LEGEND_LINE = 17;

    /** Keeps markers at the ends of an axis off the frame. */
    private static final double INSET = 6;

    private final Scale x;
    private final Scale y;

    private Plot(Scale x, Scale y) {
        this.x = x;
        this.y = y;
    }

    /** Later traces lie on top. Points that an axis cannot show are left out. */
    public static String svg(String title, Axis x, Axis y, Seq<Trace> traces) {
        Seq<Point> points = traces.flatMap(Trace::points);
        Plot plot = new Plot(
                Scale.of(x, points.map(Point::x)),
                Scale.of(y, points.flatMap(p -> Vector.of(p.y(), p.y() - p.error(), p.y() + p.error()))));
        int legendLines = (traces.size() + 1) / 2;
        return SvgCanvas.document(
                title,
                LEGEND + legendLines * LEGEND_LINE,
                plot.axes()
                        + traces.map(plot::draw).mkString()
                        + traces.zipWithIndex(Plot::legend).mkString());
    }

    private double across(double value) {
        return LEFT + INSET + (RIGHT - LEFT - 2 * INSET) * x.fraction(value);
    }

    private double down(double value) {
        return BOTTOM - INSET - (BOTTOM - TOP - 2 * INSET) * y.fraction(value);
    }

    private String axes() {
        String grid = x.ticks()
                .map(tick -> SvgCanvas.segment(across(tick.value()), TOP, across(tick.value()), BOTTOM + 4))
                .appendAll(y.ticks()
                        .map(tick -> SvgCanvas.segment(LEFT - 4, down(tick.value()), RIGHT, down(tick.value()))))
                .mkString();
        return SvgCanvas.stroke(grid, "#e2e2e2")
                + SvgCanvas.stroke(SvgCanvas.box(LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP), "#555")
                + x.ticks()
                        .map(tick -> SvgCanvas.text(across(tick.value()), BOTTOM + 13, "middle", tick.text()))
                        .mkString("<g class=\"x\">", "", "</g>")
                + y.ticks()
                        .map(tick -> SvgCanvas.text(LEFT - 6, down(tick.value()), "end", tick.text()))
                        .mkString("<g class=\"y\">", "", "</g>")
                + SvgCanvas.text((LEFT + RIGHT) / 2, BOTTOM + 31, "middle", x.label())
                + SvgCanvas.upright(9, (TOP + BOTTOM) / 2, y.label());
    }

    private String draw(Trace trace) {
        Seq<Point> shown = trace.points().filter(p -> x.canShow(p.x()) && y.canShow(p.y()));
        Seq<String> bars = shown.filter(p -> p.error() > 0).map(this::errorBar);
        return "<g class=\"trace\">"
                + (bars.isEmpty()
                        ? ""
                        : SvgCanvas.stroke(bars.mkString(), trace.pen().colour()))
                + marks(trace, shown.map(p -> Point.at(across(p.x()), down(p.y()))))
                + "</g>\n";
    }

    private String errorBar(Point point) {
        double middle = across(point.x());
        double top = down(point.y() + point.error());
        double bottom = down(point.y() - point.error());
        return SvgCanvas.segment(middle, top, middle, bottom)
                + SvgCanvas.segment(middle - 2, top, middle + 2, top)
                + SvgCanvas.segment(middle - 2, bottom, middle + 2, bottom);
    }

    private static String marks(Trace trace, Seq<Point> pixels) {
        Pen pen = trace.pen();
        return switch (trace.form()) {
            case LINE -> line(pen, pixels, 0);
            case AREA -> line(pen, pixels, 0.3);
            case MARKERS -> markers(pen, pixels, 1);
            case CLOUD -> markers(pen, pixels, 0.35);
            case LINE_AND_MARKERS -> line(pen, pixels, 0) + markers(pen, pixels, 1);
        };
    }

    private static String line(Pen pen, Seq<Point> pixels, double fillOpacity) {
        return pixels.isEmpty()
                ? ""
                : pen.line(pixels.map(p -> SvgCanvas.pair(p.x(), p.y())).mkString("M", " ", ""), fillOpacity);
    }

    private static String markers(Pen pen, Seq<Point> pixels, double opacity) {
        return pixels.map(p -> pen.marker(p.x(), p.y()))
                .mkString("<g fill=\"" + pen.colour() + "\" fill-opacity=\"" + opacity + "\">", "", "</g>");
    }

    private static String legend(Trace trace, int index) {
        double left = 28 + index % 2 * 166;
        int row = index / 2;
        double middle = LEGEND + row * LEGEND_LINE;
        Seq<Point> ends = Vector.of(Point.at(left, middle), Point.at(left + 24, middle));
        Seq<Point> centre = Vector.of(Point.at(left + 12, middle));
        String sample =
                switch (trace.form()) {
                    case LINE -> marks(trace, ends);
                    case MARKERS, CLOUD -> marks(trace, centre);
                    case LINE_AND_MARKERS -> line(trace.pen(), ends, 0) + markers(trace.pen(), centre, 1);
                    case AREA -> trace.pen().line(SvgCanvas.box(left, middle - 5, 24, 10), 0.3);
                };
        return sample + SvgCanvas.text(left + 30, middle, "start", trace.name());
    }
}
