package io.github.nnpt.ad.internal.kernels.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.github.nnpt.ad.internal.kernels.Elementary;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link Elementary} functions from fused multiplications, divisions and comparisons. The JDK's vector functions would
 * give other bits before the JIT has compiled them than after. Each function is a few passes over its two results, here
 * "first" and "second", and each pass is short enough for the JIT to inline whole.
 */
final class VectorFunctions {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Adding this rounds to a whole number, which then stands in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int MANTISSA_BITS = 52;
    private static final int EXPONENT_BIAS = 1023;

    /** log 2 and π, and what their doubles leave of them. */
    private static final double LN2 = 0.6931471805599453, LN2_REST = 2.3190468138462996e-17;

    private static final double PI_REST = 1.2246467991473532e-16;

    /** Past this, eᵗ is 0 or infinite. */
    private static final double LARGEST_EXPONENT = 760;

    private static final double LARGEST_ANGLE = 1e9;

    private VectorFunctions() {}

    static void apply(Elementary function, double[] memory, int from, int first, int count) {
        int second = first + count;
        switch (function) {
            case EXP -> exponential(1, 0, 0, memory, from, first, count);
            case TANH -> {
                exponential(0, -2, 0, memory, from, first, count);
                tanh(memory, from, first, count);
            }
            case LOGISTIC -> {
                exponential(0, -1, 0, memory, from, first, count);
                logistic(memory, from, first, count);
            }
            case SOFTPLUS -> {
                exponential(0, -1, 0, memory, from, first, count);
                softplus(memory, from, first, count);
            }
            case ERF -> {
                exponential(0, 0, -1, memory, from, first, count);
                erfc(1, Approximations.ERF_SLOPE, memory, from, first, count);
                erf(memory, from, first, count);
            }
            case NORMAL -> {
                exponential(0, 0, -0.5, memory, from, first, count);
                erfc(Math.sqrt(0.5), 1 / Math.sqrt(2 * Math.PI), memory, from, first, count);
                normal(memory, from, first, count);
            }
            case SIN -> {
                reduceAngle(memory, from, first, count);
                sineAndCosine(memory, first, count);
            }
            case SQRT -> {
                for (int i = 0; i < count; i += LANES) {
                    fromArray(SPECIES, memory, from + i).sqrt().intoArray(memory, first + i);
                    broadcast(SPECIES, 1.0)
                            .div(fromArray(SPECIES, memory, from + i))
                            .intoArray(memory, second + i);
                }
            }
        }
    }

