package io.github.nnpt.io.internal.onnx.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One primitive applied to earlier steps and constants.
 *
 * <p>A step that is a function of one earlier step alone has the nearest such step, its immediate dominator, as its
 * source. That finds every activation that an exporter has spelled out, whatever the spelling: see {@link Curve}.
 */
final class Step implements Expr {
    /** The most primitives in a curve, written out as a tree. It bounds the depth and the time of a replay. */
    private static final int LONGEST_CURVE = 400;

    private static final int CURVED = 2;

    private final Tape tape;

    /** The position on the tape. */
    final int id;

    /** The node that this step belongs to, as messages name it. */
    final String place;

    final Op op;
    final Expr[] operands;

    /** The matrix of a {@link Op#DENSE} step. */
    final ConstantMatrix matrix;

    /** Its numbers. */
    final double[][] weights;

    /** Which input, or which row. */
    final int index;

    /** The size of the tree of primitives between this step and the first of its sources. */
    final int treeSize;

    private final @Nullable Step source;
    private final boolean affineInSources;

    /** Between kinks the step is constant (0), linear (1) or neither. */
    private final int degree;

    Step(Tape tape, int id, String place, Op op, Expr[] operands, ConstantMatrix matrix, int index) {
        this.tape = tape;
        this.id = id;
        this.place = place;
        this.op = op;
        this.operands = operands;
        this.matrix = matrix;
        this.weights = matrix.numbers;
        this.index = index;
        this.degree = degree(op, operands);
        List<Step> variables = op == Op.DENSE || op == Op.ROW || op == Op.FREEZE ? List.of() : variables();
        int size = 1;
        boolean affine = isAffine();
        Step common = variables.isEmpty() ? null : variables.get(0);
        for (Step variable : variables) {
            size += variable.treeSize;
            affine &= variable.affineInSources;
            common = commonSource(common, variable);
        }
        this.source = size <= LONGEST_CURVE ? common : null;
        this.treeSize = source == null ? 1 : size;
        this.affineInSources = source == null || affine;
    }

    private static @Nullable Step commonSource(@Nullable Step a, @Nullable Step b) {
        while (a != null && b != null && a.id != b.id) {
            if (a.id > b.id) {
                a = a.source;
            } else {
                b = b.source;
            }
        }
        return b == null ? null : a;
    }

    private static int degree(Op op, Expr[] operands) {
        int highest = 0;
        for (Expr operand : operands) {
            highest = Math.max(highest, degree(operand));
        }
        return switch (op) {
            case INPUT -> 1;
            case GREATER, EQUAL, FLOOR, FREEZE -> 0;
            case DENSE, ROW, ADD, SUBTRACT -> highest;
            case WHERE -> Math.max(degree(operands[1]), degree(operands[2]));
            case MULTIPLY -> Math.min(CURVED, degree(operands[0]) + degree(operands[1]));
            case DIVIDE -> degree(operands[1]) == 0 ? highest : CURVED;
            default -> highest == 0 ? 0 : CURVED;
        };
    }

    private static int degree(Expr expr) {
        return expr instanceof Step step ? step.degree : 0;
    }

    Tape tape() {
        return tape;
    }

    boolean isFlat() {
        return degree == 0;
    }

    boolean isPiecewiseLinear() {
        return degree < CURVED;
    }

    /** Whether an operand changes between kinks. If none does, a tie among them is no kink. */
    boolean hasMovingOperand() {
        return Arrays.stream(operands).anyMatch(operand -> degree(operand) > 0);
    }

    /** Whether this is a sum, a difference or a constant multiple of its operands. */
    boolean isAffine() {
        return switch (op) {
            case ADD, SUBTRACT -> true;
            case MULTIPLY -> operands[0] instanceof Constant || operands[1] instanceof Constant;
            case DIVIDE -> operands[1] instanceof Constant;
            default -> false;
        };
    }

    /** Whether a curve ends here. A scale or shift after it is no part of it, since that folds into weights. */
    boolean endsCurve() {
        return !affineInSources && !(isAffine() && variables().size() == 1);
    }

    /** Where the curve that ends here starts: after the last scale or shift that all of it shares. */
    Step curveStart() {
        Step start = this;
        while (!start.affineInSources && start.source != null) {
            start = start.source;
        }
        return start;
    }

    /** The steps that have to be known before this one. */
    List<Step> needs() {
        return endsCurve() ? List.of(curveStart()) : variables();
    }

    private List<Step> variables() {
        List<Step> variables = new ArrayList<>(operands.length);
        for (Expr operand : operands) {
            if (operand instanceof Step step) {
                variables.add(step);
            }
        }
        return variables;
    }

    /** Whether this does the same as a step on another tape. */
    boolean matches(Step other) {
        return op == other.op
                && index == other.index
                && Arrays.deepEquals(weights, other.weights)
                && sameReferences(Arrays.asList(operands), Arrays.asList(other.operands));
    }

    static boolean sameReferences(List<Expr> some, List<Expr> others) {
        return references(some).equals(references(others));
    }

    private static List<Object> references(List<Expr> exprs) {
        return exprs.stream()
                .<Object>map(expr -> expr instanceof Step step ? step.id : expr)
                .toList();
    }
}
