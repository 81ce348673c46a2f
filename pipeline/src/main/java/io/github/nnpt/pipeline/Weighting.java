package io.github.nnpt.pipeline;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.samples.Weightings;

/** Says how much each sample counts in the loss. Only the ratios of the weights matter. */
@FunctionalInterface
public interface Weighting {

    /** A finite weight, not negative, for each row. The samples are scaled, with the center moved to the origin. */
    double[] weights(Samples scaled, int output);

    static Weighting uniform() {
        return new Weightings.NearCenter(0);
    }

    /** (‖x‖ + ½·median ‖x‖)^−power, which favours the samples where a Taylor polynomial holds. */
    static Weighting nearCenter(double power) {
        Require.that(power >= 0, "the power must not be negative, but is %s", power);
        return new Weightings.NearCenter(power);
    }

    /**
     * 1 / max(|y|, floor · median |y|), which makes the absolute loss the paper's MAPE. Without a floor, the zeros of a
     * residual pull the fit to the zero function.
     */
    static Weighting relative(double floor) {
        Require.that(floor >= 0, "the floor must not be negative, but is %s", floor);
        return new Weightings.Relative(floor);
    }
}
