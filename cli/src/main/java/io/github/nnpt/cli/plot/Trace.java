package io.github.nnpt.cli.plot;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** One series of a plot, with its name in the legend. */
public record Trace(String name, Form form, Pen pen, Seq<Point> points) {
    private static final int BINS = 24;

    /** How the points are drawn. */
    public enum Form {
        LINE,
        MARKERS,
        LINE_AND_MARKERS,
        /** Faint markers, for many points that overlap. */
        CLOUD,
        /** A filled outline. */
        AREA
    }

    /** With a bar from y − error to y + error, if the error is positive. */
    public record Point(double x, double y, double error) {
        public static Point at(double x, double y) {
            return new Point(x, y, 0);
        }
    }

    /** The counts of positive values, in logarithmic bins that span a larger set, so that histograms can share them. */
    public static Trace histogram(String name, Pen pen, Seq<Double> values, Seq<Double> all) {
        Scale scale = Scale.of(Axis.log(name), all);
        if (!scale.logarithmic()) {
            return new Trace(name, Form.AREA, pen, Vector.empty());
        }
        Seq<Integer> bins =
                values.filter(scale::canShow).map(value -> Math.min(BINS - 1, (int) (BINS * scale.fraction(value))));
        return new Trace(name, Form.AREA, pen, bins.distinct().sorted().flatMap(bin -> {
            int count = bins.count(bin::equals);
            double left = edge(scale, bin);
            double right = edge(scale, bin + 1);
            return Vector.of(Point.at(left, 0), Point.at(left, count), Point.at(right, count), Point.at(right, 0));
        }));
    }

    private static double edge(Scale scale, int bin) {
        return Math.min(scale.high(), scale.low() * Math.pow(scale.high() / scale.low(), (double) bin / BINS));
    }
}
