package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.Budget;
import io.github.nnpt.io.internal.onnx.program.Expr;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An immutable tensor. One that does not depend on the inputs is a plain array of doubles, whatever its type. */
final class Tensor {
    /** The types that behave differently. Every float type is computed in double. */
    enum Kind {
        REAL,
        INTEGER,
        BOOLEAN
    }

    private final Kind kind;
    private final Shape shape;
    private final double[] numbers;
    private final Expr @Nullable [] cells;

    private Tensor(Kind kind, Shape shape, double[] numbers, Expr @Nullable [] cells) {
        this.kind = kind;
        this.shape = shape;
        this.numbers = numbers;
        this.cells = cells;
    }

    /** Keeps the array, which has the size of the shape. */
    static Tensor constant(Kind kind, Shape shape, double... numbers) {
        return new Tensor(kind, shape, numbers, null);
    }

    static Tensor scalar(double value) {
        return constant(Kind.REAL, Shape.SCALAR, value);
    }

    static Tensor reals(double... values) {
        return constant(Kind.REAL, Shape.of(values.length), values);
    }

    static Tensor integers(long... values) {
        return constant(
                Kind.INTEGER,
                Shape.of(values.length),
                Arrays.stream(values).asDoubleStream().toArray());
    }

    /** Asks for each element once, by its position, in order. */
    static Tensor tabulate(Budget budget, Kind kind, Shape shape, IntFunction<Expr> element) {
        budget.spendDoubles(shape.size());
        double[] numbers = new double[shape.size()];
        for (int k = 0; k < numbers.length; k++) {
            Expr next = element.apply(k);
            if (!(next instanceof Expr.Constant constant)) {
                budget.spendDoubles(3.0 * numbers.length);
                int first = k;
                Expr[] cells = new Expr[numbers.length];
                Arrays.setAll(cells, j -> j < first ? Expr.of(numbers[j]) : j == first ? next : element.apply(j));
                return new Tensor(kind, shape, new double[0], cells);
            }
            numbers[k] = constant.value();
        }
        return constant(kind, shape, numbers);
    }

    Kind kind() {
        return kind;
    }

    Shape shape() {
        return shape;
    }

    int rank() {
        return shape.rank();
    }

    int size() {
        return shape.size();
    }

    boolean isConstant() {
        return cells == null;
    }

    Expr get(int offset) {
        return cells == null ? Expr.of(numbers[offset]) : cells[offset];
    }

    /** The element at these coordinates, with broadcasting. */
    Expr at(int... coordinates) {
        return get(shape.offset(coordinates));
    }

    /** The array of a constant tensor itself, which must not be changed. */
    double[] numbers(String role) {
        Require.that(isConstant(), "its %s must be constant, and not depend on the inputs", role);
        return numbers;
    }

    /** Integers are exact up to 2⁵³. Larger ones occur only as "to the end", and stay that. */
    long[] longs(String role) {
        return Arrays.stream(numbers(role)).mapToLong(number -> (long) number).toArray();
    }

    Tensor reshape(Shape other) {
        Require.that(other.size() == size(), "the shape %s cannot become %s", shape, other);
        return new Tensor(kind, other, numbers, cells);
    }

    Tensor as(Kind other) {
        return new Tensor(other, shape, numbers, cells);
    }
}
