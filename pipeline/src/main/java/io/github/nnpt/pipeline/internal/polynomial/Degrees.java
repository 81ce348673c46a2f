package io.github.nnpt.pipeline.internal.polynomial;

import io.github.nnpt.pipeline.internal.estimation.Chance;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Chooses among nested fits. */
final class Degrees {
    /** A gain that noise would bring less often than this is real. */
    private static final double REAL = 0.01;

    /** A gain that falls short of that, but that noise would bring less often than this, is a hint. */
    private static final double HINT = 0.1;

    /** The last degree of a polynomial has to stand out more clearly. */
    private static final double CLEAR = 1e-3;

    /** Neighbours share their residuals if their products add up to so many standard deviations. */
    private static final double SHARED = 3;

    /** Up to this degree people do mean polynomials. A higher one has to end abruptly. */
    private static final int PLAIN = 2;

    /** It ends abruptly if a smooth function's next degree would have had this many times the power of the noise. */
    private static final double ABRUPT = 400;

    /** A cubic gets the benefit of the doubt, the less so the fewer degrees of freedom were there to show a next term. */
    private static final double ABRUPT_CUBIC = 15, FEW = 30;

    /** With one or two spare rows hardly any gain passes a test. Then one that cuts the variance by this factor counts. */
    private static final double EVIDENT = 5;

    private Degrees() {}

    /** 0, unless only a lack of spare rows would let an evident trend pass for noise. */
    private static int lowest(NestedFits fits) {
        int order = Math.min(fits.window.order(), fits.highest());
        return Vector.rangeClosed(1, fits.freedom(order) <= 2 ? order : 0)
                .find(degree -> fits.freedom(degree) >= 1
                        && EVIDENT * fits.sumOfSquares(degree) / fits.freedom(degree)
                                < fits.sumOfSquares(0) / fits.freedom(0))
                .getOrElse(0);
    }

    /** By generalised cross-validation, with a doubt of sums of squares that rest on few degrees of freedom. */
    static int crossValidated(NestedFits fits) {
        return Vector.rangeClosed(lowest(fits), fits.highest())
                .filter(degree -> degree == 0 || fits.freedom(degree) >= 1)
                .minBy(degree -> new Spectrum(fits, degree).sumOfSquares()
                        / Vectors.square(fits.freedom(degree))
                        * Chance.doubt(fits.freedom(degree)))
                .get();
    }

    /** The degree of the polynomial that the rows are, apart from noise, if they look like one. */
    static Option<Integer> ofPolynomial(NestedFits fits) {
        return Vector.range(lowest(fits), fits.highest())
                .takeWhile(degree -> fits.freedom(degree + 1) >= 1)
                .find(degree -> leavesNoise(fits, degree))
                .filter(degree -> fits.highest() >= fits.window.order() && !leavesWave(fits, degree))
                .filter(degree -> degree <= PLAIN + 1 || fits.freedom(degree) >= 3 || fits.leavesOnlyRounding(degree))
                .filter(degree -> degree == 0 || chance(fits, degree - 1, degree) < CLEAR)
                .filter(degree -> degree <= PLAIN
                        || IntStream.range(0, fits.end(degree + 1)).allMatch(fits::isDetermined))
                .filter(degree -> degree <= PLAIN
                        || (degree == PLAIN + 1 && fits.leavesOnlyRounding(degree))
                        || new Spectrum(fits, degree).nextOverNoise()
                                > (degree == PLAIN + 1 ? ABRUPT_CUBIC * (1 + FEW / fits.freedom(degree)) : ABRUPT));
    }

    /** The next degree, if the rows neither show it nor look quite as they would without it. */
    static Option<Integer> hinted(NestedFits fits, int degree) {
        return Option.when(!fits.leavesOnlyRounding(degree) && chance(fits, degree, degree + 1) < HINT, degree + 1);
    }

    /** The highest degree, if it is a plain one that the rows clearly need. */
    static Option<Integer> untested(NestedFits fits) {
        return Option.some(fits.highest())
                .filter(degree -> fits.window.order() <= degree
                        && degree <= PLAIN + 1
                        && fits.freedom(degree) >= 3
                        && chance(fits, degree - 1, degree) < CLEAR);
    }

    /**
     * Two next degrees are tried, since a function that is even or odd has only every other one. Fits that use up most rows
     * need far better evidence: where a setting was repeated and measured each time, they follow the noise of that input.
     */
    private static boolean leavesNoise(NestedFits fits, int degree) {
        int roomy = Vector.rangeClosed(degree + 2, fits.highest())
                .findLast(next -> fits.parameters(next) <= fits.freedom(next))
                .getOrElse(degree + 2);
        Seq<Integer> higher = Vector.of(degree + 1, degree + 2, roomy, fits.highest())
                .filter(next -> next <= fits.highest() && fits.freedom(next) >= 1);
        return fits.leavesOnlyRounding(degree)
                || higher.forAll(next -> Math.min(chance(fits, degree, next), chanceOfLargest(fits, degree, next))
                        > (next <= roomy ? REAL : REAL * REAL));
    }

    /** A wave beyond the highest degree passes for noise, except that neighbours along one input share their residuals. */
    private static boolean leavesWave(NestedFits fits, int degree) {
        Evidence window = fits.window;
        if (window.inputs() > 1
                || fits.leavesOnlyRounding(degree)
                || fits.sumOfSquares(degree) <= 2 * window.coarseness() * window.rows()) {
            return false;
        }
        double[] residuals = window.residuals(fits.surface(degree));
        double[] places = Vectors.tabulate(window.rows(), row -> window.point(row)[0]);
        int[] rows = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> places[row]))
                .mapToInt(row -> row)
                .toArray();
        double[] products = IntStream.range(1, rows.length)
                .filter(i -> places[rows[i - 1]] < places[rows[i]])
                .mapToDouble(i -> residuals[rows[i - 1]] * residuals[rows[i]])
                .toArray();
        return Arrays.stream(products).sum() > SHARED * Math.sqrt(Vectors.dot(products, products));
    }

    private static double chance(NestedFits fits, int lower, int higher) {
        return chance(
                fits,
                Math.max(0, fits.sumOfSquares(lower) - fits.sumOfSquares(higher)),
                fits.parameters(higher) - fits.parameters(lower),
                higher);
    }

    /** Finds one real term among many that are noise. */
    private static double chanceOfLargest(NestedFits fits, int lower, int higher) {
        double largest = IntStream.range(fits.end(lower), fits.end(higher))
                .mapToDouble(j -> Vectors.square(fits.projection(j)))
                .max()
                .orElseThrow();
        return chance(fits, largest, 1, higher) * Math.max(1, fits.parameters(higher) - fits.parameters(lower));
    }

    private static double chance(NestedFits fits, double gain, int count, int degree) {
        double variance = fits.sumOfSquares(degree) / fits.freedom(degree);
        return Chance.ofGain(gain, count, variance, fits.freedom(degree));
    }
}
