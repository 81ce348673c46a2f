package io.github.nnpt.physics;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.Sampler;
import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The paper's samples: attractive potentials without a bound state, whose a0 is uniform on [−1, 0]. The paper does not
 * say how it drew their shapes. Here a shape is −exp(g/2) for a unit Gaussian field g.
 *
 * @param correlationLength ℓ in the field's covariance exp(−(r − r′)²/2ℓ²); with 0 the steps are independent
 */
public record AttractiveSampler(int steps, double correlationLength) implements Sampler {
    /** A Gaussian of this many correlation lengths has fallen to 1e-7. */
    private static final double REACH = 4;

    public AttractiveSampler {
        Require.within("the number of steps", steps, 1, 100_000);
        Require.that(
                0 <= correlationLength && correlationLength <= 10,
                "the correlation length must be from 0 to 10, but is %s",
                correlationLength);
    }

    /** The sampler of the paper recipe, with a correlation length of 0.15. */
    public static AttractiveSampler smooth(int steps) {
        return new AttractiveSampler(steps, 0.15);
    }

    @Override
    public double[] draw(UniformRandomProvider random) {
        Potential shape = shape(random);
        double length = random.nextDouble() - 1;
        double tooDeep = 1;
        while (excess(shape.times(tooDeep), length) > 0) {
            tooDeep *= 2;
        }
        double depth =
                new BrentSolver(1e-12, 1e-15, 0).solve(1000, trial -> excess(shape.times(trial), length), 0, tooDeep);
        return shape.times(depth).heights();
    }

    /** Falls through zero once, where a0 meets the length. It runs on continuously through the first pole of a0. */
    private static double excess(Potential potential, double length) {
        double angle = potential.boundStates() > 0 ? -Math.PI / 2 : StrictMath.atan(potential.scatteringLength());
        return angle - StrictMath.atan(length);
    }

    /** White noise smoothed by exp(−r²/ℓ²), which convolved with itself gives the covariance. */
    private Potential shape(UniformRandomProvider random) {
        double width = correlationLength * steps;
        int radius = (int) Math.ceil(REACH * width);
        double[] kernel = new double[2 * radius + 1];
        Arrays.setAll(
                kernel, i -> i == radius ? 1 : StrictMath.exp(-(double) (i - radius) * (i - radius) / (width * width)));
        double norm =
                Math.sqrt(Arrays.stream(kernel).map(weight -> weight * weight).sum());
        double[] noise = ZigguratSampler.NormalizedGaussian.of(random)
                .samples(steps + 2L * radius)
                .toArray();
        double[] heights = new double[steps];
        for (int k = 0; k < steps; k++) {
            double field = 0;
            for (int i = 0; i < kernel.length; i++) {
                field += kernel[i] * noise[k + i];
            }
            heights[k] = -StrictMath.exp(field / norm / 2);
        }
        return Potential.of(heights);
    }
}
