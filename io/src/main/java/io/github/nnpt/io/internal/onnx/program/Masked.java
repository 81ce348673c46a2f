package io.github.nnpt.io.internal.onnx.program;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * A score that a mask may set to −∞, taken apart so that no step has to compute with an infinity.
 *
 * @param hidden 1 where the score is −∞, and otherwise 0
 * @param score its value where it is not
 */
public record Masked(Expr hidden, Expr score) {
    public static final Expr HIDDEN = Expr.of(Double.NEGATIVE_INFINITY);

    /** How many steps a mask may lie before its use: a few masks, added and scaled. */
    private static final int DEPTH = 6;

    /**
     * A function such as softmax, in which a score of −∞ has no part. Where the mask comes from the inputs, the function
     * sees a score so low that its exponential is 0.
     */
    public static Expr[] over(Expr[] scores, UnaryOperator<Expr[]> function, Expr ifHidden, Expr ifAllHidden) {
        Masked[] parts = Arrays.stream(scores).map(score -> of(score, DEPTH)).toArray(Masked[]::new);
        Expr[] visible = Arrays.stream(parts)
                .filter(part -> !part.hidden.equals(Expr.ONE))
                .map(part -> part.hidden.select(Expr.of(-Float.MAX_VALUE), part.score))
                .toArray(Expr[]::new);
        Expr allHidden = Arrays.stream(parts).anyMatch(Masked::isNeverHidden)
                ? Expr.ZERO
                : Arrays.stream(parts).map(Masked::hidden).reduce(Expr.ONE, Expr::times);
        Expr fill = allHidden.select(ifAllHidden, ifHidden);
        Expr[] results = visible.length == 0 ? visible : function.apply(visible);
        Expr[] all = new Expr[parts.length];
        for (int k = 0, next = 0; k < all.length; k++) {
            all[k] = parts[k].hidden.equals(Expr.ONE) ? fill : parts[k].hidden.select(fill, results[next++]);
        }
        return all;
    }

    private boolean isNeverHidden() {
        return hidden.equals(Expr.ZERO);
    }

    private static Masked of(Expr score, int depth) {
        Masked plain = new Masked(Expr.ZERO, score);
        if (!(score instanceof Step step) || depth == 0) {
            return score.equals(HIDDEN) ? new Masked(Expr.ONE, Expr.ZERO) : plain;
        }
        Expr[] operands = step.operands;
        boolean scales = (step.op == Op.MULTIPLY || step.op == Op.DIVIDE)
                && operands[1] instanceof Expr.Constant factor
                && factor.value() > 0;
        if (!scales && step.op != Op.ADD && step.op != Op.WHERE) {
            return plain;
        }
        Masked a = of(operands[operands.length - 2], depth - 1);
        Masked b = of(operands[operands.length - 1], depth - 1);
        if (a.isNeverHidden() && b.isNeverHidden()) {
            return plain;
        }
        return switch (step.op) {
            case WHERE -> new Masked(operands[0].select(a.hidden, b.hidden), operands[0].select(a.score, b.score));
            case ADD -> new Masked(a.hidden.select(Expr.ONE, b.hidden), a.score.plus(b.score));
            default ->
                new Masked(a.hidden, step.op == Op.MULTIPLY ? a.score.times(b.score) : a.score.dividedBy(b.score));
        };
    }
}
