package io.github.nnpt.io.internal.onnx.program;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Weights. Those that a graph has computed, as in a weight normalisation, also know how. */
public final class ConstantMatrix {
    /** The constant at each place, with its origin. */
    @FunctionalInterface
    public interface Entries {
        Expr at(int row, int column);
    }

    final double[][] numbers;
    private final @Nullable Entries computed;

    /** Keeps the array, which must not change. Without entries, its numbers are exact. */
    public ConstantMatrix(double[][] numbers, @Nullable Entries computed) {
        this.numbers = numbers;
        this.computed = computed;
    }

    public static ConstantMatrix exact(double[]... numbers) {
        return new ConstantMatrix(numbers, null);
    }

    public int rows() {
        return numbers.length;
    }

    boolean isExact() {
        return computed == null;
    }

    Expr at(int row, int column) {
        return computed == null ? Expr.of(numbers[row][column]) : computed.at(row, column);
    }

    ConstantMatrix withRows(int[] rows) {
        double[][] kept = Arrays.stream(rows).mapToObj(row -> numbers[row]).toArray(double[][]::new);
        return new ConstantMatrix(kept, isExact() ? null : (row, column) -> at(rows[row], column));
    }

    /** Keeps the array, which must not change. */
    public Expr[] times(Expr[] vector) {
        for (Expr operand : vector) {
            if (operand instanceof Step step) {
                return step.tape().recordDense(this, vector);
            }
        }
        List<Expr> constants = Arrays.asList(vector);
        Expr[] rows = new Expr[rows()];
        Arrays.setAll(rows, row -> Folding.of(this, row, constants));
        return rows;
    }
}
