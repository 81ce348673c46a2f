package io.github.nnpt.ad.internal.kernels;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/** The block kernels as plain loops over the JDK's functions. */
final class PlainBlockKernels implements BlockKernels {
    @Override
    public void multiply(double[][] weights, double[] bias, double[] memory, int from, int to) {
        for (int row = 0; row < weights.length; row += PANEL) {
            for (int point = 0; point < POINTS; point += 3) {
                tile(weights, row, bias, memory, from + point, to + row * POINTS + point);
            }
        }
    }

    /** Three rows at three points, summed in registers. */
    private static void tile(double[][] weights, int row, double[] bias, double[] memory, int from, int to) {
        double[] upper = weights[row], middle = weights[row + 1], lower = weights[row + 2];
        double a0 = bias[row], a1 = a0, a2 = a0;
        double b0 = bias[row + 1], b1 = b0, b2 = b0;
        double c0 = bias[row + 2], c1 = c0, c2 = c0;
        for (int k = 0; k < upper.length; k++) {
            double a = upper[k], b = middle[k], c = lower[k];
            int at = from + k * POINTS;
            double x0 = memory[at], x1 = memory[at + 1], x2 = memory[at + 2];
            a0 += a * x0;
            a1 += a * x1;
            a2 += a * x2;
            b0 += b * x0;
            b1 += b * x1;
            b2 += b * x2;
            c0 += c * x0;
            c1 += c * x1;
            c2 += c * x2;
        }
        memory[to] = a0;
        memory[to + 1] = a1;
        memory[to + 2] = a2;
        memory[to + POINTS] = b0;
        memory[to + POINTS + 1] = b1;
        memory[to + POINTS + 2] = b2;
        memory[to + 2 * POINTS] = c0;
        memory[to + 2 * POINTS + 1] = c1;
        memory[to + 2 * POINTS + 2] = c2;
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
