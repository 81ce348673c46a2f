package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For each output of a polynomial, the covariance of its derivatives by rank. Outputs count as independent. */
public final class Covariances {
    /** How far a matrix may be from symmetric, and a correlation from ±1 at most, for rounding. */
    private static final double SLACK = 1e-9;

    private final double[][][] matrices;

    private Covariances(double[][][] matrices) {
        this.matrices = matrices;
    }

    /** Copies the lower triangles, and refuses what cannot be a covariance. */
    public static Covariances of(Seq<double[][]> given, int outputs, int terms) {
        Require.that(given.size() == outputs, "%d covariance matrices do not fit %d outputs", given.size(), outputs);
        for (double[][] matrix : given) {
            Require.that(
                    matrix.length == terms && Arrays.stream(matrix).allMatch(row -> row.length == terms),
                    "a covariance matrix must have a row and a column for each of the %,d terms",
                    terms);
            for (int i = 0; i < terms; i++) {
                for (int j = i; j >= 0; j--) {
                    double bound = Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j]);
                    if (!(Double.isFinite(bound)
                            && Math.abs(matrix[i][j]) <= bound * (1 + SLACK)
                            && Math.abs(matrix[i][j] - matrix[j][i]) <= bound * SLACK)) {
                        throw Require.refusal(
                                "%s in row %d and column %d cannot be an entry of a covariance matrix",
                                matrix[i][j], i, j);
                    }
                }
            }
        }
        return tabulate(outputs, terms, (output, i, j) -> given.get(output)[Math.max(i, j)][Math.min(i, j)]);
    }

    private interface Entries {
        double at(int output, int row, int column);
    }

    private static Covariances tabulate(int outputs, int terms, Entries entries) {
        double[][][] matrices = new double[outputs][terms][terms];
        for (int output = 0; output < outputs; output++) {
            for (int i = 0; i < terms; i++) {
                for (int j = 0; j < terms; j++) {
                    matrices[output][i][j] = entries.at(output, i, j) + 0.0;
                }
            }
        }
        return new Covariances(matrices);
    }

    public double[][] matrix(int output) {
        return Arrays.stream(matrices[output]).map(double[]::clone).toArray(double[][]::new);
    }

    public double standardError(int output, int rank) {
        return Math.sqrt(matrices[output][rank][rank]);
    }

    /** The standard error of Σ factor × derivative. */
    public double standardError(int output, double[] factors) {
        double variance = 0;
        for (int i = 0; i < factors.length; i++) {
            double row = 0;
            for (int j = 0; j < factors.length; j++) {
                row += matrices[output][i][j] * factors[j];
            }
            variance += factors[i] * row;
        }
        return Math.sqrt(Math.max(variance, 0));
    }

    public Covariances output(int output) {
        return new Covariances(new double[][][] {matrices[output]});
    }

    public Covariances truncate(int terms) {
        return tabulate(matrices.length, terms, (output, i, j) -> matrices[output][i][j]);
    }

    /** Of the derivatives with these ranks, where −1 stands for an exact zero. */
    public Covariances gather(int[] ranks) {
        Cost.of(0, (double) matrices.length * ranks.length * ranks.length).require("carrying the covariance through");
        return tabulate(
                matrices.length,
                ranks.length,
                (output, i, j) -> ranks[i] < 0 || ranks[j] < 0 ? 0 : matrices[output][ranks[i]][ranks[j]]);
    }

    /** After each derivative was multiplied by a factor. None if a variance then leaves the range of doubles. */
    public Option<Covariances> times(DerivativeTable.Entries factors) {
        Covariances scaled = tabulate(
                matrices.length,
                matrices[0].length,
                (output, i, j) -> factors.at(output, i) * factors.at(output, j) * matrices[output][i][j]);
        boolean inRange = IntStream.range(0, matrices.length)
                .allMatch(output -> IntStream.range(0, matrices[0].length)
                        .allMatch(i -> isRepresentable(scaled.matrices[output][i][i])
                                || matrices[output][i][i] == 0
                                || factors.at(output, i) == 0));
        return Option.when(inRange, scaled);
    }

    /** Whether a positive variance has neither overflowed nor lost digits to underflow. */
    public static boolean isRepresentable(double variance) {
        return variance >= Double.MIN_NORMAL && Double.isFinite(variance);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Covariances that && Arrays.deepEquals(matrices, that.matrices);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(matrices);
    }
}
