package io.github.nnpt.cli.internal.report;

import static io.github.nnpt.cli.plot.Trace.Form.AREA;
import static io.github.nnpt.cli.plot.Trace.Form.CLOUD;
import static io.github.nnpt.cli.plot.Trace.Form.LINE;
import static io.github.nnpt.cli.plot.Trace.Form.MARKERS;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.listing.LeadingTerms;
import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.internal.run.FitOutcome;
import io.github.nnpt.cli.plot.Axis;
import io.github.nnpt.cli.plot.Pen;
import io.github.nnpt.cli.plot.Plot;
import io.github.nnpt.cli.plot.Text;
import io.github.nnpt.cli.plot.Trace;
import io.github.nnpt.cli.plot.Trace.Point;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Thinning;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The data of one target with the fit and the polynomial, and the residuals. */
final class FitFigures {
    private static final int POINTS_SHOWN = 500;
    private static final int POINTS_IN_A_SLICE = 200;
    private static final int FEW_POINTS = 100;
    private static final int SLICES = 12;
    private static final int CURVE_POINTS = 81;

    /** The polynomial is drawn over this multiple of its extent, so that one sees it leave the data. */
    private static final double BEYOND = 1.5;

    private final FitOutcome outcome;
    private final Samples samples;
    private final int output;
    private final String name;
    private final Polynomial polynomial;
    private final Option<Estimate.Extent> extent;

    /** Those that the weightiest fit has seen, nearest first. */
    private final Seq<Integer> fitted;

    FitFigures(FitOutcome outcome, int output) {
        this.outcome = outcome;
        this.samples = outcome.data().samples();
        this.output = output;
        this.name = Text.shorten(samples.targetNames().get(output), 16);
        this.polynomial = outcome.polynomial().output(output);
        this.extent = outcome.estimate().extent(output);
        this.fitted = Vector.ofAll(outcome.estimate().fittedRows(output));
    }

    private static Seq<Integer> thinned(Seq<Integer> rows, int most) {
        return Vector.ofAll(Thinning.positions(rows.size(), most)).map(rows::get);
    }

    Block curves() {
        String legend = "The whole fit has every order, and the polynomial is its start about the point"
                + (polynomial.standardError().isDefined() ? ", with a band of two standard errors." : ".");
        if (samples.inputs() == 1) {
            Seq<Integer> near = extent.fold(() -> fitted.take(8), known -> fitted.take(2 * known.rows()));
            return Page.figure(
                    legend,
                    Vector.of(panel("The data of " + name, 0, data(Vector.range(0, samples.rows()))))
                            .appendAll(Option.when(
                                    2 * near.size() < samples.rows(),
                                    () -> panel("The data of " + name + " near the point", 0, data(near)))));
        }
        Polynomial standard =
                LeadingTerms.inStandardUnits(outcome.polynomial(), samples).output(output);
        Seq<Integer> inputs = Vector.range(0, samples.inputs())
                .sortBy(k -> -Vector.rangeClosed(1, standard.order())
                        .map(power -> Math.abs(standard.coefficient(
                                IntStream.generate(() -> k).limit(power).toArray())))
                        .sum()
                        .doubleValue())
                .take(SLICES)
                .sorted();
        Seq<Integer> rows = thinned(fitted, POINTS_IN_A_SLICE);
        Seq<Double> residuals = rows.map(this::residual);
        return Page.figure(
                "A slice through the point along "
                        + (inputs.size() < samples.inputs()
                                ? "the " + SLICES + " inputs that matter most"
                                : "each input")
                        + ". Each row is moved onto the slice along the whole fit, and keeps its residual. " + legend,
                inputs.map(k -> panel(
                        name + " along " + inputName(k),
                        k,
                        rows.zipWith(
                                residuals,
                                (row, residual) -> new Point(
                                        samples.input(row, k),
                                        fitAlong(k, samples.input(row, k)) + residual,
                                        uncertainty(row, rows))))));
    }

    private Seq<Point> data(Seq<Integer> rows) {
        return thinned(rows, POINTS_SHOWN)
                .map(row -> new Point(samples.input(row, 0), samples.target(row, output), uncertainty(row, rows)));
    }

    /** Bars on many points would hide them. */
    private double uncertainty(int row, Seq<Integer> among) {
        return outcome.data().uncertainties().isEmpty() || among.size() > FEW_POINTS
                ? 0
                : outcome.data().uncertainties().get(output)[row];
    }

    private String inputName(int input) {
        return Text.shorten(samples.inputNames().get(input), 24);
    }

    private double[] along(int input, double x) {
        double[] point = polynomial.center();
        point[input] = x;
        return point;
    }

    private double fitAlong(int input, double x) {
        return outcome.estimate().fitted(output, along(input, x));
    }

