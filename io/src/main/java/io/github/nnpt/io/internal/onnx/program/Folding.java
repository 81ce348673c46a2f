package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.io.internal.onnx.program.Expr.Constant;

/**
 * How a constant came from others, as √(variance + ε) does in a batch normalisation, so that the precise mode can
 * compute it again without the rounding. A function of one operand has it twice.
 *
 * @param depth the longest chain of foldings that ends here
 */
public record Folding(Op op, Constant a, Constant b, int depth) {
    /** It bounds the memory that a constant holds on to, and the time to compute it again. */
    private static final int MAX_DEPTH = 6;

    /** A whole number keeps no origin: shapes, indices and truth values are most of what is folded. */
    static Constant of(Op op, Constant a, Constant b) {
        if (op == Op.FREEZE) {
            return a;
        }
        double value = op.apply(a.value(), b.value());
        int depth = 1 + Math.max(depth(a), depth(b));
        boolean kept = value != Math.rint(value) && Double.isFinite(value) && depth <= MAX_DEPTH;
        return new Constant(value, kept ? new Folding(op, a, b, depth) : null);
    }

    private static int depth(Constant constant) {
        Folding origin = constant.origin();
        return origin == null ? 0 : origin.depth;
    }
}
