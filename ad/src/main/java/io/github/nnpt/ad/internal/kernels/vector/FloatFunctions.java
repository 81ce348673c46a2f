package io.github.nnpt.ad.internal.kernels.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import io.github.nnpt.ad.internal.kernels.FloatActivation;
import io.vavr.control.Option;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The built-in activations in single precision. Each is a few passes that are short enough for the JIT to inline whole. The
 * slopes hold an exponential until the last pass writes both results.
 */
final class FloatFunctions {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Floats that stay in the first cache between two passes. */
    private static final int CHUNK = 1024;

    /** Adding this rounds to a whole number, and leaves that number plus the exponent's bias in the lowest bits. */
    private static final float ROUNDER = 0x1.8p23f + 127;

    private static final int MANTISSA_BITS = 23;

    /** 2ᶠ = 1 + E1·f + … + E5·f⁵ for |f| ≤ 1/2: a minimax fit, good to 1e-7 relative. */
    private static final float E1 = 0.693147f,
            E2 = 0.24022242f,
            E3 = 0.055507336f,
            E4 = 0.009671518f,
            E5 = 0.0013264742f;

    /** Φ(−|x|) = exp(−x²/2)·t·(T0 + T1·t + … + T5·t⁵) with t = 1/(1 + P|x|): a minimax fit, good to 1e-8 absolute. */
    private static final float P = 0.276f, T0 = 0.11762427f, T1 = 0.0467226f, T2 = 0.32214883f;

    private static final float T3 = -0.31385577f, T4 = 0.44081134f, T5 = -0.11345128f;
    private static final float DENSITY = 0.3989423f;
    private static final float SQUARE_TO_EXPONENT = -0.7213475f;

    /** Beyond this |x| the normal tail and density count as zero. */
    private static final float GAUSS_CUTOFF = 6f;

    /** Outside these, eᵗ counts as zero or as infinite. */
    private static final float LOWEST_EXPONENT = -22, HIGHEST_EXPONENT = 88.3f;

    /** 1/log 2 and π, and what their floats leave of them. */
    private static final float LOG2_E = 1.442695f, LOG2_E_REST = 1.925963e-8f;

    private static final float PI = (float) Math.PI, PI_REST = (float) (Math.PI - PI);

    /** GELU's approximation by tanh is x times the logistic function of LINEAR·x + CUBIC·x³. */
    private static final float LINEAR = (float) (2 * Math.sqrt(2 / Math.PI)), CUBIC = 0.044715f * LINEAR;

    private interface Pass {
        void run(float[] z, int start, int end, float[] slopes);
    }

    private FloatFunctions() {}

    static Option<FloatActivation> named(String name) {
        Pass decay = decay(1, 0, 0);
        return switch (name) {
            case "gelu" -> of(FloatFunctions::gauss, FloatFunctions::gelu);
            case "gelu-tanh" ->
                of(decay(LINEAR, CUBIC, 0), (z, start, end, slopes) -> gate(LINEAR, CUBIC, z, start, end, slopes));
            case "silu" -> of(decay, (z, start, end, slopes) -> gate(1, 0, z, start, end, slopes));
            case "tanh" -> of(decay(2, 0, 1), FloatFunctions::tanh);
            case "sigmoid" -> of(decay, FloatFunctions::sigmoid);
            case "softplus" -> of(decay, FloatFunctions::softplus);
            case "mish" -> of(decay, FloatFunctions::mish);
            case "elu" -> of(decay(1, 0, 1), FloatFunctions::elu);
            case "exp" -> of(FloatFunctions::exp);
            case "sin" -> of(FloatFunctions::reduceAngle, FloatFunctions::sin);
            case "relu" -> of(FloatFunctions::relu);
            default -> Option.none();
        };
    }

    private static Option<FloatActivation> of(Pass... passes) {
        return Option.some((z, slopes) -> {
            int end = z.rows * z.stride;
            for (int start = 0; start < end; start += CHUNK) {
                for (Pass pass : passes) {
                    pass.run(z.data, start, Math.min(end, start + CHUNK), slopes.data);
                }
            }
        });
    }