    private double residual(int row) {
        return samples.target(row, output) - outcome.estimate().fitted(output, samples.point(row));
    }

    private String panel(String title, int input, Seq<Point> data) {
        double center = polynomial.center()[input];
        Span shown = Span.of(data.map(Point::x));
        Span heights =
                Span.of(data.map(Point::y).append(polynomial.derivative())).widened(1.3);
        Span reach = extent.fold(
                () -> shown,
                known -> Span.of(Vector.of(
                                known.lower().get(input), known.upper().get(input)))
                        .widened(BEYOND));
        Seq<Point> fit = Span.of(fitted.map(row -> samples.input(row, input)))
                .within(shown)
                .points()
                .map(x -> Point.at(x, fitAlong(input, x)))
                .filter(point -> heights.holds(point.y()));
        Seq<Point> taylor = reach.within(shown)
                .including(center)
                .points()
                .map(x -> new Point(
                        x,
                        polynomial.evaluate(along(input, x))[0],
                        2 * polynomial.standardErrorsAt(along(input, x)).fold(() -> 0.0, errors -> errors[0])))
                .filter(point -> heights.holds(point.y()));
        Seq<Point> band = taylor.map(point -> Point.at(point.x(), heights.clamp(point.y() + point.error())))
                .appendAll(taylor.reverse()
                        .map(point -> Point.at(point.x(), heights.clamp(point.y() - point.error()))));
        return Plot.svg(
                title,
                Axis.linear(inputName(input)),
                Axis.linear(name),
                Vector.of(
                        new Trace("rows", data.size() > FEW_POINTS ? CLOUD : MARKERS, Pen.BLUE, data),
                        new Trace("whole fit", LINE, Pen.BLACK, fit),
                        new Trace("polynomial and band", AREA, Pen.RED, band),
                        new Trace(
                                "the point", MARKERS, Pen.RED, Vector.of(Point.at(center, polynomial.derivative())))));
    }

    Block residuals() {
        Seq<Integer> rows = thinned(fitted, POINTS_SHOWN);
        Seq<Double> residuals = rows.map(this::residual);
        Units units = Units.standard(samples, polynomial.center());
        Seq<String> drawings = samples.inputs() == 1
                ? Vector.of(residuals(inputName(0), rows, residuals, row -> samples.input(row, 0)))
                : Vector.of(
                        residuals(
                                "distance from the point",
                                rows,
                                residuals,
                                row -> Statistics.rootMeanSquare(units.scaledPoint(samples.point(row)))),
                        residuals(name, rows, residuals, row -> samples.target(row, output)));
        return Page.figure(
                "What the whole fit leaves of " + (fitted.size() < samples.rows() ? "the nearest " : "its ")
                        + Words.count(fitted.size(), "row")
                        + (rows.size() < fitted.size() ? ", of which " + rows.size() + " are drawn" : "")
                        + ". A pattern here would be something that the fit has missed."
                        + (samples.inputs() > 1
                                ? " Distances count every input alike, and a typical row lies at 1."
                                : ""),
                drawings);
    }

    private String residuals(String against, Seq<Integer> rows, Seq<Double> residuals, IntToDoubleFunction place) {
        Seq<Point> points = rows.zipWith(
                residuals, (row, residual) -> new Point(place.applyAsDouble(row), residual, uncertainty(row, rows)));
        Span span = Span.of(points.map(Point::x));
        return Plot.svg(
                "The residuals of " + name + " against " + against,
                Axis.linear(against),
                Axis.linear("residual"),
                Vector.of(
                        new Trace("rows", points.size() > FEW_POINTS ? CLOUD : MARKERS, Pen.BLUE, points),
                        new Trace(
                                "whole fit",
                                LINE,
                                Pen.BLACK,
                                Vector.of(Point.at(span.low(), 0), Point.at(span.high(), 0)))));
    }

    private record Span(double low, double high) {
        static Span of(Seq<Double> values) {
            return new Span(values.reduce(Math::min), values.reduce(Math::max));
        }

        Span widened(double factor) {
            double margin = (factor - 1) / 2 * (high - low);
            return new Span(low - margin, high + margin);
        }

        Span within(Span other) {
            return new Span(other.clamp(low), other.clamp(high));
        }

        Span including(double value) {
            return new Span(Math.min(low, value), Math.max(high, value));
        }

        double clamp(double value) {
            return Math.max(low, Math.min(high, value));
        }

        boolean holds(double value) {
            return low <= value && value <= high;
        }

        Seq<Double> points() {
            return Vector.tabulate(CURVE_POINTS, i -> low + (high - low) * i / (CURVE_POINTS - 1));
        }
    }
}
