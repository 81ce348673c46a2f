package io.github.nnpt.pipeline;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.training.Schedules;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** Chooses the learning rates of each member. */
@FunctionalInterface
public interface Schedule {

    /** The rate at each step, counted from 0. */
    LongToDoubleFunction rates(int epochs, int stepsPerEpoch, UniformRandomProvider random);

    /** A linear rise to the peak, over the given steps or a tenth of all if that is less, then half a cosine to zero. */
    static Schedule cosine(double peak, int warmUpSteps) {
        Require.that(peak > 0 && warmUpSteps >= 0, "a peak of %s after %d steps is no schedule", peak, warmUpSteps);
        return new Schedules.Cosine(peak, warmUpSteps);
    }

    /** The paper's Eq. 29, 10^−η · exp(−epoch/η), with epochs counted from 0 and η drawn uniformly for each member. */
    static Schedule exponential(double minExponent, double maxExponent) {
        Require.that(
                0 < minExponent && minExponent <= maxExponent,
                "%s to %s is no range of exponents",
                minExponent,
                maxExponent);
        return new Schedules.Exponential(minExponent, maxExponent);
    }
}
