package io.github.nnpt.cli.internal.listing;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.physics.BornResult;
import io.github.nnpt.pipeline.Neighborhood;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** What only the precise recipe of {@code born} has to tell: where it sampled, and how its standard errors hold. */
public record ProbeTables(BornResult result, Seq<Neighborhood> neighborhoods) {
    public static final Seq<String> SAMPLE_HEADER = Vector.of("orders", "radius", "noise", "calls");
    static final Seq<String> ERROR_HEADER = Vector.of("by its stderr", "within 3 stderr");

    public long calls() {
        return neighborhoods.map(Neighborhood::calls).sum().longValue();
    }

    public Seq<Seq<String>> sampleRows(DoubleFunction<String> format) {
        return neighborhoods.map(where -> Vector.of(
                Vector.rangeClosedBy(where.order() % 2, where.order(), 2).mkString(", "),
                format.apply(where.radius()),
                format.apply(where.noise()),
                String.format(Locale.ROOT, "%,d", where.calls())));
    }

    Seq<Map<String, Object>> samplesJson() {
        return neighborhoods.map(where -> LinkedHashMap.of(
                "order", where.order(), "radius", where.radius(), "noise", where.noise(), "calls", where.calls()));
    }

    Seq<String> errorCells(int order, DoubleFunction<String> format) {
        return Vector.of(
                format.apply(expectedError(order)),
                String.format(Locale.ROOT, "%.1f%%", Math.floor(1000 * covered(order)) / 10));
    }

    Map<String, Object> errorsJson(int order) {
        return LinkedHashMap.of("stderr", expectedError(order), "covered", covered(order));
    }

    /** The relative error that the standard errors lead one to expect. */
    private double expectedError(int order) {
        Polynomial proxy = result.proxy().polynomial();
        double[] errors = Vector.ofAll(proxy.terms(0))
                .toJavaStream()
                .mapToDouble(ProbeTables::standardError)
                .toArray();
        return Polynomial.ofDerivatives(proxy.center(), proxy.order(), new double[][] {errors})
                        .norm(order)
                / proxy.norm(order);
    }

    private double covered(int order) {
        Seq<Term> terms = Vector.ofAll(result.proxy().polynomial().terms(0)).filter(term -> term.order() == order);
        return (double) terms.count(term -> Math.abs(term.derivative() - exact(term)) <= 3 * standardError(term))
                / terms.size();
    }

    private double exact(Term term) {
        return result.exact()
                .derivative(term.indices().toJavaStream().mapToInt(k -> k).toArray());
    }

    private static double standardError(Term term) {
        return term.standardError().getOrElse(0.0);
    }
}
