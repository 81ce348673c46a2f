package io.github.nnpt.ad.internal.kernels.vector;

import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.kernels.Elementary;
import io.github.nnpt.ad.internal.kernels.PackedMatrix;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The block kernels on the Vector API. Sums run on three vectors at a time, which hides the latency of an addition. */
final class VectorBlockKernels implements BlockKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void multiply(PackedMatrix weights, double[] bias, double[] memory, int from, int to) {
        BlockTiles.multiply(weights, bias, memory, from, to);
    }

    @Override
    public void combine(double[] memory, int[] factors, double[] weights, int weightStride, int to, int rows) {
        for (int point = 0; point < POINTS; point += 3 * LANES) {
            if (factors.length == 4) {
                product(memory, factors, point, weights, weightStride, to + point, rows);
            } else {
                products(memory, factors, point, weights, weightStride, to + point, rows);
            }
        }
    }

    /** The usual case of one term, without a loop over terms. */
    private static void product(
            double[] memory, int[] factors, int point, double[] weights, int weightStride, int to, int rows) {
        int a = factors[0] + point, aStride = factors[1], b = factors[2] + point, bStride = factors[3];
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int row = 0; row < rows; row++, a += aStride, b += bStride) {
            DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[row * weightStride]);
            DoubleVector p0 = DoubleVector.fromArray(SPECIES, memory, a)
                    .mul(weight)
                    .fma(DoubleVector.fromArray(SPECIES, memory, b), zero);
            DoubleVector p1 = DoubleVector.fromArray(SPECIES, memory, a + LANES)
                    .mul(weight)
                    .fma(DoubleVector.fromArray(SPECIES, memory, b + LANES), zero);
            DoubleVector p2 = DoubleVector.fromArray(SPECIES, memory, a + 2 * LANES)
                    .mul(weight)
                    .fma(DoubleVector.fromArray(SPECIES, memory, b + 2 * LANES), zero);
            p0.intoArray(memory, to + row * POINTS);
            p1.intoArray(memory, to + row * POINTS + LANES);
            p2.intoArray(memory, to + row * POINTS + 2 * LANES);
        }
    }

    private static void products(
            double[] memory, int[] factors, int point, double[] weights, int weightStride, int to, int rows) {
        int terms = factors.length / 4;
        for (int row = 0; row < rows; row++) {
            DoubleVector s0 = DoubleVector.zero(SPECIES), s1 = s0, s2 = s0;
            for (int term = 0; term < terms; term++) {
                DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[row * weightStride + term]);
                int a = factors[4 * term] + row * factors[4 * term + 1] + point;
                int b = factors[4 * term + 2] + row * factors[4 * term + 3] + point;
                s0 = DoubleVector.fromArray(SPECIES, memory, a)
                        .mul(weight)
                        .fma(DoubleVector.fromArray(SPECIES, memory, b), s0);
                s1 = DoubleVector.fromArray(SPECIES, memory, a + LANES)
                        .mul(weight)
                        .fma(DoubleVector.fromArray(SPECIES, memory, b + LANES), s1);
                s2 = DoubleVector.fromArray(SPECIES, memory, a + 2 * LANES)
                        .mul(weight)
                        .fma(DoubleVector.fromArray(SPECIES, memory, b + 2 * LANES), s2);
            }
            s0.intoArray(memory, to + row * POINTS);
            s1.intoArray(memory, to + row * POINTS + LANES);
            s2.intoArray(memory, to + row * POINTS + 2 * LANES);
        }
    }

    @Override
    public void mix(double[] memory, int[] starts, int[] addresses, double[] weights, double[] bias, int to) {
        for (int point = 0; point < POINTS; point += 3 * LANES) {
            for (int row = 0; row < bias.length; row++) {
                DoubleVector s0 = DoubleVector.broadcast(SPECIES, bias[row]), s1 = s0, s2 = s0;
                for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                    DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[entry]);
                    int at = addresses[entry] + point;
                    s0 = DoubleVector.fromArray(SPECIES, memory, at).fma(weight, s0);
                    s1 = DoubleVector.fromArray(SPECIES, memory, at + LANES).fma(weight, s1);
                    s2 = DoubleVector.fromArray(SPECIES, memory, at + 2 * LANES).fma(weight, s2);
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
                DoubleVector.fromArray(SPECIES, memory, operands[0] + row * operands[1] + point)
                        .div(DoubleVector.fromArray(SPECIES, memory, operands[2] + row * operands[3] + point))
                        .intoArray(memory, to + row * POINTS + point);
            }
        }
    }

    @Override
    public void step(double atZero, double[] memory, int from, int to, int rows) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector tie = DoubleVector.broadcast(SPECIES, atZero);
        for (int i = 0; i < rows * POINTS; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, memory, from + i);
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
