package io.github.nnpt.pipeline.internal.polynomial;

import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Chance;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.estimation.Scatter;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads the derivatives and their covariance off one of some nested fits. */
final class PolynomialReading {
    private final NestedFits fits;
    private final int degree;
    private final Spectrum spectrum;

    /** The derivatives of each orthonormal polynomial up to the degree or the order, whichever is higher. */
    private final double[][] rows;

    private PolynomialReading(NestedFits fits, int degree) {
        this.fits = fits;
        this.degree = degree;
        this.spectrum = new Spectrum(fits, degree);
        this.rows = fits.derivatives(Math.min(fits.highest(), Math.max(degree, fits.window.order())));
    }

    /** With errors that allow for the degrees left out, and for a noise that few residuals have measured. */
    static Candidate smooth(NestedFits fits, int degree) {
        PolynomialReading reading = new PolynomialReading(fits, degree);
        double noise = fits.window.noise(reading.spectrum.sumOfSquares(), fits.freedom(degree));
        double doubt = fits.window.isStated() && noise == 1 ? 1 : Chance.doubt(fits.freedom(degree));
        return reading.candidate(
                Origin.Claim.SMOOTH_NEARBY,
                fits.window.isWhole() ? "on all rows" : "on the nearest " + Words.count(fits.window.rows(), "row"),
                doubt * noise,
                reading.bias());
    }

    /** Slopes allow more degrees than there are rows. The basis is then far from orthogonal, and the last steps tell more. */
    private double[] bias() {
        double[] bias = spectrum.bias();
        if (degree >= Math.max(2, fits.window.rows())) {
            for (int product = fits.end(degree - 2); product < fits.end(degree); product++) {
                double ahead = StrictMath.pow(spectrum.decay(), degree - fits.products.indices(product).length);
                Vectors.addTo(
                        bias,
                        ahead * Vectors.square(fits.projection(product)),
                        Arrays.stream(rows[product]).map(Vectors::square).toArray());
            }
        }
        return bias;
    }

    /** Ordinary least squares. A term above the degree is zero, with the error that a fit of its own degree would give it. */
    static Candidate ordinary(NestedFits fits, int degree, Origin.Claim claim) {
        PolynomialReading reading = new PolynomialReading(fits, degree);
        double noise = fits.noise(degree);
        Monomials terms = fits.window.terms();
        double[] higher = Vectors.tabulate(terms.size(), rank -> {
            int own = terms.indices(rank).length;
            return own <= degree
                    ? 0
                    : noise
                            * IntStream.range(terms.start(own), fits.end(own))
                                    .filter(fits::isDetermined)
                                    .mapToDouble(product -> Vectors.square(reading.rows[product][rank]))
                                    .sum();
        });
        return reading.candidate(claim, "by ordinary least squares, as the rows show no higher degree", noise, higher);
    }

    /** With the errors that the noise alone brings. */
    static Candidate plain(NestedFits fits, int degree) {
        return new PolynomialReading(fits, degree)
                .candidate(
                        Origin.Claim.UNTESTED,
                        "on all rows",
                        fits.sumOfSquares(degree) / fits.freedom(degree),
                        new double[fits.window.terms().size()]);
    }

    /** Only stated uncertainties give it errors. */
    static Candidate interpolating(NestedFits fits) {
        return new PolynomialReading(fits, fits.highest())
                .candidate(Origin.Claim.INTERPOLATES, "through all rows", 1, new double[fits.products.size()]);
    }

    private Candidate candidate(Origin.Claim claim, String manner, double noise, double[] bias) {
        double[] derivatives = new double[bias.length];
        for (int product = 0; product < fits.end(degree); product++) {
            Vectors.addTo(derivatives, fits.projection(product), rows[product]);
        }
        Seq<double[]> shifts = Vector.range(0, rows.length)
                .filter(product -> product < fits.end(degree) || !fits.isDetermined(product))
                .map(product -> Vectors.times(
                        fits.isDetermined(product)
                                ? Math.sqrt(noise)
                                : spectrum.usualWeight(fits.products.indices(product).length),
                        rows[product]));
        return new Candidate(
                        new Origin(
                                fits.window.isWhole() ? Regression.GLOBAL : Regression.LOCAL,
                                "a polynomial of degree " + degree + " " + manner,
                                claim,
                                Option.some(degree),
                                claim == Origin.Claim.WHOLE_TRUTH ? Degrees.hinted(fits, degree) : Option.none(),
                                Vector.empty()),
                        derivatives,
                        Scatter.ofShifts(bias.length, shifts).plus(1, Scatter.independent(bias)),
                        fits.surface(degree),
                        fits.window,
                        fits.parameters(degree))
                .assuming(noise);
    }
}
