package io.github.nnpt.pipeline.internal.contest;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Estimate;
import io.github.nnpt.pipeline.Extremum;
import io.github.nnpt.pipeline.Problem;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Stage;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Thinning;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Moves the center of a problem to where the estimated gradient of its one target vanishes. */
public final class NewtonSearch {
    private static final int CHEAP_STEPS = 20, DEAR_STEPS = 3;

    /** The longest step, in standard deviations of the inputs. */
    private static final double STRIDE = 0.5;

    /** The search ends with a step of this many standard errors of the place. */
    private static final double SETTLED = 0.1;

    /** So many other wells are tried, found among so many rows. Each is lower than this share of them around it. */
    private static final int WELLS = 3, ROWS_SEARCHED = 1000;

    private static final double AROUND = 0.1;

    /** 1 for a minimum, −1 for a maximum. */
    private final int sign;

    private final Samples samples;
    private final double[] spreads;

    /** A step in standard deviations of the inputs, and the standard errors of where it ends. */
    private record Step(RealVector move, RealVector errors, boolean curvesUp) {
        boolean isSettled() {
            return IntStream.range(0, move.getDimension())
                    .allMatch(k -> Math.abs(move.getEntry(k)) <= Math.max(SETTLED * errors.getEntry(k), 1e-13));
        }
    }

    public NewtonSearch(Samples samples, int sign) {
        Require.that(samples.outputs() == 1, "an extremum is that of one target, but there are %d", samples.outputs());
        this.sign = sign;
        this.samples = samples;
        this.spreads = Vectors.tabulate(samples.inputs(), k -> Statistics.deviation(Columns.input(samples, k)));
        for (int k = 0; k < spreads.length; k++) {
            Require.that(
                    spreads[k] > 0,
                    "%s is constant, so no extremum can be found along it",
                    Words.quote(samples.inputNames().get(k)));
        }
    }

    /**
     * From the extreme row, first with a cheap estimator and then with the one that is wanted, by the number of its step.
     * If the way from there leads out of the samples, a well among them is the start instead.
     */
    public Either<Failure, Extremum> run(
            Problem problem,
            Stage<Problem, Estimate> cheap,
            IntFunction<Stage<Problem, Estimate>> wanted,
            Context context) {
        Require.that(problem.order() >= 2, "an extremum needs order 2 or more, but the order is %d", problem.order());
        int extreme = Vector.range(0, samples.rows())
                .minBy(row -> sign * samples.target(row, 0))
                .get();
        IntFunction<Either<Failure, Estimate>> from =
                row -> walk(problem.withCenter(samples.point(row)), step -> cheap, 0, CHEAP_STEPS, context);
        return from.apply(extreme).flatMap(first -> {
            Option<Estimate> local = isFound(first)
                    ? Option.none()
                    : wells().iterator()
                            .flatMap(row -> from.apply(row).toOption())
                            .find(found -> isFound(found) && isClear(found));
            Estimate near = local.getOrElse(first);
            return walk(near.problem().withCenter(after(near)), wanted, 0, DEAR_STEPS, context)
                    .map(last -> extremum(last, local.isDefined()));
        });
    }

    /** The lowest of the inner rows that lie below all others around them. */
    private Seq<Integer> wells() {
        int[] rows = Thinning.positions(samples.rows(), ROWS_SEARCHED);
        int count = rows.length;
        Samples scaled = Units.standard(
                        samples, Vectors.tabulate(spreads.length, k -> Statistics.mean(Columns.input(samples, k))))
                .toScaled(samples.select(rows));
        double[][] points = IntStream.range(0, count).mapToObj(scaled::point).toArray(double[][]::new);
        int around = Math.min(count - 1, Math.max(2 * spreads.length, (int) (AROUND * count)));
        return Vector.range(0, count)
                .filter(i -> {
                    double[] distances = Vectors.tabulate(count, j -> MathArrays.distance(points[i], points[j]));
                    double lower = IntStream.range(0, count)
                            .filter(j -> sign * scaled.target(j, 0) < sign * scaled.target(i, 0))
                            .mapToDouble(j -> distances[j])
                            .min()
                            .orElse(0);
                    return Arrays.stream(distances)
                                    .filter(distance -> distance < lower)
                                    .count()
                            > around;
                })
                .sortBy(i -> sign * scaled.target(i, 0))
                .take(WELLS)
                .map(i -> rows[i]);
    }

    /** Noise makes wells too, so the curvature along each input has to stand out from its error. */
    private boolean isClear(Estimate estimate) {
        Polynomial terms = estimate.polynomial();
        return IntStream.range(0, spreads.length)
                .allMatch(k -> sign * terms.derivative(k, k)
                        > 3 * terms.standardError(k, k).getOrElse(0.0));
    }

