package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.io.internal.onnx.program.Expr.Constant;
import java.util.List;

/**
 * How a constant came from others, as √(variance + ε) does in a batch normalisation, so that the precise mode can
 * compute it again without the rounding. Every finite constant that may have been rounded has one.
 */
public sealed interface Folding {
    /** A function of one operand has it twice. */
    record Primitive(Op op, Constant a, Constant b) implements Folding {}

    /** One row of a matrix times a vector. */
    record MatrixRow(ConstantMatrix matrix, int row, List<Expr> vector) implements Folding {}

    /** It stands in a tensor that was too large to keep the history of each number. */
    record Forgotten() implements Folding {
        /** The most numbers in a tensor that keeps it: a matrix of 256 × 256. */
        public static final int ABOVE = 1 << 16;
    }

    /** Comparisons and whole parts are decided in doubles, since they fix shapes, indices and branches. */
    static Constant of(Op op, Constant a, Constant b) {
        if (op == Op.FREEZE) {
            return a;
        }
        double value = op.apply(a.value(), b.value());
        boolean finite = Double.isFinite(value) && Double.isFinite(a.value()) && Double.isFinite(b.value());
        boolean exact = a.isExact() && b.isExact() && Exactness.holds(op, a.value(), b.value(), value);
        return new Constant(value, exact || !finite || op.jumps() ? null : new Primitive(op, a, b));
    }

    static Constant of(ConstantMatrix matrix, int row, List<Expr> vector) {
        double[] weights = matrix.numbers[row];
        double sum = 0;
        boolean exact = matrix.isExact();
        for (int m = 0; m < weights.length; m++) {
            Constant x = (Constant) vector.get(m);
            double term = weights[m] * x.value();
            exact = exact
                    && x.isExact()
                    && Exactness.holds(Op.MULTIPLY, weights[m], x.value(), term)
                    && Exactness.holds(Op.ADD, sum, term, sum + term);
            sum += term;
        }
        return new Constant(sum, exact || !Double.isFinite(sum) ? null : new MatrixRow(matrix, row, vector));
    }
}
