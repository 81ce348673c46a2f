package io.github.nnpt.pipeline.internal.marquardt;

import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import java.util.Arrays;

/** A penalty for each group of weights, re-estimated from the evidence as MacKay did. */
final class Ridges {
    /** Below this multiple of the number of equations, a ridge would be lost in the rounding of JᵀJ. */
    private static final double LEAST = 1e-14;

    /** The prior's standard deviation of a weight stays within these. */
    private static final double WIDEST = 10, NARROWEST = 1e-3;

    private final SmallNetwork network;
    private final double[] byGroup;

    /** The effective number of parameters, and the variance of the noise, that these ridges came from. */
    final double parameters;

    final double noise;

    private Ridges(SmallNetwork network, double[] byGroup, double parameters, double noise) {
        this.network = network;
        this.byGroup = byGroup;
        this.parameters = parameters;
        this.noise = noise;
    }

    /** For a prior of 1 on every weight. */
    static Ridges uniform(SmallNetwork network, double noise) {
        return new Ridges(network, Vectors.tabulate(network.groups(), group -> noise), 0, noise);
    }

    double of(int weight) {
        return byGroup[network.group(weight)];
    }

    double[] times(double[] weights) {
        return Vectors.tabulate(weights.length, j -> of(j) * weights[j]);
    }

    Cholesky factor(Linearization here, double damping) {
        return here.factor(j -> of(j) + damping + LEAST * here.equations());
    }

    /** Each group's prior variance becomes its mean square over the number of its weights that the rows determine. */
    Ridges updated(Linearization here, double[] weights) {
        double[] variances = new double[weights.length];
        for (double[] row : factor(here, 0).inverseFactor()) {
            Vectors.addTo(variances, 1, Arrays.stream(row).map(Vectors::square).toArray());
        }
        double[] determined = new double[byGroup.length];
        double[] squares = new double[byGroup.length];
        for (int j = 0; j < weights.length; j++) {
            determined[network.group(j)] += Math.max(0, 1 - (of(j) + LEAST * here.equations()) * variances[j]);
            squares[network.group(j)] += weights[j] * weights[j];
        }
        double used = Arrays.stream(determined).sum();
        double variance = Vectors.dot(here.residuals(), here.residuals()) / Math.max(1, here.equations() - used);
        double[] next = Vectors.tabulate(
                byGroup.length,
                group -> variance
                        / Math.max(
                                NARROWEST * NARROWEST,
                                Math.min(WIDEST * WIDEST, squares[group] / (determined[group] + 1e-9))));
        return new Ridges(network, next, used, variance);
    }
}
