package io.github.nnpt.pipeline.internal.uncertainty;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Coverage;
import io.github.nnpt.pipeline.Round;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.internal.regression.Leverage;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import java.util.Arrays;

/**
 * Estimates the error of each derivative of a round's proxy from the samples alone, in standard units. The variance has
 * two parts: the spread of the members, and what the test error would do to a polynomial fit. Where {@link Coverage}
 * finds the samples wanting, the error is raised.
 */
public final class StandardErrors {
    /** Networks bend more freely than a polynomial of the order asked; this many more degrees stand in for that. */
    private static final int EXTRA_DEGREES = 2;

    /** The members' spread already holds most of the noise, so the polynomial's variance counts only in part. */
    private static final double NOISE_SHARE = 0.25;

    /** With this many inputs, a solved last layer no longer removes the error that members share. */
    private static final double MANY_INPUTS = 8;

    /** The error that members share, as a fraction of their variance, is taken to be at least this. */
    private static final double LEAST_SHARED = 0.65;

    /** Members extrapolate alike, so beyond the samples their spread is too small by up to this factor. */
    private static final double EXTRAPOLATION = 5;

    private final Round round;
    private final Units units;
    private final Support support;
    private final Monomials monomials;
    private final Factorials factorials;
    private final Leverage leverage;
    private final int members;
    private final double spreadShare;

    /** What the square of the test error is divided by. A lone member has no spread, and gets no credit for its rows. */
    private final double rows;

    /** A readout that was solved by least squares shares less of its error with the other members. */
    public StandardErrors(Series series, Round round, boolean solved, Units units, Support support) {
        int inputs = series.samples().inputs();
        this.round = round;
        this.units = units;
        this.support = support;
        monomials = Monomials.of(inputs, round.proxy().order());
        factorials = Factorials.of(monomials);
        leverage = new Leverage(units.toScaled(series.samples()), monomials.order() + EXTRA_DEGREES);
        members = round.estimates().size();
        rows = members == 1 ? 1 : series.samples().rows();

        spreadShare = 1.0 / members + (solved ? Math.min(1, Math.max(LEAST_SHARED, inputs / MANY_INPUTS)) : 1);
    }

    /** The errors of the terms of some degrees that a round covers, and zero for the others, as a polynomial in the user's units. */
    public Polynomial of(Seq<Integer> degrees, Seq<Double> testErrors) {
        Seq<double[][]> deviations =
                round.estimates().map(estimate -> units.scaledDerivatives(estimate.minus(round.proxy())));
        double[][] values = units.scaledDerivatives(round.proxy());
        double[][] sizes = new double[values.length][monomials.size()];
        for (int output = 0; output < sizes.length; output++) {
            int n = output;
            for (int degree : degrees) {
                fill(sizes[n], degree, values[n], deviations.map(all -> all[n]), testErrors.get(n));
            }
        }
        return units.differenceToUser(
                Polynomial.ofDerivatives(new double[monomials.variables()], monomials.order(), sizes));
    }

    private void fill(double[] sizes, int degree, double[] values, Seq<double[]> deviations, double testError) {
        int first = monomials.start(degree);
        int end = monomials.start(degree + 1);
        double[] spreads = spreads(deviations, first, end);
        double pooled = Statistics.mean(spreads);
        double fewDegreesOfFreedom = 1 + 2.0 / Math.max(1, (members - 1.0) * spreads.length);
        double wholeOrder = Statistics.rootMeanSquare(Arrays.copyOfRange(values, first, end)) * Math.sqrt(end - first);
        double extrapolation = support.surroundsPoint() ? 1 : EXTRAPOLATION;
        monomials.forEach(degree, (rank, indices) -> {
            double factorial = factorials.derivative(rank, 1);
            // A few members give a poor variance, so each term leans half on all the terms of its order.
            double ownAndPooled = (spreads[rank - first] + pooled) / 2;
            double fromMembers = spreadShare * fewDegreesOfFreedom * factorial * ownAndPooled;
            double fromNoise = noiseVariance(testError, factorial, indices);
            sizes[rank] = Math.max(extrapolation * Math.sqrt(fromMembers + fromNoise), floor(indices, wholeOrder));
        });
    }

    /** What noise of the test error's size would do to this derivative of a polynomial fit. */
    private double noiseVariance(double testError, double factorial, int[] indices) {
        double perBasisFunction = NOISE_SHARE * testError * testError / rows;
        double ifInputsWereIndependent = perBasisFunction * factorial * factorial * leverage.of(indices);
        double collinearity =
                Arrays.stream(indices).mapToDouble(support::inflation).reduce(1, (a, b) -> a * b);
        return ifInputsWereIndependent * collinearity;
    }

    /** A term that the samples cannot determine may be as large as its whole order, or as the targets. */
    private double floor(int[] indices, double wholeOrder) {
        if (support.isBlindTo(indices)) {
            return Math.max(wholeOrder, 1);
        }
        return support.confounds(indices) ? wholeOrder : 0;
    }

    /** The variance over members, divided by α!, which puts the terms of one order on one scale. */
    private double[] spreads(Seq<double[]> deviations, int first, int end) {
        double[] spreads = new double[end - first];
        for (double[] deviation : deviations) {
            for (int rank = first; rank < end; rank++) {
                spreads[rank - first] +=
                        factorials.coefficient(rank, deviation[rank] * deviation[rank]) / Math.max(1, members - 1);
            }
        }
        return spreads;
    }
}
