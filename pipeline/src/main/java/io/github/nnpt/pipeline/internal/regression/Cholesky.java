package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.ad.internal.kernels.Kernels;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A = LLᵀ for a positive semidefinite A, in blocks over the product kernel. The factor of a leading block of A is the
 * leading block of L.
 *
 * <p>A column that depends on those before it is dropped: it gets 1 on the diagonal and zeros below. Forward substitution
 * then leaves in its place what the earlier columns cannot explain.
 */
public final class Cholesky {
    private static final int BLOCK = 32;

    private final double[][] factor;
    private final boolean[] dropped;

    /** Overwrites the lower triangle of A. A column is dropped if its squared pivot is no more than its floor. */
    public Cholesky(double[][] triangle, IntToDoubleFunction floors) {
        this(triangle, floors, Vectors.kernelsFor(Math.pow(triangle.length, 3) / 3));
    }

    /** One of many factorisations brings the kernels that suit them all. */
    public Cholesky(double[][] triangle, IntToDoubleFunction floors, Kernels kernels) {
        factor = triangle;
        dropped = new boolean[triangle.length];
        for (int first = 0; first < size(); first += BLOCK) {
            int end = Math.min(first + BLOCK, size());
            subtractEarlierColumns(first, end, kernels);
            for (int i = first; i < size(); i++) {
                double[] row = factor[i];
                for (int j = first; j < Math.min(i, end); j++) {
                    row[j] = dropped[j] ? 0 : (row[j] - Vectors.dot(row, factor[j], first, j)) / factor[j][j];
                }
                if (i < end) {
                    double pivot = row[i] - Vectors.dot(row, row, first, i);
                    dropped[i] = !(pivot > floors.applyAsDouble(i));
                    row[i] = dropped[i] ? 1 : Math.sqrt(pivot);
                }
            }
        }
    }

    private void subtractEarlierColumns(int first, int end, Kernels kernels) {
        double[][] transposed = new double[first][end - first];
        for (int j = first; j < end; j++) {
            for (int k = 0; k < first; k++) {
                transposed[k][j - first] = factor[j][k];
            }
        }
        double[][] product = new double[size() - first][end - first];
        kernels.multiply(Arrays.copyOfRange(factor, first, size()), transposed, product);
        for (int i = first; i < size(); i++) {
            for (int j = first; j < Math.min(i + 1, end); j++) {
                factor[i][j] -= product[i - first][j - first];
            }
        }
    }

    public int size() {
        return factor.length;
    }

    public boolean isDropped(int column) {
        return dropped[column];
    }

    public double logDeterminant() {
        return 2
                * IntStream.range(0, size())
                        .mapToDouble(i -> StrictMath.log(factor[i][i]))
                        .sum();
    }

    /** L⁻¹b, with zero for each dropped column. */
    public double[] forward(double[] b) {
        double[] x = new double[b.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = dropped[i] ? 0 : (b[i] - Vectors.dot(factor[i], x, 0, i)) / factor[i][i];
        }
        return x;
    }

    /** L⁻ᵀc, in the leading block of the length of c. */
    public double[] backward(double[] c) {
        double[] rest = c.clone();
        double[] x = new double[c.length];
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = dropped[i] ? 0 : rest[i] / factor[i][i];
            Vectors.addTo(rest, -x[i], factor[i]);
        }
        return x;
    }

    public double[] solve(double[] b) {
        return backward(forward(b));
    }

    /** Overwrites the rows of B with those of L⁻¹B, in the leading block of as many rows, and returns them. */
    public double[][] forward(double[][] rows) {
        int width = rows[0].length;
        Kernels kernels = Kernels.forWork((double) rows.length * rows.length * width);
        for (int first = 0; first < rows.length; first += 2 * BLOCK) {
            int end = Math.min(first + 2 * BLOCK, rows.length);
            double[][] product = new double[end - first][width];
            kernels.multiply(Arrays.copyOfRange(factor, first, end), Arrays.copyOf(rows, first), product);
            for (int i = first; i < end; i++) {
                Vectors.addTo(rows[i], -1, product[i - first]);
                for (int j = first; j < i; j++) {
                    Vectors.addTo(rows[i], -factor[i][j], rows[j]);
                }
                rows[i] = Vectors.times(1 / factor[i][i], rows[i]);
            }
        }
        return rows;
    }

    /** L⁻¹. The sums of squares of its columns are the diagonal of A⁻¹. */
    public double[][] inverseFactor() {
        double[][] identity = new double[size()][size()];
        for (int i = 0; i < size(); i++) {
            identity[i][i] = 1;
        }
        return forward(identity);
    }
}
