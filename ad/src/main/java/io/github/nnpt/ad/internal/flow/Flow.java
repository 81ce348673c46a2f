package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.internal.block.Plane;
import io.github.nnpt.ad.internal.block.Weights;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * A vector that a model computes from its inputs. Each kind has two rules: for its channels, and for its adjoint.
 * Arithmetic goes entry by entry, and repeats a vector of one entry. A flow is equal only to itself.
 */
public abstract class Flow {
    private final int width;
    final List<Flow> operands;

    Flow(int width, List<Flow> operands) {
        this.width = width;
        this.operands = operands;
    }

    /** One channel of this flow. Those of its operands are known, and so are its own of lower degree. */
    abstract Plane channel(Sweep sweep, int channel);

    /** Passes the derivative of an output by this flow on to the operands. */
    abstract void pullBack(Flow adjoint, Adjoints adjoints);

    /** The point. A graph has one. */
    public static Flow input(int width) {
        return new FlowRules.Input(width);
    }

    public static Flow constant(double... values) {
        return new FlowRules.Given(values.length, Plane.constant(values.clone()));
    }

    public int width() {
        return width;
    }

    public Flow plus(Flow other) {
        return new FlowRules.Sum(this, 1, other);
    }

    public Flow minus(Flow other) {
        return new FlowRules.Sum(this, -1, other);
    }

    public Flow times(Flow other) {
        return new FlowRules.Product(this, other);
    }

    public Flow dividedBy(Flow other) {
        return new FlowRules.Quotient(this, other);
    }

    /** With this as a mask of ones and zeros, one of two branches. Where the other is not finite, the result is NaN. */
    public Flow select(Flow ifOne, Flow ifZero) {
        return times(ifOne).plus(constant(1).minus(this).times(ifZero));
    }

    public Flow apply(Profile function) {
        return new FlowRules.Applied(this, function);
    }

    /** weights·this + bias, where one number serves as the bias of every row. */
    public Flow affine(Weights weights, double... bias) {
        return new FlowRules.Dense(this, weights, Plane.constant(bias.clone()));
    }

    /** The flows that the ends depend on, each after its operands. */
    static List<Flow> inSequence(Collection<Flow> ends) {
        List<Flow> sequence = new ArrayList<>();
        Set<Flow> seen = new HashSet<>();
        Deque<Flow> path = new ArrayDeque<>();
        Deque<Iterator<Flow>> pending = new ArrayDeque<>(List.of(ends.iterator()));
        while (pending.element().hasNext() || !path.isEmpty()) {
            if (pending.element().hasNext()) {
                Flow next = pending.element().next();
                if (seen.add(next)) {
                    path.push(next);
                    pending.push(next.operands.iterator());
                }
            } else {
                pending.pop();
                sequence.add(path.pop());
            }
        }
        return sequence;
    }
}
