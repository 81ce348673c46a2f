package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.internal.Faults;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.polynomial.SlopeWeights;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@link Estimators} are asked: the derivatives of some samples about a center, with all that is known of the rows. */
public final class Problem {
    private static final int MAX_INPUTS = 1000;
    private static final long MAX_COEFFICIENTS = 2_000_000;

    /** With so many rows, smoothness stands in for those that are missing. With fewer, each coefficient needs one. */
    private static final int ENOUGH_ROWS = 10;

    private final Samples samples;
    private final double[] center;
    private final int order;
    private final Seed seed;
    private final Map<Integer, double[]> uncertainties;
    private final Map<Integer, double[][]> gradients;

    /** The step of a search that has led here. Each keeps its networks apart from those of the others. */
    private final int step;

    private final AtomicReference<@Nullable Seq<Evidence>> prepared = new AtomicReference<>();

    private Problem(
            Samples samples,
            double[] center,
            int order,
            Seed seed,
            Map<Integer, double[]> uncertainties,
            Map<Integer, double[][]> gradients,
            int step) {
        Faults.requireNone(
                () -> Require.point(center, samples.inputs()),
                () -> Require.within("the order", order, 0, Plan.MAX_ORDER),
                () -> Require.within("the number of inputs", samples.inputs(), 1, MAX_INPUTS));
        Require.within(
                "the number of coefficients",
                (long) Monomials.of(samples.inputs(), order).size() * samples.outputs(),
                1,
                MAX_COEFFICIENTS);
        this.samples = samples;
        this.center = Arrays.stream(center).map(x -> x + 0.0).toArray();
        this.order = order;
        this.seed = seed;
        this.uncertainties = uncertainties;
        this.gradients = gradients;
        this.step = step;
    }

    public static Problem of(Samples samples, double[] center, int order, Seed seed) {
        return new Problem(samples, center, order, seed, HashMap.empty(), HashMap.empty(), 0);
    }

    public Problem withCenter(double... point) {
        return new Problem(samples, point, order, seed, uncertainties, gradients, step);
    }

    Problem atStep(int number) {
        return new Problem(samples, center, order, seed, uncertainties, gradients, number);
    }

    /** Tells the networks of a target from all others of a run. */
    int slot(int output) {
        return step * samples.outputs() + output;
    }

    /**
     * With the standard deviation of one target in each row. They weight the rows, and set the errors unless χ² says with
     * 99% confidence that they are too small. The errors then follow the residuals.
     */
    public Problem withUncertainties(int output, double[] sigmas) {
        requireColumn(output, sigmas.length, "uncertainties");
        for (int row = 0; row < sigmas.length; row++) {
            Require.that(
                    sigmas[row] > 0 && Double.isFinite(sigmas[row]),
                    "the uncertainty of row %d is %s, but must be positive",
                    row,
                    sigmas[row]);
        }
        return new Problem(samples, center, order, seed, uncertainties.put(output, sigmas.clone()), gradients, step);
    }

    /** With the slopes of one target, by row and input. Their noise is measured, apart from that of the values. */
    public Problem withGradients(int output, double[][] slopes) {
        requireColumn(output, slopes.length, "gradients");
        for (int row = 0; row < slopes.length; row++) {
            Require.that(
                    slopes[row].length == samples.inputs()
                            && Arrays.stream(slopes[row]).allMatch(Double::isFinite),
                    "the gradient of row %d must be a finite number for each of the %d inputs",
                    row,
                    samples.inputs());
        }
        return new Problem(
                samples,
                center,
                order,
                seed,
                uncertainties,
                gradients.put(output, Arrays.stream(slopes).map(double[]::clone).toArray(double[][]::new)),
                step);
    }

    private void requireColumn(int output, int rows, String what) {
        Require.within("the output", output, 0, samples.outputs() - 1L);
        Require.that(rows == samples.rows(), "%,d %s do not fit %s", rows, what, Words.count(samples.rows(), "row"));
    }

    public Samples samples() {
        return samples;
    }

    public double[] center() {
        return center.clone();
    }

    public int order() {
        return order;
    }

    public Seed seed() {
        return seed;
    }

    /** This problem, or why no estimator can take it. They check this themselves. */
    public Either<Failure, Problem> check() {
        return Failure.catching(() -> {
            IntStream.range(0, samples.outputs()).forEach(output -> requireEnoughRows(output, samples.rows()));
            return this;
        });
    }

    private void requireEnoughRows(int output, int rows) {
        long equations = rows * (gradients.containsKey(output) ? 1L + samples.inputs() : 1);
        int terms = Monomials.of(samples.inputs(), order).size();
        Require.that(
                equations >= terms || rows >= ENOUGH_ROWS,
                "too few rows: %d%s, where order %d in %s has %,d coefficients",
                rows,
                rows < samples.rows() ? " without the exact copies" : "",
                order,
                Words.count(samples.inputs(), "input"),
                terms);
    }

    /** For each target. It is prepared once for all estimators, since weighing slopes takes a fit. */
    Seq<Evidence> evidence(Runnable checkpoint) {
        Seq<Evidence> all = Objects.requireNonNullElseGet(
                prepared.get(), () -> Vector.tabulate(samples.outputs(), output -> evidence(output, checkpoint)));
        prepared.set(all);
        return all;
    }

    private Evidence evidence(int output, Runnable checkpoint) {
        Samples one = Samples.tabulate(
                        samples.rows(), samples::point, row -> new double[] {samples.target(row, output)})
                .withNames(samples.inputNames(), Vector.of(samples.targetNames().get(output)));
        Evidence plain = Evidence.of(one, center, order, uncertainties.get(output), gradients.get(output));
        requireEnoughRows(output, plain.rows());
        return gradients.containsKey(output) ? SlopeWeights.balance(plain, checkpoint) : plain;
    }

    private Object[] parts() {
        return new Object[] {
            samples,
            center,
            order,
            seed,
            Vector.tabulate(samples.outputs(), output -> uncertainties.getOrElse(output, new double[0]))
                    .toJavaArray(),
            Vector.tabulate(samples.outputs(), output -> gradients.getOrElse(output, new double[0][]))
                    .toJavaArray()
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Problem that && Arrays.deepEquals(parts(), that.parts());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts());
    }

    @Override
    public String toString() {
        return "Problem(" + samples + ", order " + order + " about " + Arrays.toString(center) + ")";
    }
}
