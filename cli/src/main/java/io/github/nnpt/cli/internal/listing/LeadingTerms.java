package io.github.nnpt.cli.internal.listing;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** Picks the terms that matter most over the samples, whatever the units of the columns. */
public final class LeadingTerms {
    private LeadingTerms() {}

    /** The value and the largest others of an output, up to a count in all, in the fixed sequence of their ranks. */
    public static Seq<Term> of(Polynomial polynomial, Samples samples, int output, int count) {
        Polynomial standard = inStandardUnits(polynomial, samples).output(output);
        Seq<Term> terms = Vector.ofAll(polynomial.terms(output));
        double[] sizes = terms.toJavaStream()
                .mapToDouble(term ->
                        term.order() == 0 ? Double.POSITIVE_INFINITY : Math.abs(standard.coefficient(indices(term))))
                .toArray();
        return Vector.range(0, terms.size())
                .sortBy(rank -> -sizes[rank])
                .take(count)
                .sorted()
                .map(terms::get);
    }

    public static Polynomial inStandardUnits(Polynomial polynomial, Samples samples) {
        return Units.standard(samples, polynomial.center()).differenceToScaled(polynomial);
    }

    public static int[] indices(Term term) {
        return term.indices().toJavaStream().mapToInt(Integer::intValue).toArray();
    }
}
