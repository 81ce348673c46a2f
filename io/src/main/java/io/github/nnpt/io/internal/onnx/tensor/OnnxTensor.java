package io.github.nnpt.io.internal.onnx.tensor;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.array.NumberType;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Folding;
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

    /** The cells of a tensor of rounded constants that is too large to keep their origins. */
    private static final Expr[] NO_ORIGINS = {};

    private static final Folding FORGOTTEN = new Folding.Forgotten();

    private static final int BYTES_PER_FOLDING = 128;

    private final Kind kind;
    private final Dims shape;
    private final double[] numbers;

    /** Every element of a tensor that depends on the inputs; of a constant one, those that have an origin. */
    private final Expr @Nullable [] cells;

    private final @Nullable NumberType type;

    /** The numbers as arithmetic in the stored type would give them, where they differ. */
    private final double @Nullable [] twin;

    private OnnxTensor(
            Kind kind,
            Dims shape,
            double[] numbers,
            Expr @Nullable [] cells,
            @Nullable NumberType type,
            double @Nullable [] twin) {
        this.kind = kind;
        this.shape = shape;
        this.numbers = numbers;
        this.cells = cells;
        this.type = type;
        this.twin = twin;
    }

    /** Keeps the array, which has the size of the shape. */
    public static OnnxTensor constant(Kind kind, Dims shape, double... numbers) {
        return new OnnxTensor(kind, shape, numbers, null, null, null);
    }

    public static OnnxTensor scalar(double value) {
        return constant(Kind.REAL, Dims.SCALAR, value);
    }

    static OnnxTensor floats(double... values) {
        return constant(Kind.REAL, Dims.of(values.length), values).typed(NumberType.FLOAT32);
    }

    public static OnnxTensor integers(long... values) {
        return constant(
                        Kind.INTEGER,
                        Dims.of(values.length),
                        Arrays.stream(values).asDoubleStream().toArray())
                .typed(NumberType.INT64);
    }

    /** Asks for each element once, by its position, in order. */
    public static OnnxTensor tabulate(Cost.Meter budget, Kind kind, Dims shape, IntFunction<Expr> element) {
        budget.spendDoubles(shape.size());
        double[] numbers = new double[shape.size()];
        Expr[] folded = null;
        for (int k = 0; k < numbers.length; k++) {
            Expr next = element.apply(k);
            if (!(next instanceof Expr.Constant constant)) {
                budget.spendDoubles(3.0 * numbers.length);
                int first = k;
                OnnxTensor before = new OnnxTensor(kind, shape, numbers, folded, null, null);
                Expr[] cells = new Expr[numbers.length];
                Arrays.setAll(cells, j -> j < first ? before.get(j) : j == first ? next : element.apply(j));
                return new OnnxTensor(kind, shape, new double[0], cells, null, null);
            }
            numbers[k] = constant.value();
            if (!constant.isExact() && numbers.length > Folding.Forgotten.ABOVE) {
                folded = NO_ORIGINS;
            } else if (!constant.isExact()) {
                budget.spend(BYTES_PER_FOLDING);
                folded = folded == null ? new Expr[numbers.length] : folded;
                folded[k] = constant;
            }
        }
        return new OnnxTensor(kind, shape, numbers, folded, null, null);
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
        return numbers.length == size();
    }

    /** Whether it is a constant of which no number may have been rounded. */
    public boolean isExact() {
        return cells == null;
    }

    public Expr get(int offset) {
        if (cells != null && cells.length == 0) {
            return new Expr.Constant(numbers[offset], FORGOTTEN);
        }
        return cells == null || cells[offset] == null ? Expr.of(numbers[offset]) : cells[offset];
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
        return new OnnxTensor(kind, other, numbers, cells, type, twin);
    }

    public OnnxTensor as(Kind other) {
        return other == kind ? this : new OnnxTensor(other, shape, numbers, cells, null, null);
    }

    public boolean hasType() {
        return type != null;
    }

    /** How the file would store it; without a type, in the widest of its kind. */
    public NumberType type() {
        return type != null ? type : kind == Kind.REAL ? NumberType.FLOAT64 : NumberType.INT64;
    }

    public OnnxTensor typed(NumberType other) {
        return new OnnxTensor(kind, shape, numbers, cells, other, twin);
    }

    public boolean hasTwin() {
        return twin != null;
    }

    /** This constant, with another that is the same but for rounding. */
    public OnnxTensor withTwin(OnnxTensor other) {
        return new OnnxTensor(
                kind, shape, numbers, cells, type, Arrays.equals(numbers, other.numbers) ? null : other.numbers);
    }

    /** The twin, or this if there is none. */
    public OnnxTensor rounded() {
        return twin == null ? this : new OnnxTensor(kind, shape, twin, null, type, null);
    }
}
