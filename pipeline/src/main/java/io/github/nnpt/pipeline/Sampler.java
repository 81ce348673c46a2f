package io.github.nnpt.pipeline;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.samples.Samplers;
import io.vavr.collection.Vector;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws the inputs of one sample. All its randomness must come from the generator that it is given. */
@FunctionalInterface
public interface Sampler {

    double[] draw(UniformRandomProvider random);

    /** Uniform in the cube of the given half-width about a center. */
    static Sampler box(double[] center, double halfWidth) {
        Require.that(halfWidth > 0, "the half-width must be positive, but is %s", halfWidth);
        return new Samplers.Box(Vector.ofAll(center), halfWidth);
    }

    /**
     * The center plus independent unit normals times a radius that is uniform on [0, maxRadius]. However many inputs
     * there are, these samples surround the center at every distance, which a box does not.
     */
    static Sampler around(double[] center, double maxRadius) {
        Require.that(maxRadius > 0, "the radius must be positive, but is %s", maxRadius);
        return new Samplers.Around(Vector.ofAll(center), maxRadius);
    }
}
