package io.github.nnpt.cli.internal.listing;

import static io.github.nnpt.ad.internal.text.TextTable.left;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.internal.run.Summary;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.physics.BornResult;
import io.github.nnpt.physics.BornSeries;
import io.github.nnpt.physics.Ray;
import io.github.nnpt.physics.Spread;
import io.github.nnpt.pipeline.Baseline;
import io.github.nnpt.pipeline.Round;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.Locale;
import java.util.function.DoubleFunction;

/**
 * The result of {@code born}, for the screen and for summary.json.
 *
 * @param probed only the precise recipe has these
 */
public record BornSummary(RunOutcome outcome, BornResult result, Option<ProbeTables> probed) {
    private static final Seq<Integer> MAGNITUDES = Vector.of(1, 2, 3, 4, 5);

    private Seq<Integer> orders() {
        return Vector.rangeClosed(1, result.proxy().polynomial().order());
    }

    public Map<String, Object> json() {
        Seq<Ray> rays = result.rays();
        Map<String, Object> common = Summary.of(outcome)
                .put("intercept", json(result.intercept()).put("zeroByConstruction", probed.isEmpty()))
                .put("alpha", json(result.alpha()).put("exact", BornSeries.alpha(result.exact())))
                .put("beta", result.beta().map(beta -> json(beta).put("exact", BornSeries.beta(result.exact()))))
                .put("relativeErrors", orders().map(this::errors))
                .put("diagonalArtefact", result.diagonalArtefact())
                .put(
                        "proxyErrors",
                        MAGNITUDES.map(magnitude -> LinkedHashMap.of(
                                "magnitude", magnitude, "shapes", rays.map(ray -> ray.worstError(magnitude)))));
        return probed.fold(() -> common, tables -> common.put("samples", tables.samplesJson()));
    }

    private static Map<String, Object> json(Spread spread) {
        return LinkedHashMap.of("mean", spread.mean(), "std", spread.deviation());
    }

    private Map<String, Object> errors(int order) {
        return LinkedHashMap.<String, Object>of(
                        "order", order,
                        "proxy", result.relativeError(order),
                        "baseline", baselineError(order))
                .merge(probed.map(tables -> tables.errorsJson(order)).getOrElse(LinkedHashMap::empty));
    }

    private Option<Double> baselineError(int order) {
        return outcome.baseline()
                .toOption()
                .map(Baseline::polynomial)
                .filter(fit -> fit.order() >= order)
                .map(fit -> result.relativeError(fit, order));
    }

    public void print(Terminal terminal) throws IOException {
        terminal.line("Relative Frobenius error against the exact Born tensors");
        table(errorHeader()).print(terminal.out(), errorRows(Figures::rough, "-"));
        for (double artefact : result.diagonalArtefact()) {
            terminal.line(
                    "The error on the Hessian's diagonal is " + Figures.rough(artefact) + " of the Hessian's norm.");
        }
        terminal.line("");
        TextTable.of(
                        left(""),
                        left(probed.isEmpty() ? "learned (± over members)" : "learned"),
                        left("exact"),
                        left("the paper"))
                .print(terminal.out(), comparison());
        terminal.line("");
        for (ProbeTables tables : probed) {
            table(ProbeTables.SAMPLE_HEADER).print(terminal.out(), tables.sampleRows(Figures::rough));
            terminal.line("");
        }
        printRounds(terminal);
        terminal.line("");
        terminal.line("Largest relative error of the proxy against a0 (the paper: under "
                + Figures.percent(Published.PROXY_ERROR) + " to ‖U‖ = 1)");
        table(MAGNITUDES.map(magnitude -> "‖U‖ ≤ " + magnitude).prepend("shape"))
                .print(
                        terminal.out(),
                        result.rays()
                                .zipWithIndex((ray, index) -> MAGNITUDES
                                        .map(magnitude -> Figures.percent(ray.worstError(magnitude)))
                                        .prepend(Integer.toString(index + 1))));
    }

    private static TextTable table(Seq<String> header) {
        return TextTable.of(
                header.tail().map(TextTable::right).prepend(left(header.head())).toJavaArray(TextTable.Column[]::new));
    }

    public Seq<String> errorHeader() {
        return Vector.of("order", "networks")
                .appendAll(probed.isEmpty() ? Vector.of("least squares") : ProbeTables.ERROR_HEADER);
    }

    public Seq<Seq<String>> errorRows(DoubleFunction<String> format, String absent) {
        return orders().map(order -> Vector.of(Integer.toString(order), format.apply(result.relativeError(order)))
                .appendAll(probed.map(tables -> tables.errorCells(order, format))
                        .getOrElse(() -> Vector.of(
                                baselineError(order).map(format::apply).getOrElse(absent)))));
    }

    /** A row each for the intercept, α and β: the name, ours, the exact value and the paper's. */
    public Seq<Seq<String>> comparison() {
        Polynomial proxy = result.proxy().polynomial();
        String intercept = probed.isEmpty()
                ? "0 by construction"
                : Figures.measured(proxy.derivative(), proxy.standardError().getOrElse(0.0));
        return Vector.<Seq<String>>of(
                        Vector.of("intercept", intercept, "0", text(Published.INTERCEPT)),
                        Vector.of(
                                "α",
                                learned(result.alpha()),
                                exact(BornSeries.alpha(result.exact())),
                                text(Published.ALPHA)))
                .appendAll(result.beta()
                        .map(beta -> Vector.of(
                                "β", learned(beta), exact(BornSeries.beta(result.exact())), text(Published.BETA))));
    }

    /**
     * The rounds whose MAPE means something: those that correspond to the paper's two. In all others the targets cross
     * zero everywhere, as a residual or as the even or the odd part of a0.
     */
    public Seq<Round> roundsWithMape() {
        Seq<Round> rounds = result.proxy().series().rounds();
        return rounds.take(probed.isEmpty() ? Published.MAPES.size() : 0)
                .zipWithIndex()
                .takeWhile(round -> round._1.order() == round._2 + 1)
                .map(round -> round._1);
    }

    private void printRounds(Terminal terminal) throws IOException {
        int withMape = roundsWithMape().size();
        table(columns("round", "order", Vector.of("members", "test MAPE", "the paper"), "test residual"))
                .print(
                        terminal.out(),
                        result.proxy()
                                .series()
                                .rounds()
                                .zipWithIndex((round, index) -> columns(
                                        Integer.toString(index + 1),
                                        Integer.toString(round.order()),
                                        Vector.of(
                                                Integer.toString(round.ensemble()
                                                        .members()
                                                        .size()),
                                                index < withMape
                                                        ? Figures.percent(
                                                                round.ensemble().testMape())
                                                        : "-",
                                                index < withMape ? Figures.percent(Published.MAPES.get(index)) : "-"),
                                        Figures.rough(round.testResiduals().head()))));
    }

    private Seq<String> columns(String round, String order, Seq<String> ofEnsembles, String residual) {
        return Vector.of(round, order)
                .appendAll(probed.isEmpty() ? ofEnsembles : Vector.empty())
                .append(residual);
    }

    /** A single member has no spread, which is not a spread of zero. */
    private static String learned(Spread spread) {
        return spread.deviation() == 0 ? exact(spread.mean()) : text(spread);
    }

    private static String text(Spread spread) {
        return Figures.measured(spread.mean(), spread.deviation());
    }

    private static String exact(double value) {
        return String.format(Locale.ROOT, "%.6e", value).replace("e-0", "e-");
    }
}
