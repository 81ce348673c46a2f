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

    private final int unknowns;

    /** The rows that wait to be added, each with its target last, and their transpose. */
    private final double[][] waiting;

    private final double[][] transposed;
    private final double[][] product;
    private final double[][] sums;
    private int count;

    public NormalEquations(int unknowns) {
        this.unknowns = unknowns;
        waiting = new double[BLOCK][unknowns + 1];
        transposed = new double[unknowns][BLOCK];
        product = new double[unknowns][unknowns + 1];
        sums = new double[unknowns][unknowns + 1];
    }

    /** Adds the equation weight · (features · θ − target) ≈ 0. */
    public void add(double[] features, double target, double weight) {
        double[] row = waiting[count];
        for (int j = 0; j < unknowns; j++) {
            row[j] = weight * features[j];
            transposed[j][count] = row[j];
        }
        row[unknowns] = weight * target;
        if (++count == BLOCK) {
            flush();
        }
    }

    private void flush() {
        if (count == 0) {
            return;
        }
        for (int i = count; i < BLOCK; i++) {
            Arrays.fill(waiting[i], 0);
        }
        Kernels.preferred().multiply(transposed, waiting, product);
        for (int i = 0; i < unknowns; i++) {
            for (int j = 0; j <= unknowns; j++) {
                sums[i][j] += product[i][j];
            }
        }
        count = 0;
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
        return MatrixUtils.createRealVector(
                Arrays.stream(sums, 0, first).mapToDouble(row -> row[unknowns]).toArray());
    }
}
