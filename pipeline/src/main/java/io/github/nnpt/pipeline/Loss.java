package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Dual;
import io.github.nnpt.pipeline.internal.training.Losses;
import java.util.function.UnaryOperator;

/**
 * The penalty on one error, prediction − target, in the scaled units that training works in. Backpropagation needs only
 * its slope. A {@link Weighting} says how much each sample counts.
 */
@FunctionalInterface
public interface Loss {

    double slope(double error);

    /** |error|. */
    static Loss absolute() {
        return Losses.ABSOLUTE;
    }

    /** error²/2. */
    static Loss squared() {
        return Losses.SQUARED;
    }

    /** Any differentiable penalty, written on duals. */
    static Loss of(UnaryOperator<Dual> penalty) {
        return error -> penalty.apply(Dual.variable(error)).derivative();
    }
}
