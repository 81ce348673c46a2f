package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import java.util.ArrayList;
import java.util.List;

/** Records the steps of a {@link Program} while a graph is compiled. */
public final class Tape {
    private static final int MAX_STEPS = 1 << 22;
    private static final int BYTES_PER_STEP = 128;
    private static final ConstantMatrix NO_WEIGHTS = ConstantMatrix.exact();

    private final List<Step> steps = new ArrayList<>();
    private final Cost.Meter budget;
    private String place = "the input";
    private int inputs;

    public Tape(Cost.Meter budget) {
        this.budget = budget;
    }

    /** Names the node that the next steps belong to. */
    public void enter(String place) {
        this.place = place;
    }

    /** The next coordinate of the point. */
    public Expr input() {
        return add(Op.INPUT, new Expr[0], NO_WEIGHTS, inputs++);
    }

    public Program finish(List<Expr> outputs) {
        return new Program(List.copyOf(steps), inputs, List.copyOf(outputs));
    }

    Step record(Op op, Expr... operands) {
        return add(op, operands, NO_WEIGHTS, 0);
    }

    Expr[] recordDense(ConstantMatrix weights, Expr[] operands) {
        budget.spendDoubles(operands.length);
        Expr[] dense = {add(Op.DENSE, operands, weights, 0)};
        Expr[] rows = new Expr[weights.rows()];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = add(Op.ROW, dense, NO_WEIGHTS, row);
        }
        return rows;
    }

    private Step add(Op op, Expr[] operands, ConstantMatrix weights, int index) {
        if (steps.size() == MAX_STEPS) {
            throw Require.refusal("the graph computes more than the limit of %,d numbers from its inputs", MAX_STEPS);
        }
        budget.spend(BYTES_PER_STEP);
        Step step = new Step(this, steps.size(), place, op, operands, weights, index);
        steps.add(step);
        return step;
    }
}
