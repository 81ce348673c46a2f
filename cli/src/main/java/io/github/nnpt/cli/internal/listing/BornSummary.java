package io.github.nnpt.cli.internal.listing;

import static io.github.nnpt.ad.internal.text.TextTable.left;
import static io.github.nnpt.ad.internal.text.TextTable.right;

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

/** The result of {@code born}, for the screen and for summary.json. */
public record BornSummary(RunOutcome outcome, BornResult result) {
    private static final Seq<Integer> MAGNITUDES = Vector.of(1, 2, 3, 4, 5);

    private Seq<Integer> orders() {
        return Vector.rangeClosed(1, result.proxy().polynomial().order());
    }

    public Map<String, Object> json() {
        Seq<Ray> rays = result.rays();
        return Summary.of(outcome)
                .put("intercept", json(result.intercept()).put("zeroByConstruction", true))
                .put("alpha", json(result.alpha()).put("exact", BornSeries.alpha(result.exact())))
                .put("beta", result.beta().map(beta -> json(beta).put("exact", BornSeries.beta(result.exact()))))
                .put("relativeErrors", orders().map(this::errors))
                .put("diagonalArtefact", result.diagonalArtefact())
                .put(
                        "proxyErrors",
                        MAGNITUDES.map(magnitude -> LinkedHashMap.of(
                                "magnitude", magnitude, "shapes", rays.map(ray -> ray.worstError(magnitude)))));
    }

    private static Map<String, Object> json(Spread spread) {
        return LinkedHashMap.of("mean", spread.mean(), "std", spread.deviation());
    }

    private Map<String, Object> errors(int order) {
        return LinkedHashMap.of(
                "order", order,
                "proxy", result.relativeError(order),
                "baseline", baselineError(order));
    }

    public Option<Double> baselineError(int order) {
        return outcome.baseline()
                .toOption()
                .map(Baseline::polynomial)
                .filter(fit -> fit.order() >= order)
                .map(fit -> result.relativeError(fit, order));
    }

    public void print(Terminal terminal) throws IOException {
        terminal.line("Relative Frobenius error against the exact Born tensors");
        TextTable.of(left("order"), right("networks"), right("least squares"))
                .print(terminal.out(), orders().map(this::errorRow));
        for (double artefact : result.diagonalArtefact()) {
            terminal.line(
                    "The error on the Hessian's diagonal is " + Figures.rough(artefact) + " of the Hessian's norm.");
        }
        terminal.line("");
        TextTable.of(left(""), left("learned (± over members)"), left("exact"), left("the paper"))
                .print(terminal.out(), comparison());
        terminal.line("");
        TextTable.of(
                        left("round"),
                        right("order"),
                        right("members"),
                        right("test MAPE"),
                        right("the paper"),
                        right("test residual"))
                .print(terminal.out(), result.proxy().series().rounds().zipWithIndex(BornSummary::roundRow));
        if (result.proxy().series().rounds().size() > 2) {
            terminal.line("MAPE means little after round 2, where the residual crosses zero everywhere.");
        }
        terminal.line("");
        terminal.line("Largest relative error of the proxy against a0 (the paper: under "
                + Figures.percent(Published.PROXY_ERROR) + " to ‖U‖ = 1)");
        TextTable.of(MAGNITUDES
                        .map(magnitude -> right("‖U‖ ≤ " + magnitude))
                        .prepend(left("shape"))
                        .toJavaArray(TextTable.Column[]::new))
                .print(
                        terminal.out(),
                        result.rays()
                                .zipWithIndex((ray, index) -> MAGNITUDES
                                        .map(magnitude -> Figures.percent(ray.worstError(magnitude)))
                                        .prepend(Integer.toString(index + 1))));
    }

    private Seq<String> errorRow(int order) {
        return Vector.of(
                Integer.toString(order),
                Figures.rough(result.relativeError(order)),
                baselineError(order).map(Figures::rough).getOrElse("-"));
    }

    /** A row each for the intercept, α and β: the name, ours, the exact value and the paper's. */
    public Seq<Seq<String>> comparison() {
        return Vector.<Seq<String>>of(
                        Vector.of("intercept", "0 by construction", "0", text(Published.INTERCEPT)),
                        Vector.of(
                                "α",
                                text(result.alpha()),
                                exact(BornSeries.alpha(result.exact())),
                                text(Published.ALPHA)))
                .appendAll(result.beta()
                        .map(beta -> Vector.of(
                                "β", text(beta), exact(BornSeries.beta(result.exact())), text(Published.BETA))));
    }

    private static Seq<String> roundRow(Round round, int index) {
        return Vector.of(
                Integer.toString(index + 1),
                Integer.toString(round.order()),
                Integer.toString(round.ensemble().members().size()),
                Figures.percent(round.ensemble().testMape()),
                index < Published.MAPES.size() && round.order() == index + 1
                        ? Figures.percent(Published.MAPES.get(index))
                        : "-",
                Figures.rough(round.testResiduals().head()));
    }

    private static String text(Spread spread) {
        return Figures.measured(spread.mean(), spread.deviation());
    }

    private static String exact(double value) {
        return String.format(Locale.ROOT, "%.6e", value).replace("e-0", "e-");
    }
}
