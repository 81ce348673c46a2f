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

    public Candidate(
            Origin origin, double[] derivatives, Scatter scatter, Surface surface, Evidence window, double parameters) {
        this.origin = origin;
        this.derivatives = derivatives;
        this.scatter = scatter;
        this.surface = surface;
        this.residuals = window.residuals(surface);
        this.freeShare = Math.max(0, 1 - parameters / (double) window.equations());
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
