package io.github.nnpt.cli.internal.listing;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.pipeline.Proxy;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import java.util.Comparator;

/** Picks the terms of a proxy that matter most over its samples, whatever the units of the columns. */
public final class LeadingTerms {
    private LeadingTerms() {}

    /** The value and the largest others of an output, up to a count in all, by order and then by size. */
    public static Seq<Term> of(Proxy proxy, int output, int count) {
        Polynomial standard = proxy.inStandardUnits(proxy.polynomial()).output(output);
        return Iterator.ofAll(proxy.polynomial().terms(output))
                .map(term -> new Sized(
                        term,
                        term.order() == 0 ? Double.POSITIVE_INFINITY : Math.abs(standard.coefficient(indices(term)))))
                .toVector()
                .sorted(Comparator.comparingDouble(Sized::size).reversed())
                .take(count)
                .map(Sized::term)
                .sortBy(Term::order);
    }

    public static int[] indices(Term term) {
        return term.indices().toJavaStream().mapToInt(Integer::intValue).toArray();
    }

    private record Sized(Term term, double size) {}
}
