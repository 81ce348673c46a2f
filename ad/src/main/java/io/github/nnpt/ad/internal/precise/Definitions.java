package io.github.nnpt.ad.internal.precise;

import static io.github.nnpt.ad.internal.precise.ClosedForms.atan2;
import static io.github.nnpt.ad.internal.precise.ClosedForms.cos;
import static io.github.nnpt.ad.internal.precise.ClosedForms.exp;
import static io.github.nnpt.ad.internal.precise.ClosedForms.log;
import static io.github.nnpt.ad.internal.precise.ClosedForms.quotient;
import static io.github.nnpt.ad.internal.precise.ClosedForms.reciprocal;
import static io.github.nnpt.ad.internal.precise.ClosedForms.sin;
import static io.github.nnpt.ad.internal.precise.ClosedForms.sqrt;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.rules.Exponentials;
import io.github.nnpt.ad.internal.rules.Inverses;
import io.github.nnpt.ad.internal.rules.Piecewise;
import io.github.nnpt.ad.internal.rules.Power;
import io.github.nnpt.ad.internal.rules.Rectifiers;
import io.github.nnpt.ad.internal.rules.Removable;
import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.rules.Sigmoids;
import io.github.nnpt.ad.internal.rules.Special;
import io.github.nnpt.ad.internal.rules.Tangent;
import java.math.BigDecimal;
import java.util.function.IntUnaryOperator;

/**
 * Every function of one variable by its definition in a textbook. A rule only says which function is meant: none of
 * its numbers is read. Where there are two forms, the one is taken whose exponential decays.
 */
public final class Definitions {
    private Definitions() {}

    public static BallSeries apply(Rule rule, BallSeries argument) {
        return argument.through(x -> define(rule, x));
    }

    private static BallSeries define(Rule rule, BallSeries x) {
        if (rule instanceof Exponentials function) {
            return exponential(function, x);
        } else if (rule instanceof Inverses function) {
            return inverse(function, x);
        } else if (rule instanceof Sigmoids function) {
            return sigmoid(function, x);
        } else if (rule instanceof Rectifiers function) {
            return rectifier(function, x);
        } else if (rule instanceof Piecewise function) {
            return piecewise(function, x);
        } else if (rule instanceof Removable function) {
            return removable(function, x);
        } else if (rule instanceof Special function) {
            return special(function, x);
        } else if (rule instanceof Power function) {
            return power(function, x);
        } else if (rule == Tangent.TAN) {
            return quotient(sin(x), cos(x));
        }
        throw Require.refusal("compose takes derivatives in doubles, so its result cannot be made precise;"
                + " write the function with the methods of Real");
    }

    private static boolean isNegative(BallSeries x) {
        return x.value().midpoint.signum() < 0;
    }

    private static BallSeries exponential(Exponentials function, BallSeries x) {
        return switch (function) {
            case EXP -> exp(x);
            case EXPM1 -> exp(x).plus(-1);
            case SIN -> sin(x);
            case COS -> cos(x);
            case SINH -> exp(x).minus(exp(x.negate())).times(0.5);
            case COSH -> exp(x).plus(exp(x.negate())).times(0.5);
        };
    }

    private static BallSeries inverse(Inverses function, BallSeries x) {
        return switch (function) {
            case LOG -> log(x);
            case LOG1P -> log(x.plus(1));
            case LOG10 -> quotient(log(x), log(x.constant(10)));
            case ASIN -> atan2(x, sqrt(x.times(x).negate().plus(1)));
            case ACOS -> atan2(sqrt(x.times(x).negate().plus(1)), x);
            case ATAN -> ClosedForms.atan(x);
            case ASINH ->
                isNegative(x)
                        ? inverse(function, x.negate()).negate()
                        : log(x.plus(sqrt(x.times(x).plus(1))));
            case ACOSH -> log(x.plus(sqrt(x.plus(-1)).times(sqrt(x.plus(1)))));
            case ATANH -> log(x.plus(1)).minus(log(x.negate().plus(1))).times(0.5);
        };
    }

    private static BallSeries sigmoid(Sigmoids function, BallSeries x) {
        return switch (function) {
            case TANH -> logistic(x.times(2)).times(2).plus(-1);
            case LOGISTIC -> logistic(x);
            case ERF -> erfc(x).negate().plus(1);
            case ERFC -> erfc(x);
            case NORMAL -> erfc(x.negate().times(sqrt(x.constant(0.5)))).times(0.5);
        };
    }

