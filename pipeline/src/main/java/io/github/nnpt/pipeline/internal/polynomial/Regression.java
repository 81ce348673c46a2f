package io.github.nnpt.pipeline.internal.polynomial;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.running.Job;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.stream.IntStream;

/** Polynomial regression on all rows, and on ever smaller windows about the center. */
public final class Regression {
    public static final String GLOBAL = "global polynomial";
    public static final String LOCAL = "local polynomial";

    private static final int MAX_DEGREE = 30;
    private static final int MAX_UNKNOWNS = 3000;

    /** Bounds equations × unknowns², the work of the normal equations, to some seconds. */
    private static final double MAX_WORK = 2e11;

    /** The first attempt has about so many unknowns, and each further one this many times more. */
    private static final int FIRST_UNKNOWNS = 60;

    private static final int GROWTH = 4;

    /** Near as many unknowns as equations, a fit in several inputs only costs. Small ones may go up to that. */
    private static final double MAX_FILL = 0.7;

    private static final int SMALL = 40;

    private Regression() {}

    public static Seq<Candidate> global(Evidence evidence, Runnable checkpoint) {
        if (evidence.equations() == evidence.terms().size() && evidence.equations() <= MAX_UNKNOWNS) {
            NestedFits fits = new NestedFits(evidence, evidence.order(), checkpoint);
            if (fits.freedom(evidence.order()) == 0) {
                return Vector.of(PolynomialReading.interpolating(fits));
            }
        }
        NestedFits fits = fit(evidence, checkpoint);
        return Degrees.ofPolynomial(fits)
                .fold(
                        () -> Vector.of(PolynomialReading.smooth(fits, Degrees.crossValidated(fits)))
                                .appendAll(Degrees.untested(fits)
                                        .map(degree ->
                                                PolynomialReading.ordinary(fits, degree, Origin.Claim.UNTESTED))),
                        degree -> Vector.of(PolynomialReading.ordinary(fits, degree, Origin.Claim.WHOLE_TRUTH)));
    }

    /** A candidate for each window that is smaller than the whole and can show a degree beyond the order. */
    public static Seq<Candidate> local(Evidence evidence, Context context) {
        double shrinkage = evidence.inputs() == 1 ? 0.7 : 0.5;
        double least = (Monomials.count(evidence.inputs(), Math.max(evidence.order(), 2) + 1)
                                .doubleValue()
                        + 3)
                / (1 + evidence.slopes());
        Seq<Evidence> windows = Iterator.iterate(evidence.rows() * shrinkage, rows -> rows * shrinkage)
                .takeWhile(rows -> rows >= Math.max(least, 3))
                .map(rows -> evidence.nearest(rows.intValue()))
                .toVector()
                .distinctBy(Evidence::rows)
                .filter(window -> !window.isWhole() && !repeatsOneValue(window) && !lacksLevels(window, evidence));
        return Job.map(context, windows, (window, checkpoint) -> {
            NestedFits fits = fit(window, checkpoint);
            return PolynomialReading.smooth(fits, Degrees.crossValidated(fits));
        });
    }

    /** Targets that were rounded to a few digits may be all alike in a small window, which says nothing of their noise. */
    private static boolean repeatsOneValue(Evidence window) {
        return IntStream.range(0, window.rows()).allMatch(row -> window.target(row) == window.target(0));
    }

    /** Repeated measurements can fill a window with fewer values of an input than the order needs. */
    private static boolean lacksLevels(Evidence window, Evidence whole) {
        return IntStream.range(0, window.inputs()).anyMatch(k -> levels(window, k) < levels(whole, k));
    }

    private static long levels(Evidence window, int input) {
        return IntStream.range(0, window.rows())
                .mapToDouble(row -> window.point(row)[input])
                .distinct()
                .limit(window.order() / (window.slopes() > 0 ? 2 : 1) + 1L)
                .count();
    }

    /** Raises the highest degree for as long as cross-validation wants one of the last two. */
    static NestedFits fit(Evidence window, Runnable checkpoint) {
        double equations = (double) window.equations();
        double most = Math.min(
                Math.min(MAX_UNKNOWNS, Math.sqrt(MAX_WORK / equations)),
                Math.max(MAX_FILL * equations, Math.min(SMALL, equations - 1)));
        int least = Math.min(window.order(), degreeWithin(window, Math.min(MAX_UNKNOWNS, equations - 1)));
        int limit = Math.max(Math.max(least, 1), degreeWithin(window, most));
        int degree = Math.min(limit, Math.max(window.order(), degreeWithin(window, FIRST_UNKNOWNS)));
        while (true) {
            NestedFits fits = new NestedFits(window, degree, checkpoint);
            if (degree == limit || fits.isSettled() || Degrees.crossValidated(fits) < degree - 1) {
                return fits;
            }
            degree = Math.min(limit, Math.max(degree + 1, degreeWithin(window, GROWTH * fits.products.size())));
        }
    }

    private static int degreeWithin(Evidence window, double unknowns) {
        return (int) IntStream.rangeClosed(1, MAX_DEGREE)
                .takeWhile(degree -> Monomials.count(window.inputs(), degree).doubleValue() <= unknowns)
                .count();
    }
}
