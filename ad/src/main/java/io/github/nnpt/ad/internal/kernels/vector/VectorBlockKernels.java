package io.github.nnpt.ad.internal.kernels.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.kernels.Elementary;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The block kernels on the Vector API. Sums run on three vectors at a time, which hides the latency of an addition. */
final class VectorBlockKernels implements BlockKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void multiply(double[][] weights, double[] bias, double[] memory, int from, int to) {
        BlockTiles.multiply(weights, bias, memory, from, to);
    }

    /** Two terms at a time, so that the processor follows only a few streams through memory. */
    @Override
    public void combine(double[] memory, int[] factors, double[] weights, int weightStride, int to, int rows) {
        int terms = factors.length / 4;
        if (terms == 0) {
            Arrays.fill(memory, to, to + rows * POINTS, 0);
        } else if (terms % 2 == 1) {
            writeOne(memory, factors, weights, weightStride, to, rows);
        } else {
            writeTwo(memory, factors, weights, weightStride, to, rows);
        }
        for (int term = 2 - terms % 2; term < terms; term += 2) {
            addTwo(memory, factors, term, weights, weightStride, to, rows);
        }
    }

    private static void writeOne(double[] memory, int[] factors, double[] weights, int weightStride, int to, int rows) {
        int a = factors[0], aStride = factors[1], b = factors[2], bStride = factors[3];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int row = 0; row < rows; row++, a += aStride, b += bStride, to += POINTS) {
            DoubleVector weight = broadcast(SPECIES, weights[row * weightStride]);
            for (int point = 0; point < POINTS; point += LANES) {
                fromArray(SPECIES, memory, a + point)
                        .mul(weight)
                        .fma(fromArray(SPECIES, memory, b + point), zero)
                        .intoArray(memory, to + point);
            }
        }
    }

    private static void writeTwo(double[] memory, int[] factors, double[] weights, int weightStride, int to, int rows) {
        int a = factors[0], b = factors[2], c = factors[4], d = factors[6];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int row = 0; row < rows; row++, to += POINTS) {
            DoubleVector first = broadcast(SPECIES, weights[row * weightStride]);
            DoubleVector second = broadcast(SPECIES, weights[row * weightStride + 1]);
            for (int point = 0; point < POINTS; point += LANES) {
                DoubleVector sum = fromArray(SPECIES, memory, a + point)
                        .mul(first)
                        .fma(fromArray(SPECIES, memory, b + point), zero);
                fromArray(SPECIES, memory, c + point)
                        .mul(second)
                        .fma(fromArray(SPECIES, memory, d + point), sum)
                        .intoArray(memory, to + point);
            }
            a += factors[1];
            b += factors[3];
            c += factors[5];
            d += factors[7];
        }
    }

    private static void addTwo(
            double[] memory, int[] factors, int term, double[] weights, int weightStride, int to, int rows) {
        int at = 4 * term;
        int a = factors[at], b = factors[at + 2], c = factors[at + 4], d = factors[at + 6];
        for (int row = 0; row < rows; row++, to += POINTS) {
            DoubleVector first = broadcast(SPECIES, weights[row * weightStride + term]);
            DoubleVector second = broadcast(SPECIES, weights[row * weightStride + term + 1]);
            for (int point = 0; point < POINTS; point += LANES) {
                DoubleVector sum = fromArray(SPECIES, memory, a + point)
                        .mul(first)
                        .fma(fromArray(SPECIES, memory, b + point), fromArray(SPECIES, memory, to + point));
                fromArray(SPECIES, memory, c + point)
                        .mul(second)
                        .fma(fromArray(SPECIES, memory, d + point), sum)
                        .intoArray(memory, to + point);
            }
            a += factors[at + 1];
            b += factors[at + 3];
            c += factors[at + 5];
            d += factors[at + 7];
        }
    }

    @Override
    public void mix(double[] memory, int[] starts, int[] addresses, double[] weights, double[] bias, int to) {
        for (int point = 0; point < POINTS; point += 3 * LANES) {
            for (int row = 0; row < bias.length; row++) {
                DoubleVector s0 = broadcast(SPECIES, bias[row]), s1 = s0, s2 = s0;
                for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                    DoubleVector weight = broadcast(SPECIES, weights[entry]);
                    int at = addresses[entry] + point;
                    s0 = fromArray(SPECIES, memory, at).fma(weight, s0);
                    s1 = fromArray(SPECIES, memory, at + LANES).fma(weight, s1);
                    s2 = fromArray(SPECIES, memory, at + 2 * LANES).fma(weight, s2);
                }
                int result = to + row * POINTS + point;
                s0.intoArray(memory, result);
                s1.intoArray(memory, result + LANES);
                s2.intoArray(memory, result + 2 * LANES);
            }
        }
    }

    @Override
    public void divide(double[] memory, int[] operands, int to, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int point = 0; point < POINTS; point += LANES) {
                fromArray(SPECIES, memory, operands[0] + row * operands[1] + point)
                        .div(fromArray(SPECIES, memory, operands[2] + row * operands[3] + point))
                        .intoArray(memory, to + row * POINTS + point);
            }
        }
    }

    @Override
    public void step(double atZero, double[] memory, int from, int to, int rows) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector tie = broadcast(SPECIES, atZero);
        for (int i = 0; i < rows * POINTS; i += LANES) {
            DoubleVector x = fromArray(SPECIES, memory, from + i);
            x.blend(one, x.compare(VectorOperators.GT, zero))
                    .blend(zero, x.compare(VectorOperators.LT, zero))
                    .blend(tie, x.compare(VectorOperators.EQ, zero))
                    .intoArray(memory, to + i);
        }
    }

    @Override
    public void apply(Elementary function, double[] memory, int from, int to, int rows) {
        VectorFunctions.apply(function, memory, from, to, rows * POINTS);
    }
}
