package io.github.nnpt.ad.internal.block;

import static io.github.nnpt.ad.internal.kernels.BlockKernels.POINTS;

import io.github.nnpt.ad.internal.kernels.Elementary;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A vector for each point of a block: either one constant vector, or rows that an instruction writes. In arithmetic a
 * plane of one row is repeated to any width. Planes are built on one thread, and are equal only to themselves.
 */
public final class Plane {
    public static final Plane ZERO = constant(0);
    public static final Plane ONE = constant(1);

    /** A row of ones in memory, which stands in for the missing factors of a product. */
    static final Plane UNIT_ROW = of(new Instruction(
            List.of(), 1, 0, (from, to) -> (kernels, memory) -> Arrays.fill(memory, to, to + POINTS, 1)));

    private static final int BYTES_OF_OBJECTS = 300;

    private final int width;
    private final double @Nullable [] constant;
    private final @Nullable Instruction source;
    private final int firstRow;
    private @Nullable Plane reciprocal;

    private Plane(int width, double @Nullable [] constant, @Nullable Instruction source, int firstRow) {
        this.width = width;
        this.constant = constant;
        this.source = source;
        this.firstRow = firstRow;
    }

    /** Takes over the array. Equal entries shrink to one row. */
    public static Plane constant(double... values) {
        boolean uniform = Arrays.stream(values).allMatch(value -> value == values[0]);
        return uniform ? new Plane(1, new double[] {values[0]}, null, 0) : new Plane(values.length, values, null, 0);
    }

    /** The rows that a {@link Machine} fills with the points. */
    public static Plane input(int width) {
        return of(new Instruction(List.of(), width, 0, (from, to) -> (kernels, memory) -> {}));
    }

    static Plane of(Instruction instruction) {
        return new Plane(instruction.rows, null, instruction, 0);
    }

    public int width() {
        return width;
    }

    public boolean isZero() {
        return constant != null && width == 1 && constant[0] == 0;
    }

    /** About the memory that describes this plane. */
    public double bytes() {
        return BYTES_OF_OBJECTS + 2.0 * Double.BYTES * (source == null ? width : source.tableSize);
    }

    public Plane times(double factor) {
        return times(factor, ONE);
    }

    public Plane times(double weight, Plane other) {
        return new Products().add(weight, this, other).sum();
    }

    /** Rounded as a division, so that it meets a threshold exactly where the plain quotient does. */
    public Plane dividedBy(Plane divisor) {
        int rows = Math.max(width, divisor.width);
        if (isConstant() && divisor.isConstant()) {
            double[] quotients = new double[rows];
            Arrays.setAll(quotients, row -> at(row) / divisor.at(row));
            return constant(quotients);
        }
        Plane a = inMemory(width);
        Plane b = divisor.inMemory(divisor.width);
        return of(new Instruction(List.of(a, b), rows, 0, (from, to) -> {
            int[] operands = {from[0], a.stride(), from[1], b.stride()};
            return (kernels, memory) -> kernels.divide(memory, operands, to, rows);
        }));
    }

    public Plane reciprocal() {
        if (isConstant()) {
            return ONE.dividedBy(this);
        }
        if (reciprocal == null) {
            reciprocal = ONE.dividedBy(this);
        }
        return reciprocal;
    }

    /** 1 above zero and 0 below. */
    public Plane step(double atZero) {
        return unary(1, (from, to) -> (kernels, memory) -> kernels.step(atZero, memory, from[0], to, width))[0];
    }

    /** The two results of the function. */
    public Plane[] apply(Elementary function) {
        return unary(2, (from, to) -> (kernels, memory) -> kernels.apply(function, memory, from[0], to, width));
    }

    /** The results of a function without a kernel, number by number. */
    public Plane[] map(int results, DoubleFunction<double[]> function) {
        int count = width * POINTS;
        return unary(results, (from, to) -> (kernels, memory) -> {
            for (int i = 0; i < count; i++) {
                double[] values = function.apply(memory[from[0] + i]);
                for (int k = 0; k < results; k++) {
                    memory[to + k * count + i] = values[k];
                }
            }
        });
    }

    private Plane[] unary(int results, Instruction.Linker linker) {
        Plane all = of(new Instruction(List.of(inMemory(width)), results * width, 0, linker));
        Plane[] planes = new Plane[results];
        Arrays.setAll(planes, k -> all.rows(k * width, width));
        return planes;
    }

    /** The same numbers as so many rows in memory. */
    Plane inMemory(int rows) {
        return source != null && width == rows
                ? this
                : new Products().add(1, this, ONE).write(rows);
    }

    Plane rows(int first, int count) {
        return count == width ? this : new Plane(count, null, source, firstRow + first);
    }

    boolean isConstant() {
        return constant != null;
    }

    /** An entry of a constant. */
    double at(int row) {
        return Objects.requireNonNull(constant)[width == 1 ? 0 : row];
    }

    Instruction source() {
        return Objects.requireNonNull(source);
    }

    /** From the address of its instruction's result to its own. */
    int offset() {
        return firstRow * POINTS;
    }

    int stride() {
        return width == 1 ? 0 : POINTS;
    }
}
