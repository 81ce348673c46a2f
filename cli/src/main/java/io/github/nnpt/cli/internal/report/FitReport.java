package io.github.nnpt.cli.internal.report;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.listing.Figures;
import io.github.nnpt.cli.internal.listing.FitSummary;
import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.internal.report.Page.Section;
import io.github.nnpt.cli.internal.run.FitOutcome;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.plot.Text;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Proxy;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.stream.IntStream;

/** The report of {@code fit}: for each target the data with the fit, then the terms. How they were reached comes last. */
public record FitReport(FitOutcome outcome) {
    private static final int TARGETS_SHOWN = 12;
    private static final int LONGEST_NAME = 40;

    public Page page(Context context) {
        Seq<String> targets = shorten(polynomial().outputNames());
        Seq<String> notes = outcome.data().notes();
        return new Page(
                "The Taylor polynomial of "
                        + (targets.size() <= 3 ? targets.mkString(", ") : Words.count(targets.size(), "column")),
                lead(),
                outcome.settings(),
                outcome.warnings(),
                targets.take(TARGETS_SHOWN)
                        .zipWithIndex(this::target)
                        .flatMap(sections -> sections)
                        .appendAll(outcome.training()
                                .fold(() -> Vector.of(estimators(targets)), trained -> training(trained, context)))
                        .appendAll(Option.when(
                                !notes.isEmpty(), () -> new Section("Notes on the file", notes.map(Page::text)))));
    }

    private Polynomial polynomial() {
        return outcome.polynomial();
    }

    /** Unless two of them would then read the same. */
    private static Seq<String> shorten(Seq<String> names) {
        Seq<String> shortened = names.map(name -> Text.shorten(name, LONGEST_NAME));
        return shortened.distinct().size() == names.size() ? shortened : names;
    }

    private String lead() {
        return "To order " + polynomial().order() + " about " + Text.shorten(new FitSummary(outcome).point(), 300)
                + ", from " + Words.count(outcome.data().samples().rows(), "row") + "."
                + (polynomial().outputs() == 1
                        ? " Method: " + outcome.estimate().method(0) + "."
                        : "")
                + (polynomial().outputs() > TARGETS_SHOWN
                        ? " This page shows the first " + TARGETS_SHOWN + " targets; proxy.json has all."
                        : "");
    }

    private Seq<Section> target(String name, int output) {
        Samples samples = outcome.data().samples();
        double first = samples.target(0, output);
        if (IntStream.range(0, samples.rows()).allMatch(row -> samples.target(row, output) == first)) {
            return Vector.of(Section.of(
                    "The terms of " + name,
                    Page.text("It is the constant " + Page.number(first, Figures::exact) + ".")));
        }
        FitSummary summary = new FitSummary(outcome);
        FitFigures figures = new FitFigures(outcome, output);
        Block table = Page.table(
                summary.rows(output, shorten(polynomial().inputNames()))
                        .map(row -> Vector.of(row.get(1), Text.typeset(row.get(2)), Text.typeset(row.get(3)))),
                "term",
                "derivative",
                "coefficient");
        Block explanation = Page.text(summary.selection(output)
                        .map(words -> "These are " + words + ". ")
                        .getOrElse("")
                + "A coefficient is the derivative over the factorials, and multiplies powers of the distance from the point. "
                + summary.remarks(output).mkString(" "));
        return Vector.of(
                Section.of("The data of " + name, figures.curves(), figures.residuals()),
                new Section(
                        "The terms of " + name,
                        Vector.of(table, explanation)
                                .appendAll(Option.when(
                                        polynomial().order() >= 2
                                                && polynomial().inputs() > 1,
                                        () -> HessianFigure.of(polynomial(), samples, output)))));
    }

    private Section estimators(Seq<String> targets) {
        Seq<Seq<String>> rows = targets.take(TARGETS_SHOWN)
                .zipWithIndex((name, output) -> outcome.estimate()
                        .sources(output)
                        .<Seq<String>>map(source -> Vector.of(
                                source.description() + (targets.size() > 1 ? ", for " + name : ""),
                                Math.round(100 * source.share()) + "%",
                                Page.rough(source.residual()))))
                .flatMap(each -> each);
        return Section.of(
                "The estimators",
                Page.table(rows, "best fit of each", "weight", "error on fresh rows"),
                Page.text(
                        "Each derivative is a blend in which the fits with the smallest standard errors weigh most. Estimators that could not have won were not run."));
    }

    private static Seq<Section> training(RunOutcome trained, Context context) {
        Proxy proxy = trained.proxy();
        Seq<Seq<String>> rounds = proxy.series()
                .rounds()
                .zipWithIndex((round, k) -> Vector.of(
                        Integer.toString(k + 1),
                        round.testResiduals()
                                .take(TARGETS_SHOWN)
                                .map(Page::rough)
                                .mkString(", "),
                        k < proxy.rounds().size() ? "yes" : "no"));
        return Vector.of(
                Section.of(
                        "The rounds",
                        Page.table(rounds, "round", "residual on the held-out rows", "used"),
                        Page.text(
                                "Noise and the orders left out set a floor under the residual. A later round counts only if its networks fit the held-out rows better near the point. "
                                        + trained.baselineVerdict())),
                DiagramSection.of(proxy, context));
    }
}
