package io.github.nnpt.bench;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The derivatives of one order at the origin, by differences whose error is even in the step. Calls that are left over go
 * into more steps, which a least-squares fit averages and extrapolates to zero as Richardson's rule would.
 */
record FiniteDifferences(ToDoubleFunction<double[]> function, int inputs, int order) {
    private static final int OCTAVES = 22;
    private static final int MAX_EXTRAPOLATION = 6;

    /** An estimate for each stencil, widest step and degree of extrapolation. None of them takes more than so many calls. */
    Seq<Polynomial> estimates(long calls) {
        Monomials monomials = Monomials.of(inputs, order);
        long terms = (long) monomials.size() - monomials.start(order);
        return extrapolated(this::central, (int) (calls / (terms << order)))
                .appendAll(extrapolated(this::mirrored, (int) (calls / (2L * monomials.size()))));
    }

    private interface Stencil {
        double[] derivatives(double step);
    }

    /** The steps of one estimate span about two octaves. */
    private Seq<Polynomial> extrapolated(Stencil stencil, int steps) {
        if (steps == 0) {
            return Vector.empty();
        }
        int perOctave = Math.max(2, steps / 2);
        Seq<Double> ladder = Vector.tabulate(OCTAVES * perOctave, i -> shortStep((double) i / perOctave));
        Seq<double[]> found = ladder.map(stencil::derivatives);
        return Vector.rangeBy(0, ladder.size() - steps, perOctave / 2)
                .flatMap(first -> Vector.rangeClosed(0, Math.min(steps - 1, MAX_EXTRAPOLATION))
                        .map(degree -> combine(
                                weights(ladder.slice(first, first + steps), degree),
                                found.slice(first, first + steps))));
    }

    /** With few bits, so that its multiples are exact. No call goes further than 1 from the origin. */
    private double shortStep(double octaves) {
        return (float) (Math.pow(2, -octaves) / order);
    }

    /** Those of the constant in a polynomial in the squared step, fitted with regard to the noise of each step. */
    private double[] weights(Seq<Double> steps, int degree) {
        double[] trust = Vectors.tabulate(steps.size(), i -> Math.pow(steps.get(i) / steps.head(), order));
        double[][] design = new double[steps.size()][];
        Arrays.setAll(
                design,
                i -> Vectors.tabulate(degree + 1, k -> trust[i] * Math.pow(steps.get(i) / steps.head(), 2 * k)));
        double[] constant = new SingularValueDecomposition(MatrixUtils.createRealMatrix(design))
                .getSolver()
                .getInverse()
                .getRow(0);
        return Vectors.tabulate(trust.length, i -> trust[i] * constant[i]);
    }

    /** From the differences to the first estimate, so that the rounding of the weights does not count. */
    private Polynomial combine(double[] weights, Seq<double[]> found) {
        double[] change = new double[found.head().length];
        found.forEachWithIndex((one, i) -> Vectors.addTo(change, weights[i], Vectors.plus(one, -1, found.head())));
        double[] sum = Arrays.stream(Vectors.plus(found.head(), 1, change))
                .map(x -> Double.isFinite(x) ? x : 0)
                .toArray();
        return Polynomial.ofDerivatives(new double[inputs], order, new double[][] {sum});
    }

    /** The product of central differences, with 2ⁿ calls for each derivative of order n. */
    private double[] central(double step) {
        return signedSums(2 * step, (indices, subset) -> {
            double[] x = new double[inputs];
            for (int i = 0; i < order; i++) {
                x[indices[i]] += (subset >> i & 1) == 1 ? step : -step;
            }
            return function.applyAsDouble(x);
        });
    }

    /** The mean of the forward and the backward difference, which share their points: two calls for each term. */
    private double[] mirrored(double step) {
        Monomials monomials = Monomials.of(inputs, order);
        double[] values = new double[monomials.size()];
        monomials.forEach((rank, indices) -> {
            double[] x = new double[inputs];
            Arrays.stream(indices).forEach(k -> x[k] += step);
            double behind = function.applyAsDouble(Vectors.times(-1, x));
            values[rank] = (function.applyAsDouble(x) + (order % 2 == 0 ? behind : -behind)) / 2;
        });
        return signedSums(
                step,
                (indices, subset) -> values[
                        monomials.rank(IntStream.range(0, order)
                                .filter(i -> (subset >> i & 1) == 1)
                                .map(i -> indices[i])
                                .toArray())]);
    }

    private interface Corners {
        /** The value at the corner that lies ahead along the indices whose bits are set. */
        double value(int[] indices, int subset);
    }

    private double[] signedSums(double edge, Corners corners) {
        Monomials monomials = Monomials.of(inputs, order);
        double[] derivatives = new double[monomials.size()];
        monomials.forEach(order, (rank, indices) -> {
            double[] values = Vectors.tabulate(1 << order, subset -> corners.value(indices, subset));
            for (int half = values.length / 2; half > 0; half /= 2) {
                for (int i = 0; i < half; i++) {
                    values[i] = values[i + half] - values[i];
                }
            }
            derivatives[rank] = values[0] / Math.pow(edge, order);
        });
        return derivatives;
    }
}
