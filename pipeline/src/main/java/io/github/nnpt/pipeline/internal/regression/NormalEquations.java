package io.github.nnpt.pipeline.internal.regression;

import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.control.Option;
import java.util.Arrays;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Gathers ΦᵀΦ and Φᵀy of a linear least-squares problem row by row, so that its memory does not grow with the rows. */
public final class NormalEquations {
    private static final int BLOCK = 256;
    private static final int PANEL = 96;

    private final int unknowns;
    private final Kernels kernels;

    /** The rows that wait to be added, each with its target last. */
    private final double[][] waiting;

    private final double[][] transposed;
    private final double[][] product;

    /** The lower triangle. Its last row holds Φᵀy. */
    private final double[][] sums;

    private int count;

    public NormalEquations(int unknowns) {
        this(unknowns, Kernels.preferred());
    }

    /** For about so many rows, which decides whether the vector kernels pay. */
    public NormalEquations(int unknowns, long rows) {
        this(unknowns, Vectors.kernelsFor((double) rows * unknowns * unknowns));
    }

    public NormalEquations(int unknowns, Kernels kernels) {
        this.unknowns = unknowns;
        this.kernels = kernels;
        waiting = new double[BLOCK][unknowns + 1];
        transposed = new double[Math.min(PANEL, unknowns + 1)][BLOCK];
        product = new double[unknowns + 1][];
        Arrays.setAll(product, i -> new double[Math.min(i / PANEL * PANEL + PANEL, unknowns + 1)]);
        sums = new double[unknowns + 1][];
        Arrays.setAll(sums, i -> new double[i + 1]);
    }

    /** Adds the equation weight · (features · θ − target) ≈ 0. */
    public void add(double[] features, double target, double weight) {
        double[] row = waiting[count];
        for (int j = 0; j < unknowns; j++) {
            row[j] = weight * features[j];
        }
        row[unknowns] = weight * target;
        if (++count == BLOCK) {
            flush();
        }
    }

    /** A panel of the triangle at a time, which halves the work of the whole product. */
    private void flush() {
        double[][] rows = Arrays.copyOf(waiting, (count + 3) / 4 * 4);
        for (int k = count; k < rows.length; k++) {
            Arrays.fill(rows[k], 0);
        }
        for (int first = 0; first <= unknowns && count > 0; first += PANEL) {
            int end = Math.min(first + PANEL, unknowns + 1);
            for (int k = 0; k < rows.length; k++) {
                for (int i = first; i < end; i++) {
                    transposed[i - first][k] = rows[k][i];
                }
            }
            kernels.multiply(Arrays.copyOf(transposed, end - first), rows, Arrays.copyOfRange(product, first, end));
            for (int i = first; i < end; i++) {
                Vectors.addTo(sums[i], 1, product[i]);
            }
        }
        count = 0;
    }

    /** A copy of the lower triangle of ΦᵀΦ. */
    public double[][] triangle() {
        flush();
        return Arrays.stream(sums, 0, unknowns).map(double[]::clone).toArray(double[][]::new);
    }

    /** ΦᵀΦ for the first unknowns, exactly symmetric. */
    public RealMatrix gram(int first) {
        flush();
        double[][] gram = new double[first][first];
        for (int i = 0; i < first; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = sums[i][j];
                gram[j][i] = sums[i][j];
            }
        }
        return MatrixUtils.createRealMatrix(gram);
    }

    /** A Cholesky solver, or none if a pivot is no larger than the threshold. */
    public static Option<DecompositionSolver> solver(RealMatrix gram, double threshold) {
        try {
            return Option.some(new CholeskyDecomposition(gram, 0, threshold).getSolver());
        } catch (NonPositiveDefiniteMatrixException singular) {
            return Option.none();
        }
    }

    /** Φᵀy for the first unknowns. */
    public RealVector moments(int first) {
        flush();
        return MatrixUtils.createRealVector(Arrays.copyOf(sums[unknowns], first));
    }
}
