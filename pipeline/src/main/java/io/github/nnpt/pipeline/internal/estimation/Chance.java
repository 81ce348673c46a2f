package io.github.nnpt.pipeline.internal.estimation;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The probabilities with which noise alone would give a statistic this large. */
public final class Chance {
    private Chance() {}

    public static double ofChiSquared(double sum, double freedom) {
        return RegularizedGamma.Q.value(freedom / 2, sum / 2);
    }

    /** Of a sum of so many squares, beside a variance that was estimated with some degrees of freedom or is known. */
    public static double ofGain(double gain, double count, double variance, double freedom) {
        if (count == 0) {
            return 1;
        }
        return Double.isInfinite(freedom)
                ? ofChiSquared(gain / variance, count)
                : RegularizedBeta.value(freedom / (freedom + gain / variance), freedom / 2, count / 2);
    }

    /** The factor by which a variance with these degrees of freedom may well be too small: about one standard deviation. */
    public static double doubt(double freedom) {
        return 1 + Math.sqrt(2 / freedom) + 4 / freedom + 12 / (freedom * freedom * freedom);
    }
}
