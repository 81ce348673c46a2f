package io.github.nnpt.io.internal.onnx.rules;

import static io.github.nnpt.io.internal.onnx.rules.ReductionRules.dividedBy;
import static io.github.nnpt.io.internal.onnx.rules.ReductionRules.each;

import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Softmax and norms, spelled so that the small elements of a lane count beside a far larger one. Each is written
 * relative to the largest element, whose own part is then a constant, and never a difference of large derivatives.
 */
final class Tails {
    /** An element dominates a norm if all others together add less than this to it. */
    private static final double DOMINANCE = 1.0 / 16;

    private Tails() {}

    /** The largest element. Every choice gives the same function, so it is made on frozen values, and a tie is no kink. */
    private record Leader(Expr value, Expr size, Expr position) {
        static Leader of(Expr[] lane, UnaryOperator<Expr> measure) {
            Leader leader = new Leader(lane[0], measure.apply(frozen(lane[0])), Expr.ZERO);
            for (int k = 1; k < lane.length; k++) {
                Expr size = measure.apply(frozen(lane[k]));
                Expr wins = size.greaterThan(leader.size);
                leader = new Leader(
                        wins.select(lane[k], leader.value),
                        wins.select(size, leader.size),
                        wins.select(Expr.of(k), leader.position));
            }
            return leader;
        }

        /** A lane with 0 in the leader's place. */
        Expr[] others(Expr[] lane) {
            Expr[] others = new Expr[lane.length];
            Arrays.setAll(others, k -> position.equalTo(Expr.of(k)).select(Expr.ZERO, lane[k]));
            return others;
        }
    }

    private static Expr frozen(Expr x) {
        return x.apply(Op.FREEZE);
    }

    private static Expr[] exponentials(Expr[] lane, Leader leader) {
        return each(lane, x -> x.minus(leader.value).apply(Op.EXP));
    }

    /** log Σ eˣ less the leader. */
    private static Expr excess(Expr[] lane, Leader leader) {
        return Expr.sum(leader.others(exponentials(lane, leader))).apply(Op.LOG1P);
    }

    static Expr[] softmax(Expr[] lane) {
        if (lane.length == 0) {
            return lane;
        }
        Expr[] exponentials = exponentials(lane, Leader.of(lane, x -> x));
        return dividedBy(exponentials, Expr.sum(exponentials));
    }

    static Expr[] logSoftmax(Expr[] lane) {
        if (lane.length == 0) {
            return lane;
        }
        Leader leader = Leader.of(lane, x -> x);
        Expr excess = excess(lane, leader);
        return each(lane, x -> x.minus(leader.value).minus(excess));
    }

    static Expr logSumExp(Expr[] lane) {
        if (lane.length == 0) {
            return Expr.of(Double.NEGATIVE_INFINITY);
        }
        Leader leader = Leader.of(lane, x -> x);
        return leader.value.plus(excess(lane, leader));
    }

    /** The Euclidean length. It starts from the leader, so no partial length is 0 unless the whole is. */
    static Expr length(Expr[] lane) {
        if (lane.length == 0) {
            return Expr.ZERO;
        }
        Leader leader = Leader.of(lane, Expr::abs);
        return Arrays.stream(leader.others(lane)).reduce(leader.value, Expr::hypot);
    }

    /** The lane over its norm. */
    static Expr[] normalized(Expr[] lane, Function<Expr[], Expr> norm) {
        Expr[] scaled = lane.length == 0 ? lane : dividedBy(lane, scale(lane, Expr.ZERO));
        return dividedBy(scaled, norm.apply(scaled));
    }

    /** The lane over √(its mean square + ε). */
    static Expr[] rootMeanSquareNormalized(Expr[] lane, double epsilon) {
        if (lane.length == 0) {
            return lane;
        }
        Expr scale = scale(lane, Expr.of(Math.sqrt(Math.abs(epsilon) * lane.length)));
        Expr[] scaled = dividedBy(lane, scale);
        Expr guard = Expr.of(epsilon).dividedBy(scale).dividedBy(scale);
        Expr meanSquare = Expr.sum(each(scaled, x -> x.times(x))).dividedBy(Expr.of(lane.length));
        return dividedBy(scaled, meanSquare.plus(guard).apply(Op.SQRT));
    }

    /**
     * A positive number of the size of the lane, or of the floor. It moves with the leader only if that dominates:
     * otherwise its zero would lie nearer than those of the norm, and cost digits at high orders.
     */
    private static Expr scale(Expr[] lane, Expr floor) {
        Leader leader = Leader.of(lane, Expr::abs);
        Expr all = Expr.sum(each(lane, x -> frozen(x).abs())).plus(floor);
        Expr moving = frozen(leader.value).greaterThan(Expr.ZERO).select(leader.value, leader.value.negate());
        return leader.size.times(1 + DOMINANCE).greaterThan(all).select(moving, leader.size.max(floor));
    }
}
