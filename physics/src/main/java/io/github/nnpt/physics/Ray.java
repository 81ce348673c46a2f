package io.github.nnpt.physics;

import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** A proxy beside the true scattering length, for one shape of potential at 100 magnitudes ‖U‖ from 0 to 5. */
public record Ray(Potential shape, Seq<Point> points) {
    private static final int MAGNITUDES = 100;
    private static final double LARGEST = 5;

    public record Point(double magnitude, double scatteringLength, double proxy) {}

    static Ray of(Potential any, Polynomial proxy) {
        Potential shape = any.times(1 / any.norm());
        return new Ray(shape, Vector.tabulate(MAGNITUDES, i -> {
            double magnitude = LARGEST * i / (MAGNITUDES - 1);
            Potential potential = shape.times(magnitude);
            return new Point(magnitude, potential.scatteringLength(), proxy.evaluate(potential.heights())[0]);
        }));
    }

    /** The largest |proxy / a0 − 1| for 0 &lt; ‖U‖ ≤ the magnitude. */
    public double worstError(double magnitude) {
        return points.filter(point -> 0 < point.magnitude() && point.magnitude() <= magnitude)
                .map(point -> Math.abs(point.proxy() / point.scatteringLength() - 1))
                .fold(0.0, Math::max);
    }

    @Override
    public String toString() {
        return "Ray(the proxy is within " + worstError(1) + " of a0 up to a magnitude of 1)";
    }
}
