package io.github.nnpt.pipeline.internal.gaussian;

import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Scatter;
import io.github.nnpt.pipeline.internal.estimation.Surface;
import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Gaussian process given some rows. Its settings are the logarithms of each input's sharpness and, last, of the ratio of
 * the noise's variance to the signal's. The signal's variance is the likeliest for them.
 */
final class Posterior {
    private final double[] settings;
    private final GaussianKernel kernel;
    private final double[][] points;
    private final double[] nuggets;
    private final double meanSquaredWeight;
    private final double mean;
    private final Cholesky cholesky;
    private final double[] combination;
    private final double signal;

    Posterior(Evidence evidence, int[] rows, double[] settings) {
        int inputs = evidence.inputs();
        this.settings = settings;
        kernel = new GaussianKernel(Vectors.tabulate(inputs, k -> StrictMath.exp(settings[k])));
        points = Arrays.stream(rows)
                .mapToObj(row -> kernel.stretch(evidence.point(row)))
                .toArray(double[][]::new);
        meanSquaredWeight = IntStream.range(0, evidence.rows())
                .mapToDouble(row -> Vectors.square(evidence.weight(row)))
                .average()
                .orElseThrow();
        nuggets = Vectors.tabulate(
                rows.length,
                i -> StrictMath.exp(settings[inputs]) * meanSquaredWeight / Vectors.square(evidence.weight(rows[i])));
        mean = Arrays.stream(rows).mapToDouble(evidence::target).average().orElseThrow();
        double[][] triangle = new double[rows.length][];
        Arrays.setAll(
                triangle,
                i -> Vectors.tabulate(
                        i + 1, j -> i == j ? 1 + nuggets[i] : GaussianKernel.between(points[i], points[j])));
        cholesky = new Cholesky(triangle, i -> nuggets[i] / 100);
        double[] whitened = cholesky.forward(Vectors.tabulate(rows.length, i -> evidence.target(rows[i]) - mean));
        combination = cholesky.backward(whitened);
        signal = Vectors.dot(whitened, whitened) / rows.length;
    }

    /** Minus twice the logarithm of the marginal likelihood, up to a constant. */
    double deviance() {
        return points.length * StrictMath.log(signal) + cholesky.logDeterminant();
    }

    /** The gradient of the deviance by the settings: tr((K⁻¹ − aaᵀ/signal) ∂K). */
    double[] gradient() {
        NormalEquations sums = new NormalEquations(points.length, points.length);
        Arrays.stream(cholesky.inverseFactor()).forEach(row -> sums.add(row, 0, 1));
        double[][] inverse = sums.triangle();
        double[] gradient = new double[settings.length];
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; j < i; j++) {
                double factor = 2
                        * (inverse[i][j] - combination[i] * combination[j] / signal)
                        * GaussianKernel.between(points[i], points[j]);
                for (int k = 0; k < points[i].length; k++) {
                    gradient[k] -= factor * Vectors.square(points[i][k] - points[j][k]);
                }
            }
            gradient[settings.length - 1] += (inverse[i][i] - Vectors.square(combination[i]) / signal) * nuggets[i];
        }
        return gradient;
    }

    /** The trace of the map from the targets to the fit, from random probes: n − tr(K⁻¹N). */
    double parameters(UniformRandomProvider random) {
        int probes = Math.max(8, 4000 / points.length);
        return points.length
                - IntStream.range(0, probes)
                        .mapToObj(probe -> cholesky.forward(Vectors.tabulate(
                                points.length, i -> (random.nextBoolean() ? 1 : -1) * Math.sqrt(nuggets[i]))))
                        .mapToDouble(whitened -> Vectors.dot(whitened, whitened))
                        .average()
                        .orElseThrow();
    }

    /** The variance of a weighted residual. */
    double noise() {
        return signal * StrictMath.exp(settings[settings.length - 1]) * meanSquaredWeight;
    }

    /** It holds on to no factorisation. */
    Surface surface() {
        return surface(kernel, points, combination, mean);
    }

    private static Surface surface(GaussianKernel kernel, double[][] points, double[] combination, double mean) {
        return point -> {
            double[] stretched = kernel.stretch(point);
            return mean
                    + Vectors.dot(
                            combination,
                            Vectors.tabulate(points.length, i -> GaussianKernel.between(stretched, points[i])));
        };
    }

    double[] derivatives(int[][] terms) {
        double[] derivatives = new double[terms.length];
        derivatives[0] = mean;
        for (int i = 0; i < points.length; i++) {
            Vectors.addTo(derivatives, combination[i], kernel.derivatives(points[i], terms));
        }
        return derivatives;
    }

    Scatter scatter(int[][] terms) {
        double[][] explained = cholesky.forward(Arrays.stream(points)
                .map(point -> kernel.derivatives(point, terms))
                .toArray(double[][]::new));
        Scatter prior = kernel.prior(terms);
        // The difference cancels, so it gets a floor at its own rounding error.
        return prior.plus(
                        -1,
                        Scatter.ofShifts(
                                terms.length,
                                Vector.range(0, points.length)
                                        .filter(i -> !cholesky.isDropped(i))
                                        .map(i -> explained[i])))
                .plus(1e-14, Scatter.independent(Vectors.tabulate(terms.length, prior::variance)))
                .times(signal);
    }
}
