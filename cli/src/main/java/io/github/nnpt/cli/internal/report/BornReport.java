package io.github.nnpt.cli.internal.report;

import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.listing.BornSummary;
import io.github.nnpt.cli.internal.listing.ProbeTables;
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
public final class BornReport {
    private final BornSummary summary;
    private final RunOutcome outcome;
    private final BornResult result;

    public BornReport(BornSummary summary) {
        this.summary = summary;
        this.outcome = summary.outcome();
        this.result = summary.result();
    }

    public Page page(Context context) {
        BornFigures figures = new BornFigures(result, summary.probed().isDefined());
        Seq<Round> withMape = summary.roundsWithMape();
        Seq<Block> papers = Vector.of(figures.gradient(), figures.hessians(), figures.rays());
        return new Page(
                "The Born series, read out of neural networks",
                lead(),
                outcome.settings(),
                outcome.warnings(),
                Vector.of(
                                comparison(),
                                withMape.isEmpty()
                                        ? new Section("Three of the paper's figures, from this run", papers)
                                        : new Section(
                                                "The paper's four figures, from this run",
                                                papers.prepend(BornFigures.mapes(withMape))))
                        .appendAll(summary.probed().map(BornReport::samples))
                        .append(errors(figures))
                        .append(DiagramSection.of(result.proxy(), context)));
    }

    private static Section samples(ProbeTables tables) {
        return Section.of(
                "The samples",
                Page.table(tables.sampleRows(Page::rough), ProbeTables.SAMPLE_HEADER.toJavaArray(String[]::new)),
                Page.text(
                        "Each potential comes with its mirror image. The mean of a₀(U) and a₀(−U) holds the even orders,"
                                + " and half their difference the odd ones. The radius is the standard deviation of each step: the"
                                + " widest at which the first order left out stays below the noise of rounding."));
    }

    private Section errors(BornFigures figures) {
        return Section.of(
                "The error of each order",
                Page.table(
                        summary.errorRows(Page::rough, Page.NO_VALUE),
                        summary.errorHeader().toJavaArray(String[]::new)),
                Page.text("An error is ‖learned − exact‖ / ‖exact‖ in the Frobenius norm. "
                        + (summary.probed().isEmpty()
                                ? outcome.baselineVerdict()
                                : "Beside it stand the error that the standard errors lead one to expect, and the share"
                                        + " of the derivatives that lie within three of them.")),
                figures.convergence(),
                rounds());
    }

    private Seq<Integer> orders() {
        return Vector.rangeClosed(1, result.proxy().polynomial().order());
    }

    private String lead() {
        Seq<String> errors = orders().map(k -> Page.rough(result.relativeError(k)) + " at order" + Text.NO_BREAK + k);
        long potentials = summary.probed().map(ProbeTables::calls).getOrElse((long)
                result.proxy().series().samples().rows());
        return "Networks learned the scattering length a₀ from "
                + Words.count(potentials, "potential") + " of "
                + result.exact().inputs() + " steps. The proxy is their Taylor series about the zero potential. Its"
                + " relative error against the exact Born series is " + errors.mkString(", ") + ".";
    }

    private Section comparison() {
        Seq<Seq<String>> rows = summary.comparison()
                .map(row -> row.map(Text::typeset))
                .appendAll(summary.roundsWithMape().zipWith(Published.MAPES, BornReport::mapeRow))
                .append(Vector.of(
                        "proxy's error to ‖U‖ = 1",
                        Page.percent(result.rays().map(ray -> ray.worstError(1)).reduce(Math::max)),
                        Page.NO_VALUE,
                        "under " + Page.percent(Published.PROXY_ERROR)));
        return Section.of(
                "Beside the paper",
                Page.table(rows, "quantity", "this run", "exact", "the paper"),
                Page.text("α is the least-squares factor of the gradient on k², and β that of the Hessian on"
                        + " k₁k₂(k₁ + k₂ − |k₁ − k₂|). The exact values are those of step potentials; the paper's"
                        + " own theory samples each step at its right end, and differs by some percent. "
                        + (summary.probed().isEmpty()
                                ? "As in the paper, ± is the standard deviation over members, which cannot show a bias that"
                                        + " they share. MAPE is an ensemble's mean absolute percentage error on the test"
                                        + " potentials. The intercept is zero by construction, since each member is fitted"
                                        + " as net(U) − net(0); the paper learns it."
                                : "The intercept has its standard error; the paper's ± is the standard deviation over members.")
                        + " This run follows the "
                        + outcome.settings().particulars().getOrElse("recipe", "given")
                        + " recipe, whose samples and training are not those of the paper in every respect."));
    }

    private static Seq<String> mapeRow(Round round, double published) {
        return Vector.of(
                "MAPE of round " + round.order(),
                Page.percent(round.ensemble().testMape()),
                Page.NO_VALUE,
                Page.percent(published));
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
