package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.internal.precise.Ball.Sign;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The elementary functions of a series, from the closed forms of their Taylor coefficients. */
public final class ClosedForms {
    private ClosedForms() {}

    private static int terms(BallSeries x) {
        return x.isConstant() ? 1 : x.bench.order() + 1;
    }

    /** f(x) from the derivatives of f at the value of x. */
    static BallSeries ofDerivatives(BallSeries x, IntFunction<Ball> derivative) {
        x.bench.spend(PreciseCost.VALUE);
        Ball[] f = new Ball[terms(x)];
        Ball factorial = x.value().exactly(1);
        for (int k = 0; k < f.length; k++) {
            factorial = factorial.times(Math.max(k, 1));
            f[k] = derivative.apply(k).dividedBy(factorial);
        }
        return x.compose(f);
    }

    static BallSeries exp(BallSeries x) {
        Ball value = Transcendentals.exp(x.value());
        return ofDerivatives(x, k -> value);
    }

    static BallSeries sin(BallSeries x) {
        return wave(x, 0);
    }

    static BallSeries cos(BallSeries x) {
        return wave(x, 1);
    }

    private static BallSeries wave(BallSeries x, int quarterTurns) {
        Ball sin = Transcendentals.sin(x.value());
        Ball cos = Transcendentals.cos(x.value());
        Ball[] cycle = {sin, cos, sin.negate(), cos.negate()};
        return ofDerivatives(x, k -> cycle[(k + quarterTurns) % 4]);
    }

    static BallSeries log(BallSeries x) {
        x.bench.spend(PreciseCost.VALUE);
        Ball[] f = new Ball[terms(x)];
        Ball value = x.value();
        Arrays.setAll(
                f,
                k -> k == 0
                        ? Transcendentals.log(value)
                        : value.negate().pow(BigInteger.valueOf(-k)).dividedBy(-k));
        return x.compose(f);
    }

    static BallSeries atan(BallSeries x) {
        BallSeries t = x.line(terms(x) - 1);
        return integral(
                x, Transcendentals.atan(x.value()), reciprocal(t.times(t).plus(1)));
    }

    /** f(x) from the value of f, and from its slope as a series in one variable. */
    static BallSeries integral(BallSeries x, Ball value, BallSeries slope) {
        x.bench.spend(PreciseCost.VALUE);
        Ball[] f = new Ball[terms(x)];
        Arrays.setAll(f, k -> k == 0 ? value : slope.term(k - 1).dividedBy(k));
        return x.compose(f);
    }

    static BallSeries reciprocal(BallSeries x) {
        return pow(x, BigInteger.ONE.negate());
    }

    /** The value is divided directly, so that 6/3 is exact. */
    public static BallSeries quotient(BallSeries a, BallSeries b) {
        return a.times(reciprocal(b)).withValue(a.value().dividedBy(b.value()));
    }

    /** Σ C(n, k)·x₀ⁿ⁻ᵏ·δᵏ, which for n ≥ 0 ends, and divides by nothing. */
    static BallSeries pow(BallSeries x, BigInteger n) {
        boolean ends = n.signum() >= 0 && n.compareTo(BigInteger.valueOf(terms(x))) < 0;
        Ball[] f = new Ball[ends ? n.intValue() + 1 : terms(x)];
        Ball[] binomials = binomials(Ball.exact(new BigDecimal(n), x.value().digits), f.length);
        Arrays.setAll(f, k -> binomials[k].times(x.value().pow(n.subtract(BigInteger.valueOf(k)))));
        return x.value().isBounded() ? x.compose(f) : x.constant(x.value());
    }

    static BallSeries sqrt(BallSeries x) {
        return pow(x, x.value().exactly(0.5));
    }

    static BallSeries pow(BallSeries x, Ball exponent) {
        Ball base = x.value();
        if (exponent.isExact()
                && exponent.size < 1000
                && exponent.midpoint.stripTrailingZeros().scale() <= 0) {
            return pow(x, exponent.midpoint.toBigInteger());
        }
        if (base.isZero() && exponent.sign() == Sign.POSITIVE) {
            return powerOfZero(x, exponent);
        }
        boolean half = exponent.isExact() && exponent.midpoint.compareTo(BigDecimal.valueOf(0.5)) == 0;
        Ball value = half && base.sign() == Sign.POSITIVE
                ? base.sqrt()
                : Transcendentals.exp(Transcendentals.log(base).times(exponent));
        Ball[] f = binomials(exponent, terms(x));
        Arrays.setAll(f, k -> f[k].times(value).times(base.pow(BigInteger.valueOf(-k))));
        return x.compose(f);
    }

    /** It vanishes with its derivatives below the exponent. */
    private static BallSeries powerOfZero(BallSeries x, Ball exponent) {
        double least = exponent.toDouble() - (exponent.isExact() ? 0 : 2 * Math.exp(exponent.radius));
        return x.compose(x.bench.zero).knownThrough((int) Math.ceil(least) - 1);
    }

    public static BallSeries pow(BallSeries x, BallSeries y) {
        if (y.isConstant() || x.bench.order() == 0) {
            return pow(x, y.value());
        }
        if (x.value().isZero() && y.value().sign() == Sign.POSITIVE) {
            return y.leadingTo(powerOfZero(x, y.value()));
        }
        return exp(log(x).times(y));
    }

    private static Ball[] binomials(Ball top, int count) {
        Ball[] binomials = new Ball[count];
        binomials[0] = top.exactly(1);
        for (int k = 1; k < count; k++) {
            binomials[k] = binomials[k - 1].times(top.minus(top.exactly(k - 1))).dividedBy(k);
        }
        return binomials;
    }

    public static BallSeries hypot(BallSeries x, BallSeries y) {
        return sqrt(x.times(x).plus(y.times(y)));
    }

    /** On the negative x axis the angle is π, and is continued across it. */
    public static BallSeries atan2(BallSeries y, BallSeries x) {
        if (x.value().isZero() && y.value().isZero()) {
            return x.plus(y).compose(x.bench.zero).knownThrough(BallSeries.JUMP);
        }
        BallSeries turn = x.constant(
                Transcendentals.pi(x.value()).times(y.value().midpoint.signum() < 0 ? -1 : 1));
        if (y.value().size > x.value().size) {
            return turn.times(0.5).minus(atan(quotient(x, y)));
        }
        BallSeries angle = atan(quotient(y, x));
        if (x.value().sign() != Sign.NEGATIVE) {
            return angle;
        }
        return y.value().sign() == Sign.UNDECIDED ? y.constant(y.value().unknown()) : angle.plus(turn);
    }

    /** x·2ⁿ. */
    public static BallSeries scalb(BallSeries x, int n) {
        return x.times(x.value().exactly(2).pow(BigInteger.valueOf(n)));
    }

    public static BallSeries toDegrees(BallSeries x) {
        return x.times(x.value().exactly(180).dividedBy(Transcendentals.pi(x.value())));
    }

    public static BallSeries toRadians(BallSeries x) {
        return x.times(Transcendentals.pi(x.value()).dividedBy(180));
    }
}