    private static void gauss(float[] z, int start, int end, float[] gauss) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            FloatVector exponent = x.mul(x).mul(SQUARE_TO_EXPONENT);
            FloatVector rounded = exponent.add(ROUNDER);
            FloatVector f = exponent.sub(rounded.sub(ROUNDER));
            FloatVector fraction = f.fma(broadcast(SPECIES, E5), broadcast(SPECIES, E4))
                    .fma(f, broadcast(SPECIES, E3))
                    .fma(f, broadcast(SPECIES, E2))
                    .fma(f, broadcast(SPECIES, E1))
                    .fma(f, broadcast(SPECIES, 1f));
            FloatVector whole = rounded.reinterpretAsInts()
                    .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                    .reinterpretAsFloats();
            broadcast(SPECIES, 0f)
                    .blend(fraction.mul(whole), x.abs().lt(GAUSS_CUTOFF))
                    .intoArray(gauss, i);
        }
    }

    private static void gelu(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            FloatVector gauss = fromArray(SPECIES, slopes, i);
            FloatVector t = broadcast(SPECIES, 1f).div(x.abs().fma(broadcast(SPECIES, P), broadcast(SPECIES, 1f)));
            FloatVector tail = t.fma(broadcast(SPECIES, T5), broadcast(SPECIES, T4))
                    .fma(t, broadcast(SPECIES, T3))
                    .fma(t, broadcast(SPECIES, T2))
                    .fma(t, broadcast(SPECIES, T1))
                    .fma(t, broadcast(SPECIES, T0))
                    .mul(t.mul(gauss));
            FloatVector below = broadcast(SPECIES, 1f).sub(tail).blend(tail, x.lt(0));
            x.mul(below).intoArray(z, i);
            x.mul(gauss).fma(broadcast(SPECIES, DENSITY), below).intoArray(slopes, i);
        }
    }

    /** Leaves exp(−linear·|x| − cubic·|x|³) − less. */
    private static Pass decay(float linear, float cubic, float less) {
        return (z, start, end, slopes) -> {
            exponent(linear, cubic, z, start, end, slopes);
            exponential(less, slopes, start, end, slopes);
        };
    }

    private static void exponent(float linear, float cubic, float[] z, int start, int end, float[] to) {
        for (int i = start; i < end; i += LANES) {
            FloatVector size = fromArray(SPECIES, z, i).abs();
            size.mul(-cubic).fma(size, broadcast(SPECIES, -linear)).mul(size).intoArray(to, i);
        }
    }

    /** Writes eᵗ − less. With 1 for less, nothing cancels near t = 0. */
    private static void exponential(float less, float[] from, int start, int end, float[] to) {
        for (int i = start; i < end; i += LANES) {
            FloatVector t = fromArray(SPECIES, from, i);
            FloatVector rounded = t.fma(broadcast(SPECIES, LOG2_E), broadcast(SPECIES, ROUNDER));
            FloatVector f = t.fma(
                    broadcast(SPECIES, LOG2_E_REST),
                    t.fma(
                            broadcast(SPECIES, LOG2_E),
                            broadcast(SPECIES, ROUNDER).sub(rounded)));
            FloatVector excess = f.fma(broadcast(SPECIES, E5), broadcast(SPECIES, E4))
                    .fma(f, broadcast(SPECIES, E3))
                    .fma(f, broadcast(SPECIES, E2))
                    .fma(f, broadcast(SPECIES, E1))
                    .mul(f);
            FloatVector whole = rounded.reinterpretAsInts()
                    .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                    .reinterpretAsFloats();
            excess.fma(whole, whole.sub(less))
                    .blend(broadcast(SPECIES, 0 - less), t.lt(LOWEST_EXPONENT))
                    .intoArray(to, i);
        }
    }

    private static void exp(float[] z, int start, int end, float[] slopes) {
        exponential(0, z, start, end, slopes);
        for (int i = start; i < end; i += LANES) {
            FloatVector value = fromArray(SPECIES, slopes, i)
                    .blend(
                            broadcast(SPECIES, Float.POSITIVE_INFINITY),
                            broadcast(SPECIES, HIGHEST_EXPONENT).lt(fromArray(SPECIES, z, i)));
            value.intoArray(z, i);
            value.intoArray(slopes, i);
        }
    }

    private static void tanh(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector excess = fromArray(SPECIES, slopes, i);
            FloatVector negative = excess.div(excess.add(2));
            FloatVector positive = negative.abs();
            positive.blend(negative, fromArray(SPECIES, z, i).lt(0)).intoArray(z, i);
            positive.fma(negative, broadcast(SPECIES, 1f)).intoArray(slopes, i);
        }
    }

    private static void sigmoid(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector tail = fromArray(SPECIES, slopes, i);
            FloatVector upper = broadcast(SPECIES, 1f).div(tail.add(1));
            FloatVector lower = tail.mul(upper);
            upper.blend(lower, fromArray(SPECIES, z, i).lt(0)).intoArray(z, i);
            upper.mul(lower).intoArray(slopes, i);
        }
    }

    /** x times the logistic function of linear·x + cubic·x³. */
    private static void gate(float linear, float cubic, float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            FloatVector tail = fromArray(SPECIES, slopes, i);
            FloatVector upper = broadcast(SPECIES, 1f).div(tail.add(1));
            FloatVector lower = tail.mul(upper);
            FloatVector gate = upper.blend(lower, x.lt(0));
            FloatVector bend = upper.mul(lower).mul(x);
            x.mul(gate).intoArray(z, i);
            bend.mul(x)
                    .mul(3 * cubic)
                    .fma(x, bend.fma(broadcast(SPECIES, linear), gate))
                    .intoArray(slopes, i);
        }
    }

    /** log(1 + e) = 2·atanh(e/(2 + e)), by its series. */
    private static void softplus(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            FloatVector tail = fromArray(SPECIES, slopes, i);
            FloatVector s = tail.div(tail.add(2));
            FloatVector square = s.mul(s);
            FloatVector series = square.fma(broadcast(SPECIES, 2f / 13), broadcast(SPECIES, 2f / 11))
                    .fma(square, broadcast(SPECIES, 2f / 9))
                    .fma(square, broadcast(SPECIES, 2f / 7))
                    .fma(square, broadcast(SPECIES, 2f / 5))
                    .fma(square, broadcast(SPECIES, 2f / 3))
                    .fma(square, broadcast(SPECIES, 2f));
            VectorMask<Float> left = x.lt(0);
            s.fma(series, x.blend(broadcast(SPECIES, 0f), left)).intoArray(z, i);
            broadcast(SPECIES, 1f).blend(tail, left).div(tail.add(1)).intoArray(slopes, i);
        }
    }

    /** With eˣ = p/q, where the larger of the two is 1, tanh(log(1 + eˣ)) = n/(n + 2q²) for n = p·(p + 2q). */
    private static void mish(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            FloatVector tail = fromArray(SPECIES, slopes, i);
            VectorMask<Float> left = x.lt(0);
            FloatVector p = broadcast(SPECIES, 1f).blend(tail, left);
            FloatVector q = tail.blend(broadcast(SPECIES, 1f), left);
            FloatVector twice = q.add(q);
            FloatVector n = p.mul(p.add(twice));
            FloatVector share = broadcast(SPECIES, 1f).div(twice.fma(q, n));
            FloatVector gate = n.mul(share);
            x.mul(gate).intoArray(z, i);
            tail.fma(tail, tail)
                    .mul(q)
                    .mul(share.mul(share).mul(4))
                    .fma(x, gate)
                    .intoArray(slopes, i);
        }
    }

    private static void elu(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            FloatVector excess = fromArray(SPECIES, slopes, i);
            VectorMask<Float> left = x.lt(0);
            x.blend(excess, left).intoArray(z, i);
            broadcast(SPECIES, 1f).blend(excess.add(1), left).intoArray(slopes, i);
        }
    }

    /** On the kink it takes the slope from the left. */
    private static void relu(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            x.blend(broadcast(SPECIES, 0f), x.lt(0)).intoArray(z, i);
            broadcast(SPECIES, 0f)
                    .blend(broadcast(SPECIES, 1f), broadcast(SPECIES, 0f).lt(x))
                    .intoArray(slopes, i);
        }
    }

    /** From x = n·π + r to r and (−1)ⁿ. Past 10⁷, where a float holds no phase, r is merely kept small. */
    private static void reduceAngle(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector x = fromArray(SPECIES, z, i);
            FloatVector n = x.fma(broadcast(SPECIES, 1 / PI), broadcast(SPECIES, ROUNDER))
                    .sub(ROUNDER);
            FloatVector r = n.fma(broadcast(SPECIES, -PI_REST), n.fma(broadcast(SPECIES, -PI), x));
            r.blend(broadcast(SPECIES, 0f), broadcast(SPECIES, 2f).lt(r.abs())).intoArray(z, i);
            FloatVector odd = n.fma(broadcast(SPECIES, 0.5f), broadcast(SPECIES, ROUNDER))
                    .sub(ROUNDER)
                    .fma(broadcast(SPECIES, -2f), n)
                    .abs();
            broadcast(SPECIES, 1f)
                    .blend(broadcast(SPECIES, -1f), broadcast(SPECIES, 0f).lt(odd))
                    .intoArray(slopes, i);
        }
    }

    private static void sin(float[] z, int start, int end, float[] slopes) {
        for (int i = start; i < end; i += LANES) {
            FloatVector r = fromArray(SPECIES, z, i);
            FloatVector sign = fromArray(SPECIES, slopes, i);
            FloatVector square = r.mul(r);
            square.fma(broadcast(SPECIES, -1f / 39_916_800), broadcast(SPECIES, 1f / 362_880))
                    .fma(square, broadcast(SPECIES, -1f / 5040))
                    .fma(square, broadcast(SPECIES, 1f / 120))
                    .fma(square, broadcast(SPECIES, -1f / 6))
                    .fma(square, broadcast(SPECIES, 1f))
                    .mul(r.mul(sign))
                    .intoArray(z, i);
            square.fma(broadcast(SPECIES, 1f / 479_001_600), broadcast(SPECIES, -1f / 3_628_800))
                    .fma(square, broadcast(SPECIES, 1f / 40_320))
                    .fma(square, broadcast(SPECIES, -1f / 720))
                    .fma(square, broadcast(SPECIES, 1f / 24))
                    .fma(square, broadcast(SPECIES, -1f / 2))
                    .fma(square, broadcast(SPECIES, 1f))
                    .mul(sign)
                    .intoArray(slopes, i);
        }
    }
}