    private Either<Failure, Estimate> walk(
            Problem problem, IntFunction<Stage<Problem, Estimate>> estimator, int number, int steps, Context context) {
        return estimator
                .apply(number)
                .apply(problem, context)
                .flatMap(estimate -> number + 1 == steps
                                || step(estimate.polynomial()).isSettled()
                                || Arrays.equals(after(estimate), problem.center())
                        ? Either.right(estimate)
                        : walk(problem.withCenter(after(estimate)), estimator, number + 1, steps, context));
    }

    /** The next center, within the range of the samples. */
    private double[] after(Estimate estimate) {
        RealVector move = step(estimate.polynomial()).move();
        double[] center = estimate.polynomial().center();
        double share = Math.min(1, STRIDE / move.getLInfNorm());
        return Vectors.tabulate(center.length, k -> clamp(k, center[k] + share * move.getEntry(k) * spreads[k]));
    }

    private double clamp(int input, double x) {
        double[] column = Columns.input(samples, input);
        return Math.max(StatUtils.min(column), Math.min(StatUtils.max(column), x));
    }

    /** Newton's step with the absolute values of the curvatures, which leads downhill from a saddle too. */
    private Step step(Polynomial terms) {
        Polynomial scaled =
                terms.rescale(Arrays.stream(spreads).map(spread -> 1 / spread).toArray(), new double[] {
                    sign / Math.max(Statistics.deviation(Columns.target(samples, 0)), Double.MIN_NORMAL)
                });
        int inputs = spreads.length;
        EigenDecomposition curvature = new EigenDecomposition(MatrixUtils.createRealMatrix(scaled.hessian()));
        double[] eigenvalues = curvature.getRealEigenvalues();
        RealMatrix inverse = curvature
                .getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(Arrays.stream(eigenvalues)
                        .map(value -> 1 / Math.max(Math.abs(value), 1e-100))
                        .toArray()))
                .multiply(curvature.getVT());
        RealMatrix ofGradient = scaled.covariance(0)
                .fold(
                        () -> MatrixUtils.createRealDiagonalMatrix(Vectors.tabulate(
                                inputs,
                                k -> Vectors.square(scaled.standardError(k).getOrElse(0.0)))),
                        all -> MatrixUtils.createRealMatrix(all).getSubMatrix(1, inputs, 1, inputs));
        RealMatrix ofPlace = inverse.multiply(ofGradient).multiply(inverse);
        return new Step(
                inverse.operate(new ArrayRealVector(scaled.gradient())).mapMultiply(-1),
                new ArrayRealVector(Vectors.tabulate(inputs, k -> Math.sqrt(Math.abs(ofPlace.getEntry(k, k))))),
                StatUtils.min(eigenvalues) > 0);
    }

    private double[] place(Estimate estimate, Step last) {
        double[] center = estimate.polynomial().center();
        return Vectors.tabulate(center.length, k -> center[k] + last.move().getEntry(k) * spreads[k]);
    }

    private boolean isFound(Estimate estimate) {
        Step last = step(estimate.polynomial());
        return isInside(estimate, last) && last.errors().getLInfNorm() <= 1;
    }

    private boolean isInside(Estimate estimate, Step last) {
        double[] place = place(estimate, last);
        return last.curvesUp()
                && last.move().getLInfNorm() <= STRIDE
                && IntStream.range(0, place.length).allMatch(k -> clamp(k, place[k]) == place[k]);
    }

    private Extremum extremum(Estimate estimate, boolean local) {
        Step last = step(estimate.polynomial());
        double[] center = estimate.polynomial().center();
        double[] place = place(estimate, last);
        String sought = (sign > 0 ? "minimum of " : "maximum of ")
                + Words.quote(samples.targetNames().head());
        Require.that(
                isFound(estimate),
                "%s; the search ended at %s",
                isInside(estimate, last)
                        ? "the samples are too few or too noisy to place a " + sought + " within their spread"
                        : "the samples show no " + sought + " within their range",
                samples.inputNames()
                        .zipWithIndex(
                                (name, k) -> String.format(Locale.ROOT, "%s = %.4g", Words.printable(name), center[k]))
                        .take(8)
                        .mkString(", "));
        return new Extremum(
                estimate,
                Vector.ofAll(place),
                estimate.polynomial()
                        .standardError()
                        .map(known ->
                                Vector.tabulate(place.length, k -> last.errors().getEntry(k) * spreads[k])),
                local);
    }
}
