package io.github.nnpt.io.internal.export;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/** A term with its Taylor coefficient, and the standard error of that. */
record ExportedTerm(Term term, double coefficient, Option<Double> error) {
    static Iterator<ExportedTerm> all(Polynomial polynomial, int output) {
        Factorials factorials = Factorials.of(Monomials.of(polynomial.inputs(), polynomial.order()));
        double[] coefficients = polynomial.coefficients(output);
        return Iterator.ofAll(polynomial.terms(output))
                .zipWithIndex((term, rank) -> new ExportedTerm(
                        term,
                        coefficients[rank],
                        term.standardError().map(error -> factorials.coefficient(rank, error))));
    }

    /** A text for each input in the monomial, from its position and its power. */
    Seq<String> factors(BiFunction<Integer, Integer, String> factor) {
        return term.indices()
                .distinct()
                .map(input -> factor.apply(input, term.indices().count(input::equals)));
    }
}
