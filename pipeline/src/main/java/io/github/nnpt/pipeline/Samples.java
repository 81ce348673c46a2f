package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.samples.NameMatch;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Rows of finite inputs and targets, under the names of their columns. */
public final class Samples {
    /** The most cells of inputs, and of targets: 4 GiB each. */
    private static final long MAX_CELLS = 1L << 29;

    private final Seq<String> inputNames;
    private final Seq<String> targetNames;
    private final int inputs;
    private final int outputs;

    /** Both by rows. They are shared between samples and never written. */
    private final double[] points;

    private final double[] targets;

    private Samples(Seq<String> inputNames, Seq<String> targetNames, double[] points, double[] targets) {
        this.inputNames = inputNames;
        this.targetNames = targetNames;
        this.inputs = inputNames.size();
        this.outputs = targetNames.size();
        this.points = points;
        this.targets = targets;
    }

    /** From a row of inputs and a row of targets for each sample. Columns are named x0, x1, … and y0, y1, …. */
    public static Samples of(double[][] inputs, double[][] targets) {
        Require.that(
                inputs.length == targets.length,
                "%d rows of inputs do not fit %d rows of targets",
                inputs.length,
                targets.length);
        return tabulate(inputs.length, row -> inputs[row], row -> targets[row]);
    }

    /** From a row of inputs and one target for each sample. */
    public static Samples of(double[][] inputs, double[] targets) {
        return of(inputs, Arrays.stream(targets).mapToObj(y -> new double[] {y}).toArray(double[][]::new));
    }

    /** From the inputs and the targets of each row, which are asked for once each, in sequence. */
    public static Samples tabulate(int rows, IntFunction<double[]> inputs, IntFunction<double[]> targets) {
        Require.that(rows > 0, "there are no samples");
        double[] points = flatten(rows, inputs, "input");
        double[] values = flatten(rows, targets, "target");
        return new Samples(
                Vector.tabulate(points.length / rows, k -> "x" + k),
                Vector.tabulate(values.length / rows, n -> "y" + n),
                points,
                values);
    }

    /** Draws the inputs from a sampler, and the targets from a function of them. */
    public static Samples draw(int rows, Sampler sampler, ToDoubleFunction<double[]> function, Seed seed) {
        UniformRandomProvider random = seed.generator();
        Samples drawn = tabulate(rows, row -> sampler.draw(random), row -> new double[1]);
        return drawn.withTargets(row -> new double[] {function.applyAsDouble(drawn.point(row))});
    }

    private static double[] flatten(int rows, IntFunction<double[]> source, String role) {
        double[] first = source.apply(0);
        int width = first.length;
        Require.that(width > 0, "samples need at least one %s", role);
        Require.that(
                (long) rows * width <= MAX_CELLS,
                "%,d rows of %,d %ss are more than the limit of %,d cells",
                rows,
                width,
                role,
                MAX_CELLS);
        double[] flat = new double[rows * width];
        for (int row = 0; row < rows; row++) {
            double[] cells = row == 0 ? first : source.apply(row);
            if (cells.length != width) {
                throw Require.refusal("row %d has %d %ss, but row 0 has %d", row, cells.length, role, width);
            }
            for (int column = 0; column < width; column++) {
                if (!Double.isFinite(cells[column])) {
                    throw Require.refusal("%s %d of row %d is %s", role, column, row, cells[column]);
                }
                flat[row * width + column] = cells[column];
            }
        }
        return flat;
    }

    /** The same numbers under other names, which must be distinct among the inputs and among the targets. */
    public Samples withNames(Seq<String> inputNames, Seq<String> targetNames) {
        Require.names(inputNames, inputs, "input");
        Require.names(targetNames, outputs, "target");
        return new Samples(inputNames.toVector(), targetNames.toVector(), points, targets);
    }

    public int rows() {
        return targets.length / outputs;
    }

    public int inputs() {
        return inputs;
    }

    /** The number of targets in a row. */
    public int outputs() {
        return outputs;
    }

    public Seq<String> inputNames() {
        return inputNames;
    }

    public Seq<String> targetNames() {
        return targetNames;
    }

    /** The inputs of a row. */
    public double[] point(int row) {
        int start = Objects.checkIndex(row, rows()) * inputs;
        return Arrays.copyOfRange(points, start, start + inputs);
    }

    public double input(int row, int input) {
        return points[row * inputs + Objects.checkIndex(input, inputs)];
    }

    public double target(int row, int output) {
        return targets[row * outputs + Objects.checkIndex(output, outputs)];
    }

    /** The same inputs, with the polynomial's values taken from the targets. Columns match as in {@link Series#of}. */
    public Samples minus(Polynomial polynomial) {
        return minus(polynomial, () -> {});
    }

    Samples minus(Polynomial polynomial, Runnable checkpoint) {
        Require.that(
                polynomial.outputs() == outputs,
                "a polynomial with %d outputs does not fit %d targets",
                polynomial.outputs(),
                outputs);
        Polynomial arranged = NameMatch.arrange(polynomial, this);
        return withTargets(row -> {
            checkpoint.run();
            double[] residual = arranged.evaluate(point(row));
            Arrays.setAll(residual, n -> target(row, n) - residual[n]);
            return residual;
        });
    }

    /** The given rows, in the given sequence. */
    public Samples select(int... rows) {
        return tabulate(rows.length, i -> point(rows[i]), i -> targets(rows[i])).withNames(inputNames, targetNames);
    }

    /** The targets of a row. */
    public double[] targets(int row) {
        int start = Objects.checkIndex(row, rows()) * outputs;
        return Arrays.copyOfRange(targets, start, start + outputs);
    }

    Samples withTargets(IntFunction<double[]> newTargets) {
        return new Samples(inputNames, targetNames, points, flatten(rows(), newTargets, "target"));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Samples that
                && inputNames.equals(that.inputNames)
                && targetNames.equals(that.targetNames)
                && Arrays.equals(points, that.points)
                && Arrays.equals(targets, that.targets);
    }

    @Override
    public int hashCode() {
        return Objects.hash(inputNames, targetNames, Arrays.hashCode(points), Arrays.hashCode(targets));
    }

    @Override
    public String toString() {
        return "Samples(" + rows() + " rows: " + inputNames.mkString(", ") + " → " + targetNames.mkString(", ") + ")";
    }
}
