package io.github.nnpt.cli.internal.report;

import static io.github.nnpt.cli.plot.Trace.Form.CLOUD;
import static io.github.nnpt.cli.plot.Trace.Form.LINE;
import static io.github.nnpt.cli.plot.Trace.Form.LINE_AND_MARKERS;
import static io.github.nnpt.cli.plot.Trace.Form.MARKERS;

import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.plot.Axis;
import io.github.nnpt.cli.plot.HeatMap;
import io.github.nnpt.cli.plot.Pen;
import io.github.nnpt.cli.plot.Plot;
import io.github.nnpt.cli.plot.Text;
import io.github.nnpt.cli.plot.Trace;
import io.github.nnpt.cli.plot.Trace.Point;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics.Prediction;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;

/** The figures of the report of {@code fit} for one target, with their captions. */
final class FitFigures {
    private static final int POINTS_SHOWN = 500;
    private static final int INPUTS_SHOWN = 12;
    private static final int SHELLS = 8;

    private final Proxy proxy;
    private final int output;
    private final String name;
    private final Seq<Prediction> heldOut;
    private final Option<Seq<Prediction>> baseline;

    FitFigures(RunOutcome outcome, int output) {
        Diagnostics diagnostics = new Diagnostics(outcome.proxy());
        this.proxy = outcome.proxy();
        this.output = output;
        this.name = Text.shorten(proxy.polynomial().outputNames().get(output), 16);
        this.heldOut = diagnostics.heldOut(proxy.polynomial(), output);
        this.baseline = outcome.baseline().toOption().map(fit -> diagnostics.heldOut(fit.polynomial(), output));
    }

    Seq<Block> all() {
        return Vector.of(
                        Page.figure(
                                "The polynomial on the held-out rows"
                                        + (heldOut.size() > POINTS_SHOWN
                                                ? ", of which " + POINTS_SHOWN + " are drawn"
                                                : "")
                                        + ". A Taylor polynomial is best near its point. Distances count every input"
                                        + " alike, and are scaled so that a typical row lies at 1. The lines give the root"
                                        + " mean square error of rows at like distances.",
                                Vector.of(predictions(), errors())),
                        rounds())
                .prependAll(Option.when(proxy.polynomial().order() >= 2, this::hessian));
    }

    private Block hessian() {
        double[][] whole =
                proxy.inStandardUnits(proxy.polynomial()).output(output).hessian();
        Seq<Double> largest =
                Vector.of(whole).map(row -> Arrays.stream(row).map(Math::abs).reduce(0, Math::max));
        Seq<Integer> inputs = Vector.range(0, whole.length)
                .sortBy(k -> -largest.get(k))
                .take(INPUTS_SHOWN)
                .sorted();
        double[][] shown = inputs.map(
                        i -> inputs.toJavaStream().mapToDouble(j -> whole[i][j]).toArray())
                .toJavaArray(double[][]::new);
        HeatMap map = new HeatMap(
                "second derivative, standard units",
                largest.reduce(Math::max),
                "input",
                inputs.zipWithIndex((k, row) ->
                        (row + 1) + ": " + proxy.polynomial().inputNames().get(k)),
                Vector.rangeClosed(1, inputs.size()).map(String::valueOf));
        return Page.figure(
                "The Hessian"
                        + (inputs.size() < whole.length
                                ? ", for the " + inputs.size() + " of " + whole.length
                                        + " inputs with the largest entries"
                                : "")
                        + ". So that entries compare, each input is in units of its root mean square about the point, and"
                        + " the target in units of its standard deviation.",
                Vector.of(map.svg("Hessian of " + name, shown)));
    }

    private String predictions() {
        // The held-out rows come in random order, so the first are a fair sample.
        Seq<Prediction> shown = heldOut.take(POINTS_SHOWN);
        Seq<Double> values = shown.flatMap(row -> Vector.of(row.target(), row.predicted()));
        Seq<Point> diagonal =
                Vector.of(values.reduce(Math::min), values.reduce(Math::max)).map(y -> Point.at(y, y));
        return Plot.svg(
                "Predicted against held-out " + name,
                Axis.linear("held-out " + name),
                Axis.linear("predicted"),
                Vector.of(
                        new Trace(
                                "held-out rows", CLOUD, Pen.BLUE, shown.map(p -> Point.at(p.target(), p.predicted()))),
                        new Trace("no error", LINE, Pen.BLACK, diagonal)));
    }

    private String errors() {
        Seq<Point> rows = heldOut.take(POINTS_SHOWN).map(row -> Point.at(row.distance(), row.error()));
        return Plot.svg(
                "The error of " + name + " against distance",
                Axis.linear("distance from the point"),
                Axis.log("absolute error"),
                Vector.of(new Trace("held-out rows", CLOUD, Pen.BLUE, rows), shells("networks", Pen.BLACK, heldOut))
                        .appendAll(baseline.map(theirs -> shells("least squares", Pen.RED, theirs))));
    }

    private static Trace shells(String name, Pen pen, Seq<Prediction> rows) {
        return new Trace(
                name,
                LINE_AND_MARKERS,
                pen,
                Diagnostics.shells(rows, SHELLS).map(shell -> Point.at(shell.distance(), shell.error())));
    }

    private Block rounds() {
        Seq<Point> residuals = proxy.series()
                .rounds()
                .zipWithIndex(
                        (round, k) -> Point.at(k + 1, round.testResiduals().get(output)));
        int used = proxy.rounds().size();
        double spread = Diagnostics.spread(heldOut);
        Seq<Trace> traces = Vector.of(
                        new Trace("rounds that count", LINE_AND_MARKERS, Pen.BLUE, residuals.take(used)),
                        new Trace("rounds not used", MARKERS, Pen.RED, residuals.drop(used)),
                        new Trace(
                                "spread of the target",
                                LINE,
                                Pen.GREY,
                                residuals.map(p -> Point.at(p.x(), spread)).filter(p -> p.y() > 0)))
                .filter(trace -> !trace.points().isEmpty());
        return Page.figure(
                "What the polynomial leaves of the held-out rows after each round: "
                        + residuals.map(point -> Page.rough(point.y())).mkString(", ")
                        + ". Noise and the orders left out set a floor under it. A later round counts only if its networks"
                        + " fit the held-out rows better near the point.",
                Vector.of(Plot.svg(
                        "The residual of " + name + " after each round",
                        Axis.whole("round"),
                        Axis.log("root mean square residual"),
                        traces)));
    }
}
