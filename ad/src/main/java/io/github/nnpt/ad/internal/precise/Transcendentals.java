package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.internal.precise.Ball.Sign;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/**
 * The few functions of one ball from which all others are built. Apfloat gives the value at the midpoint, and a bound
 * on the slope gives the radius. No other class touches Apfloat, so it is loaded only when a value is asked for.
 */
final class Transcendentals {
    /** Apfloat works with so many digits more than are believed. */
    private static final int GUARD_DIGITS = 15;

    private Transcendentals() {}

    static Ball pi(Ball like) {
        return from(ApfloatMath.pi((long) like.digits.getPrecision() + GUARD_DIGITS), like)
                .widened(like.epsilon());
    }

    static Ball exp(Ball x) {
        if (x.size > Math.log(Ball.MAX_SIZE / 2) || !(x.radius < -2)) {
            double least = Math.min(Math.exp(x.size) / 2, Double.MAX_VALUE / 1e100);
            return x.sign() == Sign.NEGATIVE ? x.exactly(0).widened(-least) : x.unknown();
        }
        if (isTiny(x)) {
            return x.exactly(1).plus(x).widened(2 * x.bound());
        }
        Ball value = at(x, ApfloatMath::exp);
        return value.widened(value.size + Ball.LN_2 + absoluteError(x));
    }

    static Ball log(Ball x) {
        if (x.sign() != Sign.POSITIVE) {
            return x.sign() == Sign.UNDECIDED ? x.unknown() : x.undefined();
        }
        Ball excess = x.minus(x.exactly(1));
        if (isTiny(excess)) {
            return excess.widened(2 * excess.bound());
        }
        Ball value = at(x, ApfloatMath::log);
        return value.widened(Ball.sum(x.radius - x.size + Ball.LN_2, absoluteError(value)));
    }

    static Ball sin(Ball x) {
        return isTiny(x) ? x.widened(3 * x.bound()) : wave(x, ApfloatMath::sin);
    }

    static Ball cos(Ball x) {
        return isTiny(x) ? x.exactly(1).widened(2 * x.bound()) : wave(x, ApfloatMath::cos);
    }

    private static Ball wave(Ball x, UnaryOperator<Apfloat> function) {
        if (!x.isBounded()) {
            return x;
        }
        return absoluteError(x) >= -2
                ? x.exactly(0).widened(1)
                : at(x, function).widened(absoluteError(x));
    }

    static Ball atan(Ball x) {
        if (x.size > 1 && x.sign() != Sign.UNDECIDED) {
            return pi(x).times(x.midpoint.signum() / 2.0)
                    .minus(atan(x.exactly(1).dividedBy(x)));
        }
        return isTiny(x) ? x.widened(3 * x.bound()) : wave(x, ApfloatMath::atan);
    }

    /**
     * exp(x²)·erfc x. Apfloat's erfc takes up to a second, so this sums the power series of erf or, far out, the
     * asymptotic series, whose error is below its first omitted term.
     */
    static Ball erfcx(Ball x) {
        if (x.sign() == Sign.NEGATIVE) {
            return exp(x.times(x)).times(2).minus(erfcx(x.negate()));
        }
        double square = Math.exp(2 * x.size);
        if (square > 10 - x.epsilon() && x.sign() == Sign.POSITIVE) {
            return asymptoticErfcx(x);
        }
        if (x.isZero() || !(x.radius < -4)) {
            return x.isZero() ? x.exactly(1) : x.unknown();
        }
        MathContext more = new MathContext(x.digits.getPrecision() + (int) (square / Ball.LN_10) + 5);
        Ball center = Ball.exact(x.midpoint, more);
        Ball twiceSquare = center.times(center).times(2);
        Ball sum = center.exactly(0);
        Ball term = center;
        // From n = 2x² on, each term is below half the last, so all the rest is below twice the next.
        for (int n = 1; n < 2 * square + 2 || term.bound() > x.epsilon(); n++) {
            sum = sum.plus(term);
            term = term.times(twiceSquare).dividedBy(2 * n + 1);
        }
        Ball erf = sum.widened(term.bound() + Ball.LN_2)
                .times(2)
                .dividedBy(pi(center).sqrt());
        return exp(center.times(center)).minus(erf).in(x.digits).widened(x.radius + Ball.LN_2);
    }

    private static Ball asymptoticErfcx(Ball x) {
        Ball inverse = x.exactly(1).dividedBy(x);
        Ball ratio = inverse.times(inverse).times(-0.5);
        Ball sum = x.exactly(0);
        Ball term = x.exactly(1);
        for (int n = 1; term.size > x.epsilon(); n++) {
            sum = sum.plus(term);
            term = term.times(ratio).times(2 * n - 1);
        }
        return sum.widened(term.bound()).times(inverse).dividedBy(pi(x).sqrt());
    }

    /** Its square is below the precision or the radius, so the first term of a series is as good as any value. */
    private static boolean isTiny(Ball x) {
        return x.bound() < -1 && 2 * x.size <= Math.max(x.epsilon(), x.radius);
    }

    /** The radius, and one unit of the precision on a scale of the number or of 1. */
    private static double absoluteError(Ball x) {
        return Ball.sum(x.radius, x.epsilon() + Ball.sum(0, x.size));
    }

    private static Ball at(Ball x, UnaryOperator<Apfloat> function) {
        int digits = x.digits.getPrecision() + GUARD_DIGITS;
        return from(function.apply(new Apfloat(x.midpoint.round(new MathContext(digits)), digits)), x);
    }

    private static Ball from(Apfloat value, Ball like) {
        return Ball.exact(new BigDecimal(value.toString()), like.digits);
    }
}
