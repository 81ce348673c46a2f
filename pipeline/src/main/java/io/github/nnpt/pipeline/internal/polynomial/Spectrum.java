package io.github.nnpt.pipeline.internal.polynomial;

import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.internal.estimation.Chance;
import io.github.nnpt.pipeline.internal.regression.Leverage;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How a function's mean square is shared among the degrees. For a smooth function it falls geometrically, so the degrees
 * that a fit keeps foretell the size of those that it leaves out, and with that its bias.
 */
final class Spectrum {
    private static final int DEGREES_AHEAD = 4;
    private static final double SLOWEST_DECAY = 0.6;

    /** For a fit that has too few degrees to show a decay. */
    private static final double USUAL_DECAY = 0.2;

    /** The decay tends to slow down, so the forecast is raised by this factor. */
    private static final double CAUTION = 2;

    /** The least power of the next two degrees, as a share of the noise's. */
    private static final double UNSEEN = 0.15;

    /** One or two spare rows that leave less than this share of the forecast do so by chance. */
    private static final double FLUKE = 0.01;

    /** A decay slower than this may be that of noise, which has none. */
    private static final double LEVEL = 0.3;

    /** A degree with less than this share of the power of the next is missing. */
    private static final double SKIPPED = 1e-6;

    /** Up to this degree the rows may well be a polynomial, and so end abruptly. */
    private static final int CUBIC = 3;

    private final NestedFits fits;
    private final int degree;
    private final double sumOfSquares;
    private final double noise;
    private final double decay;
    private final double next;

    Spectrum(NestedFits fits, int degree) {
        this.fits = fits;
        this.degree = degree;
        // Degrees go in pairs, since a function that is even or odd has only every other one.
        int span = Math.min(4, degree - 2);
        double measured = degree < 2
                ? USUAL_DECAY
                : span == 0
                        ? power(2) / power(1)
                        : StrictMath.pow(
                                (power(degree) + power(degree - 1)) / (power(degree - span) + power(degree - span - 1)),
                                1.0 / span);
        decay = Math.min(SLOWEST_DECAY, measured);
        double foretold = Math.max(power(degree), degree > 1 ? decay * power(degree - 1) : 0) * decay;
        double freedom = fits.freedom(degree);
        double left = Math.max(fits.sumOfSquares(degree), freedom * fits.window.coarseness());
        double due = freedom * foretold * fits.squaredNorm(0) / count(degree + 1);
        sumOfSquares = left < FLUKE * due && mayBeFluke() ? due : left;
        noise = freedom >= 1 ? sumOfSquares / freedom : 0;
        next = degree == 0 ? floor(1) : foretold;
    }

    /**
     * Degrees that have stopped falling do not end at once. And on points that mirror each other, an even or odd function
     * skips every other degree and fits one spare row exactly.
     */
    private boolean mayBeFluke() {
        double freedom = fits.freedom(degree);
        boolean exact = fits.leavesOnlyRounding(degree);
        return (degree > CUBIC && decay > LEVEL && freedom >= 1 && freedom <= 2)
                || (degree > 1 && exact && freedom == 1 && power(degree - 1) < SKIPPED * power(degree));
    }

    /** What the fit leaves, or what it should have left: rounded targets can lie on a polynomial exactly, too. */
    double sumOfSquares() {
        return sumOfSquares;
    }

    /** The mean square of the fit's part of one degree, noise included. */
    private double power(int of) {
        return 1e-200
                + IntStream.range(fits.products.start(of), fits.end(of))
                        .mapToDouble(this::squaredWeight)
                        .sum();
    }

    private double squaredWeight(int product) {
        return Vectors.square(fits.projection(product)) / fits.squaredNorm(product);
    }

    /** The power that noise alone gives a degree. */
    private double floor(int of) {
        return noise * count(of) / fits.squaredNorm(0);
    }

    private double count(int of) {
        return Monomials.count(fits.window.inputs() - 1, of).doubleValue();
    }

    double decay() {
        return decay;
    }

    double nextOverNoise() {
        return next / floor(degree + 1);
    }

    /** The size to expect of the weight of a product that the rows do not determine. */
    double usualWeight(int of) {
        int like = Math.max(1, Math.min(of, degree));
        return degree == 0
                ? 1
                : Math.sqrt(Math.max(power(like), like > 1 ? USUAL_DECAY * power(like - 1) : 0) / count(like));
    }

    /** The power to expect of a degree that was left out. Where it was fitted too, the forecast is a prior for what was seen. */
    private double expected(int of) {
        double forecast = CAUTION * next * StrictMath.pow(decay, of - degree - 1);
        if (of > fits.highest()) {
            return fits.freedom(degree) >= 1
                    ? Math.min(
                            forecast,
                            noise
                                    * Chance.doubt(fits.freedom(degree))
                                    * (double) fits.window.equations()
                                    / fits.squaredNorm(0))
                    : forecast;
        }
        // A decay that few degrees have shown may be chance, and the rows exclude only what would stand above the
        // noise.
        double unseen = floor(of) * (of <= fits.window.order() ? 1 : of <= degree + 2 ? UNSEEN : 0);
        double seen = power(of) - floor(of) * (1 + Math.sqrt(2 / count(of)));
        forecast = Math.max(forecast, Math.max(seen, unseen));
        double trust = forecast / (forecast + floor(of));
        double determined = (fits.parameters(of) - fits.parameters(of - 1)) / count(of);
        return trust * trust * power(of) + determined * trust * floor(of) + (1 - determined) * forecast;
    }

    /** The variance that the degrees left out bring to each derivative. */
    double[] bias() {
        int last = Math.max(degree, fits.window.order()) + DEGREES_AHEAD;
        double[] emphases = emphases();
        double[] totals = new double[last + 1];
        totals[0] = 1;
        for (double emphasis : emphases) {
            for (int of = 1; of <= last; of++) {
                totals[of] += emphasis * totals[of - 1];
            }
        }
        double[] variances = Vectors.tabulate(last + 1, of -> of > degree ? expected(of) / totals[of] : 0);
        Leverage leverage = new Leverage(fits.window.scaled(), last, emphases);
        Monomials terms = fits.window.terms();
        Factorials factorials = Factorials.of(terms);
        return Vectors.tabulate(
                terms.size(),
                rank -> Vectors.square(factorials.derivative(rank, 1))
                        * Math.abs(Vectors.dot(variances, leverage.byDegree(terms.indices(rank)))));
    }

    /** How much of the two highest degrees each input carries. Those that carry little will carry less of the next. */
    private double[] emphases() {
        double[] shares = new double[fits.window.inputs()];
        for (int product = fits.products.start(Math.max(1, degree - 1)); product < fits.end(degree); product++) {
            for (int input : fits.products.indices(product)) {
                shares[input] += squaredWeight(product);
            }
        }
        double largest = StatUtils.max(shares);
        return Arrays.stream(shares)
                .map(share -> largest > 0 ? StrictMath.cbrt(0.001 + share / largest) : 1)
                .toArray();
    }
}