    /** Leaves eᵗ and eᵗ − 1, for t = linear·x + absolute·|x| + square·x². */
    private static void exponential(
            double linear, double absolute, double square, double[] memory, int from, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, memory, from + i);
            DoubleVector t = x.fma(
                    x.fma(broadcast(SPECIES, square), broadcast(SPECIES, linear)),
                    x.abs().mul(broadcast(SPECIES, absolute)));
            t.blend(broadcast(SPECIES, -LARGEST_EXPONENT), t.lt(broadcast(SPECIES, -LARGEST_EXPONENT)))
                    .blend(
                            broadcast(SPECIES, LARGEST_EXPONENT),
                            broadcast(SPECIES, LARGEST_EXPONENT).lt(t))
                    .intoArray(memory, first + i);
        }
        reduceExponent(memory, first, count);
        finishExponential(memory, first, count);
    }

    /** From t = n·log 2 + r to 2ⁿ and r. The power is a product of two, so that it underflows gradually. */
    private static void reduceExponent(double[] memory, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector t = fromArray(SPECIES, memory, first + i);
            DoubleVector n = t.fma(broadcast(SPECIES, 1 / LN2), broadcast(SPECIES, ROUNDER))
                    .sub(broadcast(SPECIES, ROUNDER));
            n.fma(broadcast(SPECIES, -LN2_REST), n.fma(broadcast(SPECIES, -LN2), t))
                    .intoArray(memory, first + count + i);
            DoubleVector half = n.fma(broadcast(SPECIES, 0.5), broadcast(SPECIES, ROUNDER + EXPONENT_BIAS));
            DoubleVector rest = n.sub(half.sub(broadcast(SPECIES, ROUNDER + EXPONENT_BIAS)))
                    .add(broadcast(SPECIES, ROUNDER + EXPONENT_BIAS));
            half.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                    .reinterpretAsDoubles()
                    .mul(rest.reinterpretAsLongs()
                            .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                            .reinterpretAsDoubles())
                    .intoArray(memory, first + i);
        }
    }

    private static void finishExponential(double[] memory, int first, int count) {
        double[] series = Approximations.EXPM1;
        for (int i = 0; i < count; i += 3 * LANES) {
            int at = first + count + i;
            DoubleVector r0 = fromArray(SPECIES, memory, at),
                    r1 = fromArray(SPECIES, memory, at + LANES),
                    r2 = fromArray(SPECIES, memory, at + 2 * LANES);
            DoubleVector p0 = broadcast(SPECIES, series[0]), p1 = p0, p2 = p0;
            for (int k = 1; k < series.length; k++) {
                DoubleVector coefficient = broadcast(SPECIES, series[k]);
                p0 = p0.fma(r0, coefficient);
                p1 = p1.fma(r1, coefficient);
                p2 = p2.fma(r2, coefficient);
            }
            p0.mul(r0).intoArray(memory, at);
            p1.mul(r1).intoArray(memory, at + LANES);
            p2.mul(r2).intoArray(memory, at + 2 * LANES);
        }
        scaleExponential(memory, first, count);
    }

    /** From 2ⁿ and eʳ − 1. */
    private static void scaleExponential(double[] memory, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector power = fromArray(SPECIES, memory, first + i);
            DoubleVector excess = fromArray(SPECIES, memory, first + count + i);
            excess.fma(power, power).intoArray(memory, first + i);
            excess.fma(power, power.sub(broadcast(SPECIES, 1.0))).intoArray(memory, first + count + i);
        }
    }

    private static void tanh(double[] memory, int from, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector tail = fromArray(SPECIES, memory, first + i);
            DoubleVector share = broadcast(SPECIES, 1.0).div(tail.add(broadcast(SPECIES, 1.0)));
            DoubleVector negative =
                    fromArray(SPECIES, memory, first + count + i).mul(share);
            negative.abs()
                    .blend(negative, fromArray(SPECIES, memory, from + i).lt(broadcast(SPECIES, 0.0)))
                    .intoArray(memory, first + i);
            tail.mul(broadcast(SPECIES, 4.0)).mul(share).mul(share).intoArray(memory, first + count + i);
        }
    }

    private static void logistic(double[] memory, int from, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector tail = fromArray(SPECIES, memory, first + i);
            DoubleVector upper = broadcast(SPECIES, 1.0).div(tail.add(broadcast(SPECIES, 1.0)));
            DoubleVector lower = tail.mul(upper);
            upper.blend(lower, fromArray(SPECIES, memory, from + i).lt(broadcast(SPECIES, 0.0)))
                    .intoArray(memory, first + i);
            upper.mul(lower).intoArray(memory, first + count + i);
        }
    }

    /** log(1 + e) = 2·atanh(e/(2 + e)). */
    private static void softplus(double[] memory, int from, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector tail = fromArray(SPECIES, memory, first + i);
            DoubleVector s = tail.div(tail.add(broadcast(SPECIES, 2.0)));
            s.intoArray(memory, first + i);
            s.mul(s).intoArray(memory, first + count + i);
        }
        polynomial(Approximations.ATANH, memory, first + count, count);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, memory, from + i);
            DoubleVector excess =
                    fromArray(SPECIES, memory, first + i).mul(fromArray(SPECIES, memory, first + count + i));
            x.blend(broadcast(SPECIES, 0.0), x.lt(broadcast(SPECIES, 0.0)))
                    .add(excess)
                    .intoArray(memory, first + i);
            excess.intoArray(memory, first + count + i);
        }
    }

    /** From exp(−t²) to erfc t and height·exp(−t²), for t = scale·|x|. */
    private static void erfc(double scale, double height, double[] memory, int from, int first, int count) {
        double pivot = Approximations.ERFC_PIVOT;
        for (int i = 0; i < count; i += LANES) {
            DoubleVector t = fromArray(SPECIES, memory, from + i).abs().mul(broadcast(SPECIES, scale));
            t.sub(broadcast(SPECIES, pivot))
                    .div(t.add(broadcast(SPECIES, pivot)))
                    .intoArray(memory, first + count + i);
        }
        polynomial(Approximations.ERFC, memory, first + count, count);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector gauss = fromArray(SPECIES, memory, first + i);
            DoubleVector shifted = fromArray(SPECIES, memory, from + i)
                    .abs()
                    .fma(broadcast(SPECIES, scale), broadcast(SPECIES, pivot));
            fromArray(SPECIES, memory, first + count + i)
                    .div(shifted)
                    .mul(gauss)
                    .intoArray(memory, first + i);
            gauss.mul(broadcast(SPECIES, height)).intoArray(memory, first + count + i);
        }
    }

    /** Near 0, where 1 − erfc would cancel, the series takes over. */
    private static void erf(double[] memory, int from, int first, int count) {
        double[] series = Approximations.ERF;
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, memory, from + i);
            DoubleVector square = x.mul(x);
            DoubleVector near = broadcast(SPECIES, series[0]);
            for (int k = 1; k < series.length; k++) {
                near = near.fma(square, broadcast(SPECIES, series[k]));
            }
            DoubleVector far = broadcast(SPECIES, 1.0).sub(fromArray(SPECIES, memory, first + i));
            far.blend(far.neg(), x.lt(broadcast(SPECIES, 0.0)))
                    .blend(near.mul(x), square.lt(broadcast(SPECIES, 0.25)))
                    .intoArray(memory, first + i);
        }
    }

    private static void normal(double[] memory, int from, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector tail = fromArray(SPECIES, memory, first + i).mul(broadcast(SPECIES, 0.5));
            broadcast(SPECIES, 1.0)
                    .sub(tail)
                    .blend(tail, fromArray(SPECIES, memory, from + i).lt(broadcast(SPECIES, 0.0)))
                    .intoArray(memory, first + i);
        }
    }

    /** From x = n·π + r to r and (−1)ⁿ. */
    private static void reduceAngle(double[] memory, int from, int first, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, memory, from + i);
            DoubleVector n = x.fma(broadcast(SPECIES, 1 / Math.PI), broadcast(SPECIES, ROUNDER))
                    .sub(broadcast(SPECIES, ROUNDER));
            n.fma(broadcast(SPECIES, -PI_REST), n.fma(broadcast(SPECIES, -Math.PI), x))
                    .blend(
                            broadcast(SPECIES, Double.NaN),
                            broadcast(SPECIES, LARGEST_ANGLE).lt(x.abs()))
                    .intoArray(memory, first + i);
            DoubleVector odd = n.fma(broadcast(SPECIES, 0.5), broadcast(SPECIES, ROUNDER))
                    .sub(broadcast(SPECIES, ROUNDER))
                    .fma(broadcast(SPECIES, -2.0), n)
                    .abs();
            odd.fma(broadcast(SPECIES, -2.0), broadcast(SPECIES, 1.0)).intoArray(memory, first + count + i);
        }
    }

    private static void sineAndCosine(double[] memory, int first, int count) {
        double[] sines = Approximations.SIN;
        double[] cosines = Approximations.COS;
        for (int i = 0; i < count; i += LANES) {
            DoubleVector r = fromArray(SPECIES, memory, first + i);
            DoubleVector square = r.mul(r);
            DoubleVector sine = broadcast(SPECIES, 0.0), cosine = broadcast(SPECIES, cosines[0]);
            for (int k = 0; k < sines.length; k++) {
                sine = sine.fma(square, broadcast(SPECIES, sines[k]));
                cosine = cosine.fma(square, broadcast(SPECIES, cosines[k + 1]));
            }
            DoubleVector sign = fromArray(SPECIES, memory, first + count + i);
            sine.mul(r).mul(sign).intoArray(memory, first + i);
            cosine.mul(sign).intoArray(memory, first + count + i);
        }
    }

    /** Replaces each number by the polynomial's value there. */
    private static void polynomial(double[] series, double[] memory, int start, int count) {
        for (int at = start; at < start + count; at += 3 * LANES) {
            DoubleVector x0 = fromArray(SPECIES, memory, at),
                    x1 = fromArray(SPECIES, memory, at + LANES),
                    x2 = fromArray(SPECIES, memory, at + 2 * LANES);
            DoubleVector p0 = broadcast(SPECIES, series[0]), p1 = p0, p2 = p0;
            for (int k = 1; k < series.length; k++) {
                DoubleVector coefficient = broadcast(SPECIES, series[k]);
                p0 = p0.fma(x0, coefficient);
                p1 = p1.fma(x1, coefficient);
                p2 = p2.fma(x2, coefficient);
            }
            p0.intoArray(memory, at);
            p1.intoArray(memory, at + LANES);
            p2.intoArray(memory, at + 2 * LANES);
        }
    }
}
