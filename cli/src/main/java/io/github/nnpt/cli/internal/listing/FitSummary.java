package io.github.nnpt.cli.internal.listing;

import static io.github.nnpt.ad.internal.text.TextTable.left;
import static io.github.nnpt.ad.internal.text.TextTable.right;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.run.FitOutcome;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.Samples;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;

/** The result of {@code fit} in words and rows, for the screen and the report. */
public record FitSummary(FitOutcome outcome) {
    private static final int TERMS_SHOWN = 36;
    private static final int COORDINATES_SHOWN = 12;
    private static final int RANGES_SHOWN = 4;

    public void print(Terminal terminal) throws IOException {
        Polynomial polynomial = outcome.polynomial();
        for (int output = 0; output < polynomial.outputs(); output++) {
            if (output > 0) {
                terminal.line("");
            }
            terminal.line(polynomial.outputNames().get(output) + " to order " + polynomial.order() + " about " + point()
                    + ", from " + Words.count(samples().rows(), "row")
                    + selection(output).map(words -> ": " + words).getOrElse(""));
            TextTable.of(right("order"), left("term"), left("derivative"), left("coefficient"))
                    .print(terminal.out(), rows(output, polynomial.inputNames()));
            for (String line : remarks(output)) {
                terminal.line(line);
            }
        }
    }

    private Samples samples() {
        return outcome.data().samples();
    }

    /** As in "R = 1.4, T = 300". */
    public String point() {
        Seq<Double> center = Vector.ofAll(outcome.polynomial().center());
        if (center.size() > RANGES_SHOWN && center.forAll(x -> x == 0)) {
            return "the origin";
        }
        return coordinates(center.map(x -> Figures.rounded(x, 10)));
    }

    private String coordinates(Seq<String> values) {
        return samples()
                        .inputNames()
                        .zipWith(values, (name, value) -> name + " = " + value)
                        .take(COORDINATES_SHOWN)
                        .mkString(", ")
                + (values.size() > COORDINATES_SHOWN ? " and " + (values.size() - COORDINATES_SHOWN) + " more" : "");
    }

    /** Which terms {@link #rows} has, unless it has all. */
    public Option<String> selection(int output) {
        int all = outcome.polynomial().derivatives(output).length;
        return Option.when(all > TERMS_SHOWN, "the " + TERMS_SHOWN + " largest of " + Words.count(all, "term"));
    }

    /** The order, the monomial, the derivative and the coefficient of each term. */
    public Seq<Seq<String>> rows(int output, Seq<String> inputNames) {
        Monomials monomials =
                Monomials.of(inputNames.size(), outcome.polynomial().order());
        Factorials factorials = Factorials.of(monomials);
        return LeadingTerms.of(outcome.polynomial(), samples(), output, TERMS_SHOWN)
                .map(term -> {
                    int[] indices = LeadingTerms.indices(term);
                    double factor = factorials.coefficient(monomials.rank(indices), 1);
                    return Vector.of(
                            Integer.toString(term.order()),
                            TermRow.monomial(inputNames, indices),
                            Figures.measured(term.derivative(), term.standardError()),
                            Figures.measured(
                                    factor * term.derivative(),
                                    term.standardError().map(error -> factor * error)));
                });
    }

    /** A sentence each on the method, the extremum, χ² and the extent. */
    public Seq<String> remarks(int output) {
        Estimate estimate = outcome.estimate();
        return Vector.of("Method: " + estimate.method(output) + ".")
                .appendAll(outcome.extremum()
                        .map(place -> "The " + place.kind() + " lies at "
                                + coordinates(place.coordinates()
                                        .zipWithIndex((x, k) -> Figures.measured(
                                                x, place.standardErrors().map(errors -> errors.get(k)))))
                                + "."))
                .appendAll(estimate.chiSquared(output)
                        .map(chi -> "χ² per degree of freedom: " + Figures.rounded(chi.reduced(), 3) + " ("
                                + Figures.rounded(chi.sum(), 4) + " over " + Figures.rounded(chi.degreesOfFreedom(), 4)
                                + ")."))
                .append(estimate.extent(output)
                        .fold(
                                () ->
                                        "These terms describe the point only: at the nearest rows, higher orders matter already.",
                                this::describe));
    }

    private String describe(Estimate.Extent extent) {
        String within = " to " + Figures.rounded(extent.error(), 2) + " (root mean square)";
        if (extent.rows() == samples().rows()) {
            return "These terms describe all rows" + within + ".";
        }
        Seq<String> ranges = samples()
                .inputNames()
                .zipWithIndex((name, k) ->
                        name + " from " + edge(extent, k, extent.lower()) + " to " + edge(extent, k, extent.upper()));
        return "These terms describe the nearest " + Words.count(extent.rows(), "row") + within + ", with "
                + ranges.take(RANGES_SHOWN).mkString(", ") + (ranges.size() > RANGES_SHOWN ? ", and so on" : "")
                + ". Farther out, higher orders matter.";
    }

    /** With digits enough to tell the two ends apart. */
    private static String edge(Estimate.Extent extent, int input, Seq<Double> ends) {
        double width = extent.upper().get(input) - extent.lower().get(input);
        double digits = 3 + Math.log10(Math.abs(ends.get(input)) / width);
        return Figures.rounded(ends.get(input), digits > 3 ? (int) Math.min(digits, 15) : 3);
    }
}
