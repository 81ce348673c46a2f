package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.ConstantMatrix;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The position that an index picks. An index that comes from the inputs is held at its value, and picks each position
 * under a condition; out of range, all those conditions are undefined.
 */
final class Choice {
    private final Call call;
    private final int[] positions;
    private final Expr[] conditions;

    private Choice(Call call, int[] positions, Expr... conditions) {
        this.call = call;
        this.positions = positions;
        this.conditions = conditions;
    }

    static Choice fixed(Call call, int position) {
        return new Choice(call, new int[] {position}, Expr.ONE);
    }

    /** By an index from −size to size − 1. */
    static Choice of(Call call, Expr index, int size) {
        if (index instanceof Expr.Constant constant) {
            return fixed(call, Dims.wrap((long) constant.value(), size, "index"));
        }
        Require.that(size > 0, "it picks from an empty axis");
        call.spendMemory(16.0 * size);
        Expr held = index.held();
        Expr position = Expr.ZERO.greaterThan(held).select(held.plus(size), held);
        Expr[] hits = call.cells(size, k -> position.equalTo(Expr.of(k)));
        Expr valid = Expr.sum(hits);
        return new Choice(call, IntStream.range(0, size).toArray(), call.cells(size, k -> hits[k].dividedBy(valid)));
    }

    /** This and then a position on a further axis of that size, as one position in the order of rows. */
    Choice then(Choice next, int size) {
        int each = next.positions.length;
        Expr[] both = call.cells(positions.length * each, k -> conditions[k / each].times(next.conditions[k % each]));
        int[] joined = new int[both.length];
        Arrays.setAll(joined, k -> positions[k / each] * size + next.positions[k % each]);
        return new Choice(call, joined, both);
    }

    /** The chosen element. A row of a constant table, as in an embedding, is one product. */
    Expr read(IntFunction<Expr> element) {
        if (conditions[0] instanceof Expr.Constant) {
            return element.apply(positions[0]);
        }
        Expr[] elements = call.cells(positions.length, k -> element.apply(positions[k]));
        if (Arrays.stream(elements).allMatch(x -> x instanceof Expr.Constant c && Double.isFinite(c.value()))) {
            double[] row = Arrays.stream(elements)
                    .mapToDouble(x -> ((Expr.Constant) x).value())
                    .toArray();
            boolean exact = Arrays.stream(elements).allMatch(x -> ((Expr.Constant) x).isExact());
            ConstantMatrix table = new ConstantMatrix(new double[][] {row}, exact ? null : (n, m) -> elements[m]);
            return call.multiply(table, conditions)[0];
        }
        Expr chosen = Expr.of(Double.NaN);
        for (int k = 0; k < elements.length; k++) {
            chosen = conditions[k].select(elements[k], chosen);
        }
        return chosen;
    }

    /** Changes the cell of the chosen position. */
    void update(Expr[] cells, IntUnaryOperator cellOf, UnaryOperator<Expr> change) {
        call.spendElements(positions.length);
        for (int k = 0; k < positions.length; k++) {
            int cell = cellOf.applyAsInt(positions[k]);
            cells[cell] = conditions[k].select(change.apply(cells[cell]), cells[cell]);
        }
    }
}
