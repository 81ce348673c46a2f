package io.github.nnpt.cli.internal.report;

import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.listing.BornSummary;
import io.github.nnpt.cli.internal.listing.Published;
import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.internal.report.Page.Section;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.plot.Text;
import io.github.nnpt.physics.BornResult;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Round;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The report of {@code born}: the paper's results, remade from this run. */
public record BornReport(RunOutcome outcome, BornResult result) {

    public Page page(Context context) {
        BornFigures figures = new BornFigures(result);
        return new Page(
                "The Born series, read out of neural networks",
                lead(),
                outcome.settings(),
                outcome.warnings(),
                Vector.of(
                        comparison(),
                        Section.of(
                                "The paper's four figures, from this run",
                                figures.mapes(),
                                figures.gradient(),
                                figures.hessians(),
                                figures.rays()),
                        Section.of(
                                "The error of each order",
                                Page.table(orders().map(this::errorRow), "order", "networks", "least squares"),
                                Page.text("Each entry is ‖learned − exact‖ / ‖exact‖ in the Frobenius norm. "
                                        + outcome.baselineVerdict()),
                                figures.convergence(),
                                rounds()),
                        DiagramSection.of(result.proxy(), context)));
    }

    private Seq<Integer> orders() {
        return Vector.rangeClosed(1, result.proxy().polynomial().order());
    }

    private String lead() {
        Seq<String> errors = orders().map(k -> Page.rough(result.relativeError(k)) + " at order" + Text.NO_BREAK + k);
        return "Networks learned the scattering length a₀ from "
                + Words.count(result.proxy().series().samples().rows(), "potential") + " of "
                + result.exact().inputs() + " steps. The proxy is their Taylor series about the zero potential. Its"
                + " relative error against the exact Born series is " + errors.mkString(", ") + ".";
    }

    private Section comparison() {
        Seq<Seq<String>> rows = new BornSummary(outcome, result)
                .comparison()
                // A single member has no spread, which is not a spread of zero.
                .map(row -> row.map(cell -> Text.typeset(cell.replaceFirst(" ± 0$", ""))))
                .appendAll(result.proxy()
                        .series()
                        .rounds()
                        .zip(Published.MAPES)
                        .zipWithIndex()
                        .filter(pair -> pair._1._1.order() == pair._2 + 1)
                        .map(pair -> mapeRow(pair._1._1, pair._1._2)))
                .append(Vector.of(
                        "proxy's error to ‖U‖ = 1",
                        Page.percent(result.rays().map(ray -> ray.worstError(1)).reduce(Math::max)),
                        Page.NO_VALUE,
                        "under " + Page.percent(Published.PROXY_ERROR)));
        return Section.of(
                "Beside the paper",
                Page.table(rows, "quantity", "this run", "exact", "the paper"),
                Page.text("α is the least-squares factor of the gradient on k², and β that of the Hessian on"
                        + " k₁k₂(k₁ + k₂ − |k₁ − k₂|). As in the paper, ± is the standard deviation over members, which"
                        + " cannot show a bias that they share. The exact values are those of step potentials; the paper's"
                        + " own theory samples each step at its right end, and differs by some percent. MAPE is"
                        + " an ensemble's mean absolute percentage error on the test potentials. The intercept is zero by"
                        + " construction, since each member is fitted as net(U) − net(0); the paper learns it. This run"
                        + " follows the " + outcome.settings().particulars().getOrElse("recipe", "given")
                        + " recipe, whose samples and training are not those of the paper in every respect."));
    }

    private static Seq<String> mapeRow(Round round, double published) {
        return Vector.of(
                "MAPE of round " + round.order(),
                Page.percent(round.ensemble().testMape()),
                Page.NO_VALUE,
                Page.percent(published));
    }

    private Seq<String> errorRow(int order) {
        return Vector.of(
                Integer.toString(order),
                Page.rough(result.relativeError(order)),
                new BornSummary(outcome, result)
                        .baselineError(order)
                        .map(Page::rough)
                        .getOrElse(Page.NO_VALUE));
    }

    private Block rounds() {
        int used = result.proxy().rounds().size();
        return Page.table(
                result.proxy()
                        .series()
                        .rounds()
                        .zipWithIndex((round, index) -> Vector.of(
                                (index + 1) + (index < used ? "" : " (not used)"),
                                Integer.toString(round.order()),
                                Integer.toString(round.ensemble().members().size()),
                                Page.rough(round.testResiduals().head()))),
                "round",
                "order",
                "members",
                "test residual (rms)");
    }
}
