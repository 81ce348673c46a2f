package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.internal.precise.Ball.Sign;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The functions that choose between branches. A choice that these digits cannot make leaves its result unknown. */
public final class Branches {
    /** Beyond this size the whole part of a number is not worth writing out. */
    private static final double MAX_WHOLE = 1e4;

    private Branches() {}

    static BallSeries relu(BallSeries x) {
        return switch (x.value().sign()) {
            case POSITIVE -> x;
            case NEGATIVE -> x.leadingTo(x.constant(0));
            case ZERO -> x.knownThrough(0);
            case UNDECIDED ->
                x.withValue(x.bench.zero.widened(x.value().bound())).lostFrom(1);
        };
    }

    static BallSeries elu(BallSeries x) {
        return switch (x.value().sign()) {
            case POSITIVE -> x;
            case NEGATIVE -> ClosedForms.exp(x).plus(-1);
            case ZERO -> x.knownThrough(1);
            case UNDECIDED -> x.plus(x.times(x).asError()).lostFrom(2);
        };
    }

    static BallSeries abs(BallSeries x) {
        return relu(x).plus(relu(x.negate()));
    }

    static BallSeries signum(BallSeries x) {
        return step(x, x.value().sign(), x.value().exactly(x.value().midpoint.signum()));
    }

    static BallSeries floor(BallSeries x) {
        Ball value = x.value();
        if (value.size > MAX_WHOLE) {
            return x.constant(value.unknown());
        }
        BigDecimal below = value.size < -1
                ? BigDecimal.valueOf(value.midpoint.signum() < 0 ? -1 : 0)
                : value.midpoint.setScale(0, RoundingMode.FLOOR);
        Ball whole = Ball.exact(below, value.digits);
        boolean decided =
                Ball.exact(below.add(BigDecimal.ONE), value.digits).minus(value).sign() == Sign.POSITIVE;
        return step(x, decided ? value.minus(whole).sign() : Sign.UNDECIDED, whole);
    }

    /** A half goes to the even neighbour. */
    static BallSeries rint(BallSeries x) {
        BallSeries shifted = x.plus(0.5);
        BallSeries up = floor(shifted);
        boolean tie = shifted.value().minus(up.value()).isZero();
        return tie && up.value().midpoint.toBigInteger().testBit(0) ? up.plus(-1) : up;
    }

    /** A function with this value that is constant but for a jump, from where its argument stands to that. */
    static BallSeries step(BallSeries x, Sign side, Ball value) {
        return switch (side) {
            case POSITIVE, NEGATIVE -> x.leadingTo(x.constant(value));
            case ZERO -> x.compose(value).knownThrough(BallSeries.JUMP);
            case UNDECIDED -> x.constant(x.value().unknown());
        };
    }

    public static BallSeries max(BallSeries x, BallSeries y) {
        BallSeries lead = y.minus(x);
        return lead.value().sign() == Sign.POSITIVE ? lead.leadingTo(y) : x.plus(relu(lead));
    }

    public static BallSeries copySign(BallSeries magnitude, BallSeries sign) {
        Ball side = sign.value();
        return abs(magnitude).times(step(sign, side.sign(), side.exactly(side.midpoint.signum() < 0 ? -1 : 1)));
    }

    public static BallSeries remainder(BallSeries dividend, BallSeries divisor) {
        return dividend.minus(divisor.times(rint(ClosedForms.quotient(dividend, divisor))));
    }
}
