package io.github.nnpt.cli.internal.report;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.listing.Figures;
import io.github.nnpt.cli.internal.listing.LeadingTerms;
import io.github.nnpt.cli.internal.listing.TermRow;
import io.github.nnpt.cli.internal.report.Page.Block;
import io.github.nnpt.cli.internal.report.Page.Section;
import io.github.nnpt.cli.internal.run.RunOutcome;
import io.github.nnpt.cli.plot.Text;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Series;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;

/**
 * The report of {@code fit}.
 *
 * @param notes what reading the file has left out or assumed
 */
public record FitReport(RunOutcome outcome, Seq<String> notes) {
    private static final int TARGETS_SHOWN = 12;
    private static final int TERMS_SHOWN = 21;
    private static final int COORDINATES_SHOWN = 8;
    private static final int LONGEST_NAME = 40;

    public Page page(Context context) {
        Seq<String> targets = shorten(polynomial().outputNames());
        Seq<Integer> shown = Vector.range(0, Math.min(targets.size(), TARGETS_SHOWN));
        return new Page(
                "The Taylor polynomial of "
                        + (targets.size() <= 3 ? targets.mkString(", ") : Words.count(targets.size(), "column")),
                lead(),
                outcome,
                shown.map(output -> target(targets.get(output), output))
                        .append(baseline())
                        .append(DiagramSection.of(outcome.proxy(), context))
                        .appendAll(Option.when(
                                !notes.isEmpty(), () -> new Section("Notes on the file", notes.map(Page::text)))));
    }

    private Polynomial polynomial() {
        return outcome.proxy().polynomial();
    }

    /** Unless two of them would then read the same. */
    private static Seq<String> shorten(Seq<String> names) {
        Seq<String> shortened = names.map(name -> Text.shorten(name, LONGEST_NAME));
        return shortened.distinct().size() == names.size() ? shortened : names;
    }

    private String lead() {
        Series series = outcome.proxy().series();
        return "To order " + polynomial().order() + " in "
                + Words.count(polynomial().inputs(), "input") + " about "
                + point() + ", read out of networks that learned from "
                + Words.count(series.samples().rows(), "row") + ", with "
                + Words.count(series.testSamples().rows(), "row") + " held out. " + outcome.baselineVerdict()
                + (polynomial().outputs() > TARGETS_SHOWN
                        ? " This page shows the first " + TARGETS_SHOWN + " targets; proxy.json has all."
                        : "");
    }

    private String point() {
        Seq<Double> center = Vector.ofAll(polynomial().center());
        if (center.forAll(x -> x == 0)) {
            return "the origin";
        }
        if (center.size() > COORDINATES_SHOWN) {
            return "the point in the command below";
        }
        return shorten(polynomial().inputNames())
                .zipWith(
                        center,
                        (name, x) -> name + " = "
                                + Text.typeset(x.toString().replace('E', 'e').replaceFirst("\\.0$", "")))
                .mkString(", ");
    }

    private Section target(String name, int output) {
        Seq<Term> terms = LeadingTerms.of(outcome.proxy(), output, TERMS_SHOWN);
        double residual = outcome.proxy().rounds().last().testResiduals().get(output);
        if (residual == 0 && terms.tail().forAll(term -> term.derivative() == 0)) {
            String value = Page.number(terms.head().derivative(), FitReport::digits);
            return Section.of("The terms of " + name, Page.text("It is the constant " + value + "."));
        }
        int all = polynomial().derivatives(output).length;
        Option<Polynomial> rival =
                outcome.baseline().toOption().map(fit -> fit.polynomial().output(output));
        Block explanation = Page.text((terms.size() < all
                        ? "The " + terms.size() + " of " + Words.count(all, "term")
                                + " that matter most over the samples. "
                        : "")
                + "These are derivatives at the point, not divided by factorials; the term 1 is the value there. On the"
                + " held-out rows the polynomial is off by "
                + Page.rough(residual) + " (root mean square).");
        Block table =
                Page.table(terms.map(term -> row(term, rival)), "term", "derivative ± standard error", "least squares");
        return new Section(
                "The terms of " + name, Vector.of(table, explanation).appendAll(new FitFigures(outcome, output).all()));
    }

    private Seq<String> row(Term term, Option<Polynomial> rival) {
        int[] indices = LeadingTerms.indices(term);
        return Vector.of(
                TermRow.monomial(shorten(polynomial().inputNames()), indices),
                Page.number(
                        term.derivative(),
                        value -> term.standardError()
                                .filter(Double::isFinite)
                                .fold(() -> digits(value), error -> Figures.measured(value, error))),
                rival.filter(fit -> fit.order() >= term.order())
                        .map(fit -> Page.number(fit.derivative(indices), value -> asPreciseAs(term, value)))
                        .getOrElse(Page.NO_VALUE));
    }

    /** With digits enough to be compared with a term that is far larger than its error. */
    private static String asPreciseAs(Term term, double value) {
        double digits = term.standardError()
                .map(error -> 2 + Math.log10(Math.abs(value) / error))
                .getOrElse(0.0);
        return digits >= 7 ? String.format(Locale.ROOT, "%." + (int) Math.min(digits, 15) + "g", value) : digits(value);
    }

    private static String digits(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.6g", value);
    }

    private Section baseline() {
        return Section.of(
                "The baseline",
                Page.text(outcome.baselineVerdict()
                        + outcome.baseline()
                                .fold(
                                        reason -> "",
                                        fit ->
                                                " It is fitted to the same rows, and the held-out rows choose its degree."
                                                        + " This verdict sets the whole fit against the whole networks, with more"
                                                        + " weight near the point. The tables and figures show both cut off at"
                                                        + " order "
                                                        + polynomial().order() + ".")));
    }
}
