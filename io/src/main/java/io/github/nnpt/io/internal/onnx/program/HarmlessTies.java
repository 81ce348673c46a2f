package io.github.nnpt.io.internal.onnx.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Removes ties between numbers that do not move: two ReLUs that are off under a max pooling, or a pruned neuron and 0.
 * They are no kinks, but flows see only the tie, and would leave nearly every point to the slow expansion.
 */
final class HarmlessTies {
    /** A number further than this from its last comparison counts as moving, which costs only time. */
    private static final int DEPTH = 8;

    private final Map<Step, Expr> stillness = new HashMap<>();

    private HarmlessTies() {}

    /** The same function, with the same kinks. */
    static Program removedFrom(Program program) {
        boolean any = program.schedule.stream().anyMatch(step -> isPruned(step) || comparesSteps(step));
        return any ? program.revised(new HarmlessTies()::revise) : program;
    }

    private static boolean isPruned(Step step) {
        return step.op == Op.ROW
                && Arrays.stream(((Step) step.operands[0]).weights[step.index]).allMatch(weight -> weight == 0);
    }

    private static boolean comparesSteps(Step step) {
        return step.op == Op.GREATER && Arrays.stream(step.operands).allMatch(Step.class::isInstance);
    }

    private Expr revise(Expr number) {
        if (!(number instanceof Step step)) {
            return number;
        }
        if (isPruned(step)) {
            return Expr.ZERO;
        }
        Expr still = comparesSteps(step) && step.hasMovingOperand() ? allStill(step.operands, DEPTH) : Expr.ZERO;
        if (Expr.ZERO.equals(still)) {
            return step;
        }
        // Where neither moves, the gap is pushed away from 0, to the side that the comparison takes.
        Expr gap = step.operands[0].minus(step.operands[1]);
        Expr side = gap.held().greaterThan(Expr.ZERO).plus(-0.5);
        return gap.plus(still.times(side)).greaterThan(Expr.ZERO);
    }

    /** 1 where all the numbers are known to be constant around the point, and otherwise 0. */
    private Expr allStill(Expr[] numbers, int depth) {
        Expr all = Expr.ONE;
        for (Expr number : numbers) {
            Expr one = still(number, depth);
            if (Expr.ZERO.equals(one)) {
                return one;
            }
            all = all.times(one);
        }
        return all;
    }

    private Expr still(Expr number, int depth) {
        if (!(number instanceof Step step) || step.isFlat()) {
            return Expr.ONE;
        }
        if (step.op == Op.INPUT || step.op == Op.ROW || depth == 0) {
            return Expr.ZERO;
        }
        Expr known = stillness.get(step);
        if (known == null) {
            known = step.op == Op.WHERE ? stillBranch(step, depth - 1) : allStill(step.operands, depth - 1);
            stillness.put(step, known);
        }
        return known;
    }

    private Expr stillBranch(Step where, int depth) {
        Expr ifTrue = still(where.operands[1], depth);
        Expr ifFalse = still(where.operands[2], depth);
        return ifTrue.equals(ifFalse) ? ifTrue : where.operands[0].select(ifTrue, ifFalse);
    }
}
