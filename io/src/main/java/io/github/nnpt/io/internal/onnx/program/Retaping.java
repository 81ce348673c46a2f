package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.internal.Cost;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Records a program again for other inputs and some of its outputs. What becomes constant folds away. */
final class Retaping {
    private final List<Step> steps;
    private final boolean[] needed;
    private final Expr[] copies;
    private final UnaryOperator<Expr> revision;

    private Retaping(List<Step> steps, List<Expr> outputs, UnaryOperator<Expr> revision) {
        this.revision = revision;
        this.steps = steps;
        this.needed = new boolean[steps.size()];
        this.copies = new Expr[steps.size()];
        outputs.forEach(this::need);
        for (int id = steps.size() - 1; id >= 0; id--) {
            if (needed[id]) {
                Arrays.stream(steps.get(id).operands).forEach(this::need);
            }
        }
    }

    /** The new tape's first steps come from {@code inputs}, which gives what stands for each of the old inputs. */
    static Program of(List<Step> steps, List<Expr> outputs, Function<Tape, Expr[]> inputs) {
        return of(steps, outputs, inputs, UnaryOperator.identity());
    }

    /** The revision may put another number in the place of each new row and primitive. */
    static Program of(
            List<Step> steps, List<Expr> outputs, Function<Tape, Expr[]> inputs, UnaryOperator<Expr> revision) {
        Tape tape = new Tape(new Cost.Meter("choosing inputs and outputs"));
        Retaping retaping = new Retaping(steps, outputs, revision);
        retaping.record(tape, inputs.apply(tape));
        return tape.finish(outputs.stream().map(retaping::copyOf).toList());
    }

    private void need(Expr expr) {
        if (expr instanceof Step step) {
            needed[step.id] = true;
        }
    }

    private void record(Tape tape, Expr[] inputs) {
        for (Step step : steps) {
            if (!needed[step.id] || step.op == Op.ROW) {
                continue;
            }
            tape.enter(step.place);
            Expr[] operands = Arrays.stream(step.operands).map(this::copyOf).toArray(Expr[]::new);
            switch (step.op) {
                case INPUT -> copies[step.id] = inputs[step.index];
                case DENSE -> multiply(step, operands);
                case WHERE -> copies[step.id] = operands[0].select(operands[1], operands[2]);
                default -> copies[step.id] = revision.apply(Expr.of(step.op, operands));
            }
        }
    }

    private void multiply(Step dense, Expr[] operands) {
        int first = dense.id + 1;
        int[] rows = IntStream.range(0, dense.weights.length)
                .filter(row -> needed[first + row])
                .toArray();
        ConstantMatrix weights = rows.length == dense.weights.length ? dense.matrix : dense.matrix.withRows(rows);
        Expr[] results = weights.times(operands);
        for (int k = 0; k < rows.length; k++) {
            copies[first + rows[k]] = revision.apply(results[k]);
        }
    }

    private Expr copyOf(Expr expr) {
        return expr instanceof Step step ? copies[step.id] : expr;
    }
}
