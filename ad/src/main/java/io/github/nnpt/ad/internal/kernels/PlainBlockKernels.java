package io.github.nnpt.ad.internal.kernels;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/** The block kernels as plain loops over the JDK's functions. */
final class PlainBlockKernels implements BlockKernels {
    @Override
    public void multiply(PackedMatrix weights, double[] bias, double[] memory, int from, int to) {
        for (int row = 0; row < weights.rows; row += 2) {
            for (int point = 0; point < POINTS; point += 4) {
                tile(weights, row, bias, memory, from + point, to + row * POINTS + point);
            }
        }
    }

    /** Two rows at four points, summed in registers. */
    private static void tile(PackedMatrix weights, int row, double[] bias, double[] memory, int from, int to) {
        double[] data = weights.data;
        int start = weights.start(row);
        double a0 = bias[row], a1 = a0, a2 = a0, a3 = a0;
        double b0 = bias[row + 1], b1 = b0, b2 = b0, b3 = b0;
        for (int k = 0; k < weights.columns; k++) {
            double a = data[start + k * PackedMatrix.PANEL], b = data[start + k * PackedMatrix.PANEL + 1];
            int at = from + k * POINTS;
            double x0 = memory[at], x1 = memory[at + 1], x2 = memory[at + 2], x3 = memory[at + 3];
            a0 += a * x0;
            a1 += a * x1;
            a2 += a * x2;
            a3 += a * x3;
            b0 += b * x0;
            b1 += b * x1;
            b2 += b * x2;
            b3 += b * x3;
        }
        memory[to] = a0;
        memory[to + 1] = a1;
        memory[to + 2] = a2;
        memory[to + 3] = a3;
        memory[to + POINTS] = b0;
        memory[to + POINTS + 1] = b1;
        memory[to + POINTS + 2] = b2;
        memory[to + POINTS + 3] = b3;
    }

    @Override
    public void combine(double[] memory, int[] factors, double[] weights, int weightStride, int to, int rows) {
        Arrays.fill(memory, to, to + rows * POINTS, 0);
        for (int row = 0; row < rows; row++) {
            for (int term = 0; term < factors.length / 4; term++) {
                double weight = weights[row * weightStride + term];
                int a = factors[4 * term] + row * factors[4 * term + 1];
                int b = factors[4 * term + 2] + row * factors[4 * term + 3];
                for (int point = 0; point < POINTS; point++) {
                    memory[to + row * POINTS + point] += weight * memory[a + point] * memory[b + point];
                }
            }
        }
    }

    @Override
    public void mix(double[] memory, int[] starts, int[] addresses, double[] weights, double[] bias, int to) {
        for (int row = 0; row < bias.length; row++) {
            int at = to + row * POINTS;
            Arrays.fill(memory, at, at + POINTS, bias[row]);
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                for (int point = 0; point < POINTS; point++) {
                    memory[at + point] += weights[entry] * memory[addresses[entry] + point];
                }
            }
        }
    }

    @Override
    public void divide(double[] memory, int[] operands, int to, int rows) {
        for (int row = 0; row < rows; row++) {
            int a = operands[0] + row * operands[1];
            int b = operands[2] + row * operands[3];
            for (int point = 0; point < POINTS; point++) {
                memory[to + row * POINTS + point] = memory[a + point] / memory[b + point];
            }
        }
    }

    @Override
    public void step(double atZero, double[] memory, int from, int to, int rows) {
        for (int i = 0; i < rows * POINTS; i++) {
            double x = memory[from + i];
            memory[to + i] = x == 0 ? atZero : Math.max(0, Math.signum(x));
        }
    }

    @Override
    public void apply(Elementary function, double[] memory, int from, int to, int rows) {
        int count = rows * POINTS;
        for (int i = 0; i < count; i++) {
            memory[to + i] = first(function, memory[from + i]);
            memory[to + count + i] = second(function, memory[from + i]);
        }
    }

    private static double first(Elementary function, double x) {
        return switch (function) {
            case EXP -> Math.exp(x);
            case TANH -> Math.tanh(x);
            case LOGISTIC -> Math.exp(Math.min(x, 0)) / (1 + Math.exp(-Math.abs(x)));
            case SOFTPLUS -> Math.max(x, 0) + second(function, x);
            case ERF -> Erf.value(x);
            case NORMAL -> Erfc.value(-x * Math.sqrt(0.5)) / 2;
            case SIN -> Math.sin(x);
            case SQRT -> Math.sqrt(x);
        };
    }

    private static double second(Elementary function, double x) {
        return switch (function) {
            case EXP -> Math.expm1(x);
            case TANH -> 4 * logisticSlope(2 * x);
            case LOGISTIC -> logisticSlope(x);
            case SOFTPLUS -> Math.log1p(Math.exp(-Math.abs(x)));
            case ERF -> 2 / Math.sqrt(Math.PI) * Math.exp(-x * x);
            case NORMAL -> Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
            case SIN -> Math.cos(x);
            case SQRT -> 1 / x;
        };
    }

    private static double logisticSlope(double x) {
        double tail = Math.exp(-Math.abs(x));
        return tail / ((1 + tail) * (1 + tail));
    }
}
