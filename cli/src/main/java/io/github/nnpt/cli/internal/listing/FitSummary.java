package io.github.nnpt.cli.internal.listing;

import static io.github.nnpt.ad.internal.text.TextTable.left;
import static io.github.nnpt.ad.internal.text.TextTable.right;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.cli.internal.terminal.Terminal;
import io.github.nnpt.pipeline.Proxy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;

/** The result of {@code fit} on the screen. */
public final class FitSummary {
    private static final int TERMS_SHOWN = 21;

    private FitSummary() {}

    public static void print(Proxy proxy, Terminal terminal) throws IOException {
        Polynomial polynomial = proxy.polynomial();
        for (int output = 0; output < polynomial.outputs(); output++) {
            Seq<Term> terms = LeadingTerms.of(proxy, output, TERMS_SHOWN);
            int all = polynomial.derivatives(output).length;
            terminal.line(polynomial.outputNames().get(output) + " to order " + polynomial.order() + ", from "
                    + Words.count(proxy.series().samples().rows(), "row") + " and "
                    + proxy.series().testSamples().rows() + " held out"
                    + (terms.size() < all ? ": the " + terms.size() + " leading terms of " + all : ""));
            TextTable.of(right("order"), left("term"), left("derivative ± standard error"))
                    .print(
                            terminal.out(),
                            terms.map(term -> Vector.of(
                                    Integer.toString(term.order()),
                                    TermRow.monomial(polynomial.inputNames(), LeadingTerms.indices(term)),
                                    Figures.measured(
                                            term.derivative(),
                                            term.standardError().getOrElse(0.0)))));
            terminal.line("On the held-out rows the polynomial is off by "
                    + Figures.rough(proxy.rounds().last().testResiduals().get(output)) + " (root mean square).");
        }
    }
}
