package io.github.nnpt.ad.internal.precise;

import io.github.nnpt.ad.internal.precise.Ball.Sign;
import java.util.function.BiFunction;

/** The comparisons and choices of a graph. A tie harms only the derivatives in which its two sides differ. */
public final class Ties {
    /** Where a comparison is made: around the point or, for a series in one variable, just beside it. */
    public enum Side {
        AROUND,
        LEFT,
        RIGHT
    }

    private Ties() {}

    /** 1 where x is positive, and otherwise 0. */
    public static BallSeries isPositive(BallSeries x, Side side) {
        Sign sign = sign(x, side);
        return Branches.step(x, sign, x.value().exactly(sign == Sign.POSITIVE ? 1 : 0));
    }

    /** 1 where x is 0, and otherwise 0. */
    public static BallSeries isZero(BallSeries x, Side side) {
        Sign sign = sign(x, side);
        return Branches.step(x, sign, x.value().exactly(sign == Sign.ZERO ? 1 : 0));
    }

    public static BallSeries floor(BallSeries x, Side side) {
        BallSeries whole = Branches.floor(x);
        if (side == Side.AROUND || whole.isConstant()) {
            return whole;
        }
        BallSeries at = x.constant(whole.value());
        return at.minus(isPositive(at.minus(x), side));
    }

    /** Beside a zero, the first derivative that does not vanish decides. */
    private static Sign sign(BallSeries x, Side side) {
        int degree = side == Side.AROUND ? 0 : x.leadingDegree(0);
        if (degree > x.soundOrder()) {
            return Sign.ZERO;
        }
        Ball leading = x.term(degree);
        return (side == Side.LEFT && degree % 2 == 1 ? leading.negate() : leading).sign();
    }

    /** The first branch unless the condition is 0. The other has no effect, even where it is undefined. */
    public static BallSeries select(BallSeries condition, BallSeries ifTrue, BallSeries ifFalse) {
        Sign sign = condition.value().sign();
        if (sign == Sign.UNDECIDED) {
            return condition.isUndefined() ? condition : covering(ifTrue, ifFalse);
        }
        BallSeries chosen = sign == Sign.ZERO ? ifFalse : ifTrue;
        return condition.isConstant() ? chosen : joined(chosen, sign == Sign.ZERO ? ifTrue : ifFalse);
    }

    /**
     * A function of x whose formula compares. Where it is tied, the series from the left and from the right tell a kink
     * from a seam, such as the one at 0 in max(x, 0) + log(1 + exp(−|x|)).
     */
    public static BallSeries across(BallSeries x, BiFunction<BallSeries, Side, BallSeries> formula) {
        BallSeries plain = x.through(line -> formula.apply(line, Side.AROUND));
        if (plain.isSound() || plain.isUndefined()) {
            return plain;
        }
        BallSeries line = x.line(x.order());
        BallSeries left = formula.apply(line, Side.LEFT);
        BallSeries right = formula.apply(line, Side.RIGHT);
        BallSeries both = joined(right, left);
        Sign jump = right.value().minus(plain.value()).sign();
        if (!left.isSound() || !right.isSound() || jump == Sign.POSITIVE || jump == Sign.NEGATIVE) {
            return plain;
        }
        // A kink in degree d first shows in the lowest degree of (x − its value)ᵈ.
        int known = Math.min(both.known(), x.order());
        return x.compose(both.terms()).knownThrough((known + 1) * x.leadingDegree(1) - 1);
    }

    /** A function that is the one series here and the other there. It has no derivative in which they differ. */
    private static BallSeries joined(BallSeries here, BallSeries there) {
        BallSeries gap = there.minus(here);
        if (gap.isUndefined()) {
            return new BallSeries(here.bench, here.terms(), BallSeries.JUMP);
        }
        Ball[] gaps = gap.terms();
        for (int rank = 0; rank < gaps.length; rank++) {
            if (gaps[rank].sign() == Sign.POSITIVE || gaps[rank].sign() == Sign.NEGATIVE) {
                int shared = Math.min(gap.known(), here.bench.monomials.indices(rank).length - 1);
                return new BallSeries(here.bench, (rank == 0 ? here : covering(here, there)).terms(), shared);
            }
        }
        return covering(here, there);
    }

    /** Either series lies within the errors of this one. */
    private static BallSeries covering(BallSeries a, BallSeries b) {
        BallSeries gap = b.minus(a);
        return gap.isUndefined() ? a.constant(a.bench.zero.unknown()) : a.plus(gap.asError());
    }
}
