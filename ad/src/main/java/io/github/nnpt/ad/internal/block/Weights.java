package io.github.nnpt.ad.internal.block;

import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.vavr.Lazy;
import java.util.Arrays;
import java.util.List;

/** A dense matrix to multiply planes by. */
public final class Weights {
    private final double[][] matrix;
    private final double[][] padded;
    private final Lazy<Weights> transposed;
    private final double[] noBias;

    /** Keeps the array, which must not change. */
    public Weights(double[][] matrix) {
        this.matrix = matrix;
        this.padded = Arrays.copyOf(matrix, matrix.length + Math.floorMod(-matrix.length, BlockKernels.PANEL));
        Arrays.fill(padded, matrix.length, padded.length, new double[matrix[0].length]);
        this.transposed = Lazy.of(() -> new Weights(Matrices.transposed(matrix)));
        this.noBias = new double[padded.length];
    }

    public int rows() {
        return matrix.length;
    }

    public Weights transposed() {
        return transposed.get();
    }

    /** The product plus a constant plane. */
    public Plane times(Plane operand, Plane bias) {
        if (operand.isZero()) {
            return bias;
        }
        double[] sums = bias.isZero() && !operand.isConstant() ? noBias : new double[noBias.length];
        for (int row = 0; row < rows() && !bias.isZero(); row++) {
            sums[row] = bias.at(row);
        }
        if (operand.isConstant()) {
            return Plane.constant(Arrays.copyOf(accumulate(operand, sums), rows()));
        }
        Instruction product = new Instruction(
                List.of(operand.inMemory(matrix[0].length)),
                padded.length,
                0,
                (from, to) -> (kernels, memory) -> kernels.multiply(padded, sums, memory, from[0], to));
        return Plane.of(product).rows(0, rows());
    }

    /** Skips zeros, since the derivative of the inputs by one of them is nearly all zeros. */
    private double[] accumulate(Plane constant, double[] sums) {
        for (int column = 0; column < matrix[0].length; column++) {
            double factor = constant.at(column);
            for (int row = 0; row < rows() && factor != 0; row++) {
                sums[row] += matrix[row][column] * factor;
            }
        }
        return sums;
    }
}
