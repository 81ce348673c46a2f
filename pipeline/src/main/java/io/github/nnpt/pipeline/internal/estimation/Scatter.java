package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The covariance of derivatives by rank. Past {@link #MAX_TERMS} terms only the variances are kept. */
public final class Scatter {
    public static final int MAX_TERMS = 500;

    /** The lower triangle, or else the diagonal entry alone. Either way a row ends with its variance. */
    private final double[][] rows;

    private Scatter(double[][] rows) {
        this.rows = rows;
    }

    public static Scatter independent(double[] variances) {
        double[][] rows = new double[variances.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[rows.length <= MAX_TERMS ? i + 1 : 1];
            rows[i][rows[i].length - 1] = variances[i];
        }
        return new Scatter(rows);
    }

    /** Σ vvᵀ over independent shifts v of the derivatives. A short one leaves the later terms alone. */
    public static Scatter ofShifts(int terms, Seq<double[]> shifts) {
        if (terms <= MAX_TERMS) {
            NormalEquations sums = new NormalEquations(terms, shifts.size());
            shifts.forEach(shift -> sums.add(Arrays.copyOf(shift, terms), 0, 1));
            return new Scatter(sums.triangle());
        }
        double[] variances = new double[terms];
        shifts.forEach(shift -> Vectors.addTo(
                variances, 1, Arrays.stream(shift).map(Vectors::square).toArray()));
        return independent(variances);
    }

    public static Scatter tabulate(int terms, ToDoubleBiFunction<Integer, Integer> entries) {
        return new Scatter(IntStream.range(0, terms)
                .mapToObj(i -> IntStream.rangeClosed(terms <= MAX_TERMS ? 0 : i, i)
                        .mapToDouble(j -> entries.applyAsDouble(i, j))
                        .toArray())
                .toArray(double[][]::new));
    }

    public Scatter plus(double factor, Scatter other) {
        return new Scatter(IntStream.range(0, rows.length)
                .mapToObj(i -> Vectors.plus(rows[i], factor, other.rows[i]))
                .toArray(double[][]::new));
    }

    public Scatter times(double factor) {
        return new Scatter(
                Arrays.stream(rows).map(row -> Vectors.times(factor, row)).toArray(double[][]::new));
    }

    /** After each derivative was multiplied by its factor. */
    public Scatter stretched(double[] factors) {
        return tabulate(rows.length, (i, j) -> factors[i] * at(i, j) * factors[j]);
    }

    public double variance(int rank) {
        return at(rank, rank);
    }

    private double at(int row, int column) {
        return rows[row][rows[row].length - 1 - (row - column)];
    }

    /** The whole matrix, in which no correlation is beyond ±1 through rounding. */
    public Option<double[][]> matrix() {
        return Option.when(
                rows.length <= MAX_TERMS,
                () -> IntStream.range(0, rows.length)
                        .mapToObj(i -> Vectors.tabulate(rows.length, j -> {
                            double bound = Math.sqrt(variance(i)) * Math.sqrt(variance(j));
                            return Math.max(-bound, Math.min(bound, at(Math.max(i, j), Math.min(i, j))));
                        }))
                        .toArray(double[][]::new));
    }
}
