package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.precise.BallSeries;
import io.github.nnpt.io.internal.onnx.program.Expr.Constant;
import io.github.nnpt.io.internal.onnx.program.Folding.Forgotten;
import io.github.nnpt.io.internal.onnx.program.Folding.MatrixRow;
import io.github.nnpt.io.internal.onnx.program.Folding.Primitive;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The constants of a program in one precision, computed again from their {@link Folding}s. */
final class Refolding {
    @FunctionalInterface
    interface Primitives {
        BallSeries apply(Op op, BallSeries a, BallSeries b);
    }

    private final BallSeries like;
    private final Primitives primitives;
    private final IdentityHashMap<Folding, BallSeries> known = new IdentityHashMap<>();

    /** The results have the size and the precision of the series given. */
    Refolding(BallSeries like, Primitives primitives) {
        this.like = like;
        this.primitives = primitives;
    }

    BallSeries valueOf(Expr number) {
        Constant constant = (Constant) number;
        Folding origin = constant.origin();
        if (origin == null) {
            return like.constant(constant.value());
        }
        if (!known.containsKey(origin)) {
            refold(origin);
        }
        return Objects.requireNonNull(known.get(origin));
    }

    /** One row of a matrix times a vector. */
    BallSeries product(ConstantMatrix matrix, int row, List<BallSeries> vector) {
        if (matrix.isExact()) {
            return BallSeries.combination(matrix.numbers[row], vector);
        }
        BallSeries sum = like.constant(0);
        for (int m = 0; m < vector.size(); m++) {
            Expr weight = matrix.at(row, m);
            sum = Expr.ZERO.equals(weight) ? sum : sum.plus(vector.get(m).times(valueOf(weight)));
        }
        return sum;
    }

    /** Without recursion, since a loop in the graph can fold a chain of any length. */
    private void refold(Folding end) {
        Deque<Folding> pending = new ArrayDeque<>(List.of(end));
        while (!pending.isEmpty()) {
            Folding next = pending.element();
            int before = pending.size();
            for (Expr operand : operands(next)) {
                Folding origin = ((Constant) operand).origin();
                if (origin != null && !known.containsKey(origin)) {
                    pending.push(origin);
                }
            }
            if (pending.size() == before && !known.containsKey(pending.pop())) {
                known.put(next, compute(next));
            }
        }
    }

    private static List<Expr> operands(Folding folding) {
        if (folding instanceof MatrixRow sum) {
            Stream<Expr> weights = IntStream.range(0, sum.vector().size())
                    .mapToObj(m -> sum.matrix().at(sum.row(), m));
            return Stream.concat(weights, sum.vector().stream()).toList();
        }
        return folding instanceof Primitive step ? List.of(step.a(), step.b()) : List.of();
    }

    private BallSeries compute(Folding folding) {
        if (folding instanceof Primitive step) {
            return primitives.apply(step.op(), valueOf(step.a()), valueOf(step.b()));
        }
        if (folding instanceof MatrixRow sum) {
            return product(
                    sum.matrix(),
                    sum.row(),
                    sum.vector().stream().map(this::valueOf).toList());
        }
        throw Require.refusal(
                "the graph computes a tensor of more than %,d constants, which are kept only as rounded doubles;"
                        + " export it with its constants folded",
                Forgotten.ABOVE);
    }
}
