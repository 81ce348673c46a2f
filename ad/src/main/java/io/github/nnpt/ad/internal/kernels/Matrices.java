package io.github.nnpt.ad.internal.kernels;

/** The operations on matrices of doubles, held by rows, that need no kernel. Each gives fresh arrays. */
public final class Matrices {
    private Matrices() {}

    /** The entries at some positions, in their sequence. */
    public static double[] picked(double[] vector, int[] positions) {
        double[] picked = new double[positions.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = vector[positions[k]];
        }
        return picked;
    }

    public static double[][] transposed(double[][] matrix) {
        double[][] transposed = new double[matrix[0].length][];
        for (int j = 0; j < transposed.length; j++) {
            double[] row = new double[matrix.length];
            for (int i = 0; i < matrix.length; i++) {
                row[i] = matrix[i][j];
            }
            transposed[j] = row;
        }
        return transposed;
    }

    /** weights·x + bias, each sum taken from left to right. */
    public static double[] affine(double[][] weights, double[] x, double[] bias) {
        double[] z = new double[weights.length];
        for (int n = 0; n < z.length; n++) {
            double sum = 0;
            for (int m = 0; m < x.length; m++) {
                sum += weights[n][m] * x[m];
            }
            z[n] = sum + bias[n];
        }
        return z;
    }
}
