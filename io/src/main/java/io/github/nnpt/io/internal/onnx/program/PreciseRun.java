package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Jet;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Precise;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.precise.BallJet;
import io.github.nnpt.ad.internal.precise.BallSeries;
import io.github.nnpt.ad.internal.precise.ClosedForms;
import io.github.nnpt.ad.internal.precise.PreciseCost;
import io.github.nnpt.ad.internal.precise.Ties;
import io.github.nnpt.ad.internal.precise.Ties.Side;
import io.github.nnpt.io.internal.onnx.program.Value.Cause;
import io.github.nnpt.io.internal.onnx.program.Value.Fault;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** One run of a program in one precision of {@link Precise}. It shares no arithmetic with {@link ProgramRun}. */
public final class PreciseRun {
    private final Program program;
    private final Seq<Jet> inputs;
    private final BallJet anyJet;
    private final Map<Step, BallSeries> values = new HashMap<>();
    private final Refolding constants;

    /** For each step that lacks a derivative, where that began. */
    private final Map<Step, Fault> faults = new HashMap<>();

    private PreciseRun(Program program, Seq<Jet> inputs) {
        this.program = program;
        this.inputs = inputs;
        this.anyJet = (BallJet) inputs.head();
        this.constants = new Refolding(anyJet.series(), (op, a, b) -> apply(op, a, b, Side.AROUND));
    }

    public static Polynomial expand(Program program, double[] point, int order, int[] inputs) {
        cost(program).require(inputs.length, order);
        return Precise.expandIn(x -> new PreciseRun(program, x).outputs(), point, order, inputs);
    }

    public static PreciseCost cost(Program program) {
        double weights = 0;
        double products = 0;
        double functions = 0;
        int live = 0;
        int held = 0;
        for (Step step : program.schedule) {
            if (step.op == Op.DENSE) {
                weights += (double) step.weights.length * step.operands.length;
            } else if (step.isPiecewiseLinear() || step.isAffine() || step.op == Op.ROW || step.op == Op.WHERE) {
                weights++;
            } else if (step.op == Op.MULTIPLY && !step.endsCurve()) {
                products++;
            } else {
                functions++;
            }
            held = Math.max(held, live);
            live += 1 - program.releasedBy(step).size();
        }
        return new PreciseCost(weights, products, functions, 2.0 * held);
    }

    private Seq<Jet> outputs() {
        for (Step step : program.schedule) {
            switch (step.op) {
                case INPUT -> values.put(step, ((BallJet) inputs.get(step.index)).series());
                case DENSE -> multiply(step);
                case ROW -> {
                    // Its matrix has stored it.
                }
                default -> store(step, step.endsCurve() ? curve(step) : apply(step, this::valueOf, Side.AROUND));
            }
            program.releasedBy(step).forEach(values::remove);
        }
        return Vector.ofAll(program.outputs).map(this::result);
    }

    private Jet result(Expr output) {
        if (output instanceof Expr.Constant constant) {
            Require.that(Double.isFinite(constant.value()), "an output is the constant %s", constant.value());
        } else if (faults.containsKey(output)) {
            throw new RefusalException(faults.get(output).message());
        }
        return anyJet.with(valueOf(output));
    }

    private void multiply(Step dense) {
        List<BallSeries> operands =
                Arrays.stream(dense.operands).map(this::valueOf).toList();
        for (int n = 0; n < dense.weights.length; n++) {
            if (program.isUsed(dense.id + 1 + n)) {
                double[] weights = dense.weights[n];
                Step row = program.step(dense.id + 1 + n);
                BallSeries sum = constants.product(dense.matrix, n, operands);
                values.put(row, sum);
                if (!sum.isSound()) {
                    blame(
                            row,
                            Vector.range(0, weights.length)
                                    .filter(m -> weights[m] != 0)
                                    .map(m -> dense.operands[m]));
                }
            }
        }
    }

    private void store(Step step, BallSeries value) {
        values.put(step, value);
        if (!value.isSound()) {
            blame(step, Vector.ofAll(step.needs()));
        }
    }

    private void blame(Step step, Seq<? extends Expr> operands) {
        Cause cause = valueOf(step).isUndefined() ? Cause.UNDEFINED : compares(step) ? Cause.KINK : Cause.SINGULAR;
        Fault own = new Fault(Double.NaN, step.place, cause);
        faults.put(step, operands.find(faults::containsKey).fold(() -> own, first -> faults.getOrDefault(first, own)));
    }

    private static boolean compares(Step step) {
        return step.op.jumps() || (step.endsCurve() && compares(step, step.curveStart()));
    }

    private static boolean compares(Expr expr, Step start) {
        return expr instanceof Step step
                && step.id != start.id
                && (step.op.jumps() || Arrays.stream(step.operands).anyMatch(operand -> compares(operand, start)));
    }

    private BallSeries curve(Step end) {
        Step start = end.curveStart();
        return Ties.across(valueOf(start), (x, side) -> replay(end, x, side, new HashMap<>(Map.of(start, x))));
    }

    private BallSeries replay(Expr expr, BallSeries x, Side side, Map<Step, BallSeries> known) {
        if (!(expr instanceof Step step)) {
            return x.constantLike(valueOf(expr));
        }
        BallSeries value = known.get(step);
        if (value == null) {
            value = apply(step, operand -> replay(operand, x, side, known), side);
            known.put(step, value);
        }
        return value;
    }

    private BallSeries apply(Step step, Function<Expr, BallSeries> valueOf, Side side) {
        List<BallSeries> operands = Arrays.stream(step.operands).map(valueOf).toList();
        return step.op == Op.WHERE
                ? Ties.select(operands.get(0), operands.get(1), operands.get(2))
                : apply(step.op, operands.get(0), operands.get(operands.size() - 1), side);
    }

    /** What is frozen only chooses among equal forms or is a whole number, so a double serves. */
    private BallSeries apply(Op op, BallSeries a, BallSeries b, Side side) {
        return switch (op) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> ClosedForms.quotient(a, b);
            case POWER -> ClosedForms.pow(a, b);
            case HYPOT -> ClosedForms.hypot(a, b);
            case GREATER -> Ties.isPositive(a.minus(b), side);
            case EQUAL -> Ties.isZero(a.minus(b), side);
            case FLOOR -> Ties.floor(a, side);
            case FREEZE -> a.constant(a.readValue());
            default -> ((BallJet) op.apply(anyJet.with(a))).series();
        };
    }

    private BallSeries valueOf(Expr expr) {
        return expr instanceof Step step ? Objects.requireNonNull(values.get(step)) : constants.valueOf(expr);
    }
}
