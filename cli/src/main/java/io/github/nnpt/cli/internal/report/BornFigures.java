package io.github.nnpt.cli.internal.report;

import static io.github.nnpt.cli.plot.Trace.Form.LINE;
import static io.github.nnpt.cli.plot.Trace.Form.LINE_AND_MARKERS;
import static io.github.nnpt.cli.plot.Trace.Form.MARKERS;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.cli.internal.listing.Published;
import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.plot.Axis;
import io.github.nnpt.cli.plot.HeatMap;
import io.github.nnpt.cli.plot.Pen;
import io.github.nnpt.cli.plot.Plot;
import io.github.nnpt.cli.plot.Trace;
import io.github.nnpt.cli.plot.Trace.Point;
import io.github.nnpt.physics.BornResult;
import io.github.nnpt.physics.BornSeries;
import io.github.nnpt.physics.Ray;
import io.github.nnpt.pipeline.Round;
import io.github.nnpt.pipeline.internal.uncertainty.Diagnostics;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The figures of the report of {@code born}, with their captions.
 *
 * @param mirrored whether each round had one network, which learned the even or the odd part
 */
record BornFigures(BornResult result, boolean mirrored) {
    private static final Axis STEP = Axis.whole("step k");
    private static final Axis MAGNITUDE = Axis.linear("‖U‖");

    static Block mapes(Seq<Round> rounds) {
        Seq<Seq<Double>> percentages =
                rounds.map(round -> round.ensemble().members().map(member -> 100 * member.testMape()));
        Seq<Trace> traces = percentages.zipWithIndex((values, k) ->
                Trace.histogram("round " + (k + 1), Pen.number(k), values, percentages.flatMap(each -> each)));
        return Page.figure(
                "The members' errors on the test potentials. Each round learns what the proxy so far leaves of a₀.",
                Vector.of(Plot.svg("The members' MAPE", Axis.log("test MAPE in %"), Axis.whole("members"), traces)));
    }

    Block gradient() {
        Polynomial learned = result.proxy().polynomial();
        Polynomial exact = result.exact();
        Polynomial theory = BornSeries.paperKernels(exact.inputs());
        Polynomial error = learned.minus(exact);
        double alpha = result.alpha().mean();
        Round source = result.proxy().sourceOf(1).getOrElse(result.proxy().rounds()::head);
        IntToDoubleFunction deviation =
                k -> mirrored ? learned.standardError(k).getOrElse(0.0) : Diagnostics.deviation(source, k);
        return Page.figure(
                "The first Born term: the proxy's gradient at U = 0 with the fit α·k², and its difference from the exact"
                        + " gradient. "
                        + bars(source.estimates().size()),
                Vector.of(
                        Plot.svg(
                                "The gradient",
                                STEP,
                                Axis.linear("∂a₀/∂Uₖ"),
                                Vector.of(
                                        new Trace("exact", LINE, Pen.BLACK, bySteps(exact::derivative, k -> 0)),
                                        new Trace(
                                                "the paper's theory",
                                                LINE,
                                                Pen.GREEN,
                                                bySteps(theory::derivative, k -> 0)),
                                        new Trace(
                                                "fit α·k²",
                                                LINE,
                                                Pen.RED,
                                                bySteps(k -> alpha * (k + 1) * (k + 1), k -> 0)),
                                        new Trace(
                                                "learned",
                                                MARKERS,
                                                Pen.BLUE,
                                                bySteps(learned::derivative, deviation)))),
                        Plot.svg(
                                "The error of the gradient",
                                STEP,
                                Axis.linear("learned − exact"),
                                Vector.of(
                                        new Trace("exact", LINE, Pen.BLACK, bySteps(k -> 0, k -> 0)),
                                        new Trace(
                                                "learned",
                                                MARKERS,
                                                Pen.BLUE,
                                                bySteps(error::derivative, deviation))))));
    }

    private String bars(int members) {
        if (mirrored) {
            return "Bars show the standard error, where it exceeds the marker.";
        }
        return members > 1
                ? "Bars show the standard deviation over the " + members + " members, where it exceeds the marker."
                : "A single member gives no error bars.";
    }

    private Seq<Point> bySteps(IntToDoubleFunction value, IntToDoubleFunction error) {
        return Vector.tabulate(
                result.exact().inputs(), k -> new Point(k + 1, value.applyAsDouble(k), error.applyAsDouble(k)));
    }

