package io.github.nnpt.pipeline.internal.samples;

import io.github.nnpt.pipeline.Sampler;
import io.vavr.collection.Seq;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The built-in samplers. */
public final class Samplers {
    private Samplers() {}

    public record Box(Seq<Double> center, double halfWidth) implements Sampler {
        @Override
        public double[] draw(UniformRandomProvider random) {
            return center.toJavaStream()
                    .mapToDouble(x -> x + random.nextDouble(-halfWidth, halfWidth))
                    .toArray();
        }

        @Override
        public String toString() {
            return center.size() + " inputs, uniform within " + halfWidth + " of the center";
        }
    }

    public record Around(Seq<Double> center, double maxRadius) implements Sampler {
        @Override
        public double[] draw(UniformRandomProvider random) {
            double radius = random.nextDouble(maxRadius);
            ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
            return center.toJavaStream()
                    .mapToDouble(x -> x + radius * normal.sample())
                    .toArray();
        }

        @Override
        public String toString() {
            return center.size() + " independent normals times a radius uniform up to " + maxRadius;
        }
    }
}
