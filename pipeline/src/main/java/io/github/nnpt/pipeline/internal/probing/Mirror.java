package io.github.nnpt.pipeline.internal.probing;

import io.github.nnpt.ad.internal.Require;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Calls a function at two points that mirror each other in a center. */
public final class Mirror {
    /** Normal draws are cut off at so many standard deviations, so that no call leaves the reach. */
    static final double CUTOFF = 5;

    /** In units of the last place of the center. */
    public static final double LEAST_REACH = 1e6;

    /**
     * What the two calls give.
     *
     * @param even the mean of the two values, less the value at the center
     * @param odd half their difference
     */
    public record Pair(double even, double odd) {
        public double part(Parity parity) {
            return parity.isEven() ? even : odd;
        }

        /** How far the farther of the two values lies from that at the center. */
        double change() {
            return Math.abs(even) + Math.abs(odd);
        }
    }

    private final ToDoubleFunction<double[]> function;
    private final double[] center;
    private final double[] reaches;
    private final double value;

    public Mirror(ToDoubleFunction<double[]> function, double[] center, double[] reaches) {
        this.function = function;
        this.center = center;
        this.reaches = reaches;
        this.value = function.applyAsDouble(center.clone());
        Require.that(Double.isFinite(value), "the function is %s at the center", value);
    }

    /** That of the function at the center. */
    public double value() {
        return value;
    }

    public double[] center() {
        return center.clone();
    }

    /** The standard deviation of each input at a radius. */
    public double[] deviations(double radius) {
        return Arrays.stream(reaches).map(reach -> radius * reach).toArray();
    }

    /** Whether steps of this radius are larger than the rounding of each input. */
    boolean resolves(double radius) {
        return IntStream.range(0, center.length).allMatch(k -> radius * reaches[k] > Math.ulp(center[k]));
    }

    /** Independent unit normals, one for each input. */
    public double[] direction(UniformRandomProvider random) {
        ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] direction = new double[center.length];
        for (int k = 0; k < direction.length; k++) {
            do {
                direction[k] = normal.sample();
            } while (Math.abs(direction[k]) > CUTOFF);
        }
        return direction;
    }

    /** The point at a radius, in reaches, along a direction. It is rounded so that its mirror image is a double too. */
    public double[] point(double[] direction, double radius) {
        double[] point = new double[center.length];
        Arrays.setAll(point, k -> {
            double step = radius * reaches[k] * direction[k];
            double size = Math.abs(center[k]);
            return center[k] + Math.copySign(size + Math.abs(step) - size, step);
        });
        return point;
    }

    public Pair at(double[] point) {
        double[] image = new double[point.length];
        Arrays.setAll(image, k -> center[k] - (point[k] - center[k]));
        double ahead = function.applyAsDouble(point.clone()) - value;
        double behind = function.applyAsDouble(image) - value;
        return new Pair((ahead + behind) / 2, (ahead - behind) / 2);
    }
}
