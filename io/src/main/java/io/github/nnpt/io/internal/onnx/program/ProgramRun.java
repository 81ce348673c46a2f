package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.io.internal.onnx.program.Value.Fault;
import io.github.nnpt.io.internal.onnx.program.Value.Fixed;
import io.github.nnpt.io.internal.onnx.program.Value.Smooth;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One run of a program on jets. */
final class ProgramRun {
    private final Program program;
    private final Monomials layout;
    private final double[] point;
    private final Kernels kernels;
    private final @Nullable Value[] values;
    private IntToDoubleFunction slopeOfInput = input -> 1;
    private boolean metFault;

    private ProgramRun(Program program, Monomials layout, double[] point, Kernels kernels) {
        this.program = program;
        this.layout = layout;
        this.point = point;
        this.kernels = kernels;
        this.values = new Value[program.tapeLength()];
    }

    static Polynomial expand(Program program, double[] point, int order) {
        return completed(program, Monomials.of(program.inputs, order), point, input -> 1)
                .polynomial(point);
    }

    /** Each output to first order. One that has a fault does no harm to the others. */
    static List<Value> slopes(Program program, double[] point) {
        return completed(program, Monomials.of(program.inputs, 1), point, input -> 1)
                .outputs();
    }

    /** The same for t ↦ f(point + t·direction), to any order. */
    static List<Value> along(Program program, double[] point, double[] direction, int order) {
        return completed(program, Monomials.of(1, order), point, input -> direction[input])
                .outputs();
    }

    private static ProgramRun completed(Program program, Monomials layout, double[] point, IntToDoubleFunction slopes) {
        ProgramRun run =
                new ProgramRun(program, layout, point, Kernels.forWork(2 * requireAffordable(program, layout)));
        run.slopeOfInput = slopes;
        program.schedule.forEach(run::perform);
        return run;
    }

    private List<Value> outputs() {
        return program.outputs.stream().map(this::valueOf).toList();
    }

    /** The values and slopes of t ↦ f(point + (t, …, t)) at 0, or none if any step is on a kink or singular. */
    static Option<Polynomial> alongDiagonal(Program program, double[] point) {
        ProgramRun run = new ProgramRun(program, Monomials.of(1, 1), point, Kernels.plain());
        for (Step step : program.schedule) {
            if (step.endsCurve()
                    && run.valueOf(step.curveStart()) instanceof Smooth argument
                    && Curve.endingAt(step).isDoubtfulAt(argument.value())) {
                return Option.none();
            }
            run.perform(step);
        }
        return Option.when(!run.metFault, () -> run.polynomial(new double[1]));
    }

    /** Refuses a run that is too large before it starts, and returns the multiplications in its matrix products. */
    private static double requireAffordable(Program program, Monomials layout) {
        int order = layout.order();
        double product = Monomials.count(2 * layout.variables(), order).doubleValue();
        double dense = 0;
        double other = 0;
        double peak = 3.0 * program.outputs.size();
        int live = 0;
        for (Step step : program.schedule) {
            if (step.op == Op.DENSE) {
                dense += (double) step.weights.length * step.operands.length * layout.size();
                peak = Math.max(peak, live + step.operands.length + 2.0 * step.weights.length);
            } else if (step.endsCurve()) {
                other += product * order / 2 + (double) step.treeSize * order * order;
            } else {
                other += step.isAffine() || step.op == Op.ROW || step.op == Op.INPUT ? layout.size() : product;
            }
            peak = Math.max(peak, live + 4.0);
            live += 1 - program.releasedBy(step).size();
        }
        Cost.of(2 * dense + Cost.LOOSE_MULTIPLICATION * other, peak * layout.size())
                .require("expanding " + layout);
        return dense;
    }

    private void perform(Step step) {
        switch (step.op) {
            case INPUT -> store(step.id, input(step.index));
            case DENSE -> multiply(step);
            case ROW -> {
                // Its matrix has stored it.
            }
            default ->
                store(
                        step.id,
                        step.endsCurve()
                                ? Curve.endingAt(step).apply(valueOf(step.curveStart()))
                                : Arithmetic.ALL_SIDES.apply(step, this::valueOf));
        }
        for (Step released : program.releasedBy(step)) {
            values[released.id] = null;
        }
    }

    private void store(int id, Value value) {
        metFault |= value instanceof Fault;
        values[id] = value;
    }

    /** With one variable for several inputs, all of them move together. */
    private Value input(int index) {
        Value fixed = new Fixed(point[index]);
        if (layout.order() == 0) {
            return fixed;
        }
        double[] coefficients = fixed.coefficients(layout.size());
        coefficients[1 + index % layout.variables()] = slopeOfInput.applyAsDouble(index);
        return new Smooth(jet(coefficients));
    }

    /** One matrix product gives all coefficients of all rows. */
    private void multiply(Step dense) {
        Value[] operands = Arrays.stream(dense.operands).map(this::valueOf).toArray(Value[]::new);
        double[][] columns = new double[operands.length][];
        Arrays.setAll(
                columns,
                m -> operands[m].isBroken() ? new double[layout.size()] : operands[m].coefficients(layout.size()));
        double[][] rows = new double[dense.weights.length][layout.size()];
        kernels.multiply(dense.weights, columns, rows);
        for (int n = 0; n < rows.length; n++) {
            if (program.isUsed(dense.id + 1 + n)) {
                store(dense.id + 1 + n, row(dense, dense.weights[n], operands, rows[n]));
            }
        }
    }

    /** A row feels only the operands whose weight is not zero. */
    private Value row(Step dense, double[] weights, Value[] operands, double[] coefficients) {
        Fault felt = null;
        boolean fixed = true;
        for (int m = 0; m < operands.length; m++) {
            if (weights[m] != 0) {
                fixed &= operands[m] instanceof Fixed;
                if (operands[m].isBroken()) {
                    return operands[m];
                }
                if (felt == null && operands[m] instanceof Fault fault) {
                    felt = fault;
                }
            }
        }
        if (!Double.isFinite(coefficients[0])) {
            return Value.undefined(dense);
        }
        if (felt != null) {
            return felt.withValue(coefficients[0]);
        }
        return fixed ? new Fixed(coefficients[0]) : Value.of(jet(coefficients), dense);
    }

    private Polynomial polynomial(double[] center) {
        return Jets.polynomial(center, Vector.ofAll(program.outputs).map(this::result));
    }

    private Jet result(Expr output) {
        Value value = valueOf(output);
        if (value instanceof Fault fault) {
            throw new RefusalException(fault.message());
        }
        Require.that(Double.isFinite(value.value()), "an output is the constant %s", value.value());
        return value instanceof Smooth smooth
                ? smooth.jet()
                : Jet.constant(layout.variables(), layout.order(), value.value());
    }

    private Jet jet(double[] coefficients) {
        return Jet.ofCoefficients(layout.variables(), layout.order(), coefficients);
    }

    private Value valueOf(Expr expr) {
        return expr instanceof Step step
                ? Objects.requireNonNull(values[step.id])
                : new Fixed(((Expr.Constant) expr).value());
    }
}
