package io.github.nnpt.pipeline.internal.marquardt;

import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import java.util.function.DoubleConsumer;

/** Levenberg–Marquardt with geodesic acceleration (Transtrum and Sethna), on a sum of squares with {@link Ridges}. */
final class Marquardt {
    /** Most steps see only so many equations for each weight, which finds the valley at a fraction of the cost. */
    private static final int EARLY_EQUATIONS = 3;

    private static final int EARLY_STEPS = 100;

    /** The steps on all equations are at most so many, and bounded by equations × weights² over all of them. */
    private static final int LATE_STEPS = 80;

    private static final double LATE_WORK = 1.5e11;
    static final int MAX_EQUATIONS = 20_000;

    private static final int STEPS_PER_UPDATE = 10;
    private static final int ATTEMPTS = 8;

    /** The fraction of the step over which the residuals' curvature is measured, and the largest correction by it. */
    private static final double PROBE = 0.1, MAX_BEND = 0.75;

    /** Training ends once the steps between two updates of the ridges lower the sum of squares by less than this share. */
    private static final double STALLED = 0.005;

    private final DoubleConsumer progress;
    private double[] weights;
    private Ridges ridges;
    private double damping = 1;

    private Marquardt(SmallNetwork network, Seed seed, DoubleConsumer progress) {
        this.progress = progress;
        this.weights = network.initial(seed);
        this.ridges = Ridges.uniform(network, 1e-2);
    }

    static double[] train(SmallNetwork network, Evidence evidence, Seed seed, DoubleConsumer progress) {
        Marquardt training = new Marquardt(network, seed, progress);
        training.descend(new Linearization(network, evidence, EARLY_EQUATIONS * network.size()), EARLY_STEPS, 0);
        Linearization whole = new Linearization(network, evidence, MAX_EQUATIONS);
        training.descend(
                whole, (int) Math.min(LATE_STEPS, LATE_WORK / whole.equations() / Vectors.square(network.size())), 0.5);
        progress.accept(1);
        return training.weights;
    }

    private void descend(Linearization here, int steps, double done) {
        double[] residuals = here.residuals(weights);
        double before = Double.POSITIVE_INFINITY;
        for (int step = 0; step < steps; step++) {
            progress.accept(done + 0.5 * step / steps);
            here.moveTo(weights, residuals);
            if (step % STEPS_PER_UPDATE == STEPS_PER_UPDATE - 1) {
                if (before - cost(weights, residuals) < STALLED * Vectors.dot(residuals, residuals)) {
                    return;
                }
                ridges = ridges.updated(here, weights);
                before = cost(weights, residuals);
            }
            residuals = step(here);
        }
    }

    private double cost(double[] at, double[] residuals) {
        return Vectors.dot(residuals, residuals) + Vectors.dot(at, ridges.times(at));
    }

    /** Raises the damping until a step lowers the cost, and returns the residuals after it. */
    private double[] step(Linearization here) {
        double[] residuals = here.residuals();
        double[] downhill = Vectors.plus(here.pull(residuals), -1, ridges.times(weights));
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Cholesky factor = ridges.factor(here, damping);
            double[] velocity = factor.solve(downhill);
            double[] probed = here.residuals(Vectors.plus(weights, PROBE, velocity));
            double[] bend = Vectors.plus(Vectors.plus(probed, -1, residuals), PROBE, here.push(velocity));
            double[] correction = factor.solve(here.pull(Vectors.times(1 / (PROBE * PROBE), bend)));
            if (Vectors.dot(correction, correction) <= MAX_BEND * MAX_BEND * Vectors.dot(velocity, velocity)) {
                double[] moved = Vectors.plus(Vectors.plus(weights, 1, velocity), 1, correction);
                double[] after = here.residuals(moved);
                if (cost(moved, after) < cost(weights, residuals)) {
                    weights = moved;
                    damping /= attempt == 0 ? 2 : 1;
                    return after;
                }
            }
            damping *= attempt == 0 ? 2 : 4;
        }
        damping = Math.min(damping, 1);
        return residuals;
    }
}
