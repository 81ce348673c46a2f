package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Tape;
import io.github.nnpt.io.internal.onnx.tensor.TensorReader;
import java.nio.file.Path;

/** What the compilation of one model shares: the tape, the reader of tensors, and the limits. */
public final class Compilation {
    private static final double MAX_WORK = 1 << 28;
    private static final int MAX_NODES = 100_000;

    public final Cost.Meter budget;
    public final Tape tape;
    public final TensorReader tensors;
    private double work;
    private int nodes;

    public Compilation(Path model, Cost.Meter budget) {
        this.budget = budget;
        this.tape = new Tape(budget);
        this.tensors = new TensorReader(model, budget);
    }

    /** Counts the operations of one plain evaluation, so that no file can keep the reader busy for long. */
    public void spendWork(double operations) {
        requireRoomFor(operations);
        work += operations;
    }

    void requireRoomFor(double operations) {
        if (work + operations > MAX_WORK) {
            throw Require.refusal(
                    "evaluating the graph once takes at least %,.0f operations, and the limit is %,.0f",
                    work + operations, MAX_WORK);
        }
    }

    /** The compiler passes each node twice: to check its operator, and to run it. */
    public void spendNodes(int count) {
        nodes += count;
        Require.that(nodes <= 2 * MAX_NODES, "the graph has more than the limit of %,d nodes", MAX_NODES);
    }
}
