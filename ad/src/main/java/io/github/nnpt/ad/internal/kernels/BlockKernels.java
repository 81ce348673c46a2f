package io.github.nnpt.ad.internal.kernels;

/**
 * Arithmetic on a block of points. A row holds one number for each point, so every loop runs across points whatever the
 * shape of the network, and no point's result depends on its neighbours. All rows lie in one array, and an address is an
 * index into it. A result never overlaps an operand.
 */
public interface BlockKernels {
    /** The length of a row: three of the longest vectors. */
    int POINTS = 24;

    /** The rows of a matrix are padded to a multiple of this. */
    int PANEL = 3;

    /** Writes weights·operand + bias. */
    void multiply(double[][] weights, double[] bias, double[] memory, int from, int to);

    /**
     * Writes a sum of products, row by row: Σₜ weights[row·weightStride + t]·aₜ[row]·bₜ[row].
     *
     * @param factors for each term the address and the stride of a, and then of b; a stride of 0 repeats one row
     */
    void combine(double[] memory, int[] factors, double[] weights, int weightStride, int to, int rows);

    /** Writes bias[row] + Σₑ weights[e]·(the row at addresses[e]), for e from starts[row] up to starts[row + 1]. */
    void mix(double[] memory, int[] starts, int[] addresses, double[] weights, double[] bias, int to);

    /** Writes a/b, with the addresses and strides of one term of {@link #combine}. */
    void divide(double[] memory, int[] operands, int to, int rows);

    /** Writes 1 for a positive number, 0 for a negative one, {@code atZero} for zero, and NaN for NaN. */
    void step(double atZero, double[] memory, int from, int to, int rows);

    /** Writes the function's first result, and after all its rows the second. */
    void apply(Elementary function, double[] memory, int from, int to, int rows);
}
