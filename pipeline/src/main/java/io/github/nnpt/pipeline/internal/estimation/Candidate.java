package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.pipeline.internal.regression.Vectors;
import java.util.stream.IntStream;

/** One fit's reading of the derivatives of one target, by rank and in standard units. */
public final class Candidate {
    public final Origin origin;
    public final double[] derivatives;
    public final Scatter scatter;
    public final Surface surface;

    /** The weighted residuals of the values in its window. */
    private final double[] residuals;

    /** The share of the equations that its effective parameters leave free. */
    private final double freeShare;

    /** The variance of a weighted residual that its errors assume, or 0 if they do not simply follow from one. */
    final double noise;

    public Candidate(
            Origin origin, double[] derivatives, Scatter scatter, Surface surface, Evidence window, double parameters) {
        this(
                origin,
                derivatives,
                scatter,
                surface,
                window.residuals(surface),
                Math.max(0, 1 - parameters / (double) window.equations()),
                0);
    }

    private Candidate(
            Origin origin,
            double[] derivatives,
            Scatter scatter,
            Surface surface,
            double[] residuals,
            double freeShare,
            double noise) {
        this.origin = origin;
        this.derivatives = derivatives;
        this.scatter = scatter;
        this.surface = surface;
        this.residuals = residuals;
        this.freeShare = freeShare;
        this.noise = noise;
    }

    /** Records the noise behind its errors. */
    public Candidate assuming(double variance) {
        return new Candidate(origin, derivatives, scatter, surface, residuals, freeShare, variance);
    }

    /** With the errors that another noise would give. */
    Candidate withNoise(double variance) {
        return new Candidate(
                origin, derivatives, scatter.times(variance / noise), surface, residuals, freeShare, variance);
    }

    public int rows() {
        return residuals.length;
    }

    /** The degrees of freedom of the values' residuals. */
    public double freedom() {
        return freeShare * rows();
    }

    public double residual(int row) {
        return residuals[row];
    }

    /** About what the residual would be had the fit not seen that row. */
    public double freshResidual(int row) {
        return freeShare > 0 ? residuals[row] / freeShare : 0;
    }

    public double sumOfSquares() {
        return Vectors.dot(residuals, residuals);
    }

    /** The weighted error on a fresh row among the nearest ones, by generalised cross-validation. */
    public double predictionError(int nearest) {
        return Math.sqrt(Vectors.dot(residuals, residuals, 0, nearest) / nearest) / freeShare;
    }

    public boolean isFinite() {
        return IntStream.range(0, derivatives.length)
                .allMatch(rank -> Double.isFinite(derivatives[rank]) && Double.isFinite(scatter.variance(rank)));
    }
}