    private static BallSeries logistic(BallSeries x) {
        BallSeries decaying = exp(isNegative(x) ? x : x.negate());
        return isNegative(x) ? quotient(decaying, decaying.plus(1)) : reciprocal(decaying.plus(1));
    }

    private static BallSeries erfc(BallSeries x) {
        if (isNegative(x)) {
            return erfc(x.negate()).negate().plus(2);
        }
        BallSeries t = x.line(x.bench.order());
        BallSeries bell = exp(t.times(t).negate());
        return ClosedForms.integral(x, bell.value().times(Transcendentals.erfcx(x.value())), bell.times(erfcSlope(x)));
    }

    /** −2/√π. */
    private static Ball erfcSlope(BallSeries x) {
        return x.value().exactly(-2).dividedBy(Transcendentals.pi(x.value()).sqrt());
    }

    private static BallSeries rectifier(Rectifiers function, BallSeries x) {
        return switch (function) {
            case IDENTITY -> x;
            case GELU -> x.times(sigmoid(Sigmoids.NORMAL, x));
            case GELU_TANH -> {
                BallSeries cube = x.times(x).times(x).times(Ball.exact(new BigDecimal("0.044715"), x.value().digits));
                Ball root = x.value()
                        .exactly(8)
                        .dividedBy(Transcendentals.pi(x.value()))
                        .sqrt();
                yield x.times(logistic(x.plus(cube).times(root)));
            }
            case SOFTPLUS ->
                isNegative(x) ? log(exp(x).plus(1)) : x.plus(log(exp(x.negate()).plus(1)));
            case SILU -> x.times(logistic(x));
            case MISH -> x.times(sigmoid(Sigmoids.TANH, rectifier(Rectifiers.SOFTPLUS, x)));
            case ELU -> Branches.elu(x);
            case RELU -> Branches.relu(x);
        };
    }

    private static BallSeries piecewise(Piecewise function, BallSeries x) {
        return switch (function) {
            case ABS -> Branches.abs(x);
            case SIGNUM -> Branches.signum(x);
            case FLOOR -> Branches.floor(x);
            case CEIL -> Branches.floor(x.negate()).negate();
            case RINT -> Branches.rint(x);
        };
    }

    private static BallSeries removable(Removable function, BallSeries x) {
        boolean near = x.value().bound() < -1;
        return switch (function) {
            case SINC -> near ? meanOfSlope(x, j -> j % 2 == 1 ? 0 : 1 - j % 4) : quotient(sin(x), x);
            case EXPREL -> near ? meanOfSlope(x, j -> 1) : quotient(exp(x).plus(-1), x);
        };
    }

    /** ∫₀¹ g(sx) ds for |x| &lt; ½, from the derivatives of g at 0, which are at most 1 in size. */
    private static BallSeries meanOfSlope(BallSeries x, IntUnaryOperator atZero) {
        Ball at = x.value();
        return ClosedForms.ofDerivatives(x, k -> {
            Ball sum = at.exactly(0);
            Ball power = at.exactly(1);
            for (int m = 0; m < 2 || power.size > at.epsilon(); m++) {
                sum = sum.plus(power.times(atZero.applyAsInt(k + m)).dividedBy(k + m + 1));
                power = power.times(at).dividedBy(m + 1);
            }
            return sum.widened(power.bound() + Ball.LN_2);
        });
    }

    private static BallSeries special(Special function, BallSeries x) {
        return switch (function) {
            case ERFCX -> {
                // exp(x²) and erfc x, each without the factor exp(±x₀²), which may be beyond any exponent.
                BallSeries growth = x.times(x).withValue(x.bench.zero);
                BallSeries slope = exp(growth.negate()).times(erfcSlope(x));
                yield exp(growth).times(ClosedForms.integral(x, Transcendentals.erfcx(x.value()), slope));
            }
            case LOG_GAMMA -> Stirling.logGamma(x);
            case DIGAMMA ->
                x.compose(Stirling.logGamma(x.line(x.bench.order() + 1))
                        .differentiate(0)
                        .terms());
        };
    }

    private static BallSeries power(Power function, BallSeries x) {
        if (function.root() == 0) {
            return ClosedForms.pow(x, x.value().exactly(function.exponent()));
        }
        return function.root() % 2 == 1 && isNegative(x)
                ? power(function, x.negate()).negate()
                : ClosedForms.pow(x, x.value().exactly(1).dividedBy(function.root()));
    }
}
