package io.github.nnpt.io.internal.onnx.tensor;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An immutable tensor. One that does not depend on the inputs is a plain array of doubles, whatever its type. */
public final class OnnxTensor {
    /** The types that behave differently. Every float type is computed in double. */
    public enum Kind {
        REAL,
        INTEGER,
        BOOLEAN
    }

    private final Kind kind;
    private final Dims shape;
    private final double[] numbers;
    private final Expr @Nullable [] cells;

    private OnnxTensor(Kind kind, Dims shape, double[] numbers, Expr @Nullable [] cells) {
        this.kind = kind;
        this.shape = shape;
        this.numbers = numbers;
        this.cells = cells;
    }

    /** Keeps the array, which has the size of the shape. */
    static OnnxTensor constant(Kind kind, Dims shape, double... numbers) {
        return new OnnxTensor(kind, shape, numbers, null);
    }

    public static OnnxTensor scalar(double value) {
        return constant(Kind.REAL, Dims.SCALAR, value);
    }

    static OnnxTensor reals(double... values) {
        return constant(Kind.REAL, Dims.of(values.length), values);
    }

    public static OnnxTensor integers(long... values) {
        return constant(
                Kind.INTEGER,
                Dims.of(values.length),
                Arrays.stream(values).asDoubleStream().toArray());
    }

    /** Asks for each element once, by its position, in order. */
    public static OnnxTensor tabulate(Cost.Meter budget, Kind kind, Dims shape, IntFunction<Expr> element) {
        budget.spendDoubles(shape.size());
        double[] numbers = new double[shape.size()];
        for (int k = 0; k < numbers.length; k++) {
            Expr next = element.apply(k);
            if (!(next instanceof Expr.Constant constant)) {
                budget.spendDoubles(3.0 * numbers.length);
                int first = k;
                Expr[] cells = new Expr[numbers.length];
                Arrays.setAll(cells, j -> j < first ? Expr.of(numbers[j]) : j == first ? next : element.apply(j));
                return new OnnxTensor(kind, shape, new double[0], cells);
            }
            numbers[k] = constant.value();
        }
        return constant(kind, shape, numbers);
    }

    public Kind kind() {
        return kind;
    }

    public Dims shape() {
        return shape;
    }

    public int rank() {
        return shape.rank();
    }

    public int size() {
        return shape.size();
    }

    public boolean isConstant() {
        return cells == null;
    }

    public Expr get(int offset) {
        return cells == null ? Expr.of(numbers[offset]) : cells[offset];
    }

    /** The element at these coordinates, with broadcasting. */
    public Expr at(int... coordinates) {
        return get(shape.offset(coordinates));
    }

    /** The array of a constant tensor itself, which must not be changed. */
    public double[] numbers(String role) {
        Require.that(isConstant(), "its %s must be constant, and not depend on the inputs", role);
        return numbers;
    }

    /** Integers are exact up to 2⁵³. Larger ones occur only as "to the end", and stay that. */
    public long[] longs(String role) {
        return Arrays.stream(numbers(role)).mapToLong(number -> (long) number).toArray();
    }

    public OnnxTensor reshape(Dims other) {
        Require.that(other.size() == size(), "the shape %s cannot become %s", shape, other);
        return new OnnxTensor(kind, other, numbers, cells);
    }

    public OnnxTensor as(Kind other) {
        return new OnnxTensor(other, shape, numbers, cells);
    }
}