    Block hessians() {
        Polynomial proxy = result.proxy().polynomial();
        Seq<Round> rounds = result.proxy().rounds();
        Polynomial first = rounds.find(round -> mirrored && round.order() == 2)
                .getOrElse(rounds::head)
                .ensemble()
                .expand(proxy.center(), 2);
        Seq<Panel> panels = Vector.of(new Panel(mirrored ? "first network" : "first ensemble", first))
                .appendAll(proxy.order() < 2 ? Vector.empty() : Vector.of(new Panel("proxy", proxy)))
                .append(new Panel("exact", result.exact()));
        double largest = panels.map(Panel::largest).reduce(Math::max);
        // A poor first ensemble must not bleach the others.
        double reach = Math.min(largest, 1.5 * panels.last().largest());
        Seq<String> steps = Vector.rangeClosed(1, proxy.inputs()).map(k -> k == 1 || k % 8 == 0 ? k.toString() : "");
        HeatMap map = new HeatMap("∂²a₀/∂U∂U", reach, STEP.label(), steps, steps);
        return Page.figure(
                "The second Born term, on one colour scale"
                        + (reach < largest ? "; entries beyond it take the colour of its end" : "")
                        + (mirrored
                                ? ". The first network learned the " + (proxy.order() < 2 ? "odd" : "even") + " part"
                                : ". The first ensemble learned all")
                        + " of a₀, and its own Hessian has a relative error of "
                        + Page.rough(result.relativeError(first, 2)) + ". "
                        + result.diagonalArtefact()
                                .map(artefact -> "The proxy's comes from later rounds, which learned the residual, and"
                                        + " has one of " + Page.rough(result.relativeError(2))
                                        + "; the diagonal alone"
                                        + " has " + Page.rough(artefact) + ".")
                                .getOrElse("The proxy stops at the first order, so it has none."),
                panels.map(panel ->
                        map.svg("Hessian: " + panel.name(), panel.series().hessian())));
    }

    private record Panel(String name, Polynomial series) {
        double largest() {
            return Arrays.stream(series.hessian())
                    .flatMapToDouble(Arrays::stream)
                    .map(Math::abs)
                    .reduce(0, Math::max);
        }
    }

    Block rays() {
        Seq<Ray> rays = result.rays();
        Seq<Trace> values = rays.zipWithIndex((ray, k) -> Vector.of(
                        new Trace(
                                "a₀, shape " + (k + 1),
                                LINE,
                                Pen.number(k),
                                ray.points().map(p -> Point.at(p.magnitude(), p.scatteringLength()))),
                        new Trace(
                                "proxy, shape " + (k + 1),
                                MARKERS,
                                Pen.number(k),
                                Vector.rangeBy(0, ray.points().size(), 9)
                                        .map(ray.points()::get)
                                        .map(p -> Point.at(p.magnitude(), p.proxy())))))
                .flatMap(pair -> pair);
        Seq<Trace> errors = rays.zipWithIndex((ray, k) -> new Trace(
                        "shape " + (k + 1),
                        LINE,
                        Pen.number(k),
                        ray.points().map(p -> Point.at(p.magnitude(), ray.worstError(p.magnitude())))))
                .append(new Trace(
                        "the paper's bound",
                        LINE,
                        Pen.GREY,
                        Vector.of(Point.at(0, Published.PROXY_ERROR), Point.at(1, Published.PROXY_ERROR))));
        return Page.figure(
                "The proxy against the true scattering length, for two fresh attractive shapes at growing depth, and its"
                        + " largest relative error up to each depth.",
                Vector.of(
                        Plot.svg("The proxy against a₀", MAGNITUDE, Axis.linear("scattering length"), values),
                        Plot.svg("The error of the proxy", MAGNITUDE, Axis.log("largest relative error"), errors)));
    }

    private boolean changes(Round round, int order) {
        return round.order() >= order && (!mirrored || (round.order() - order) % 2 == 0);
    }

    Block convergence() {
        Seq<Round> rounds = result.proxy().rounds();
        Seq<Trace> traces = Vector.rangeClosed(1, result.proxy().polynomial().order())
                .map(order -> new Trace(
                        "order " + order,
                        LINE_AND_MARKERS,
                        Pen.number(order - 1),
                        Vector.range(0, rounds.size())
                                .filter(k -> changes(rounds.get(k), order))
                                .map(k -> Point.at(
                                        k + 1,
                                        result.relativeError(rounds.get(k).proxy(), order)))));
        return Page.figure(
                "The error of each order after each round. The exact series only judges: it has no part in the learning.",
                Vector.of(
                        Plot.svg("The error of each order", Axis.whole("round"), Axis.log("relative error"), traces)));
    }
}
