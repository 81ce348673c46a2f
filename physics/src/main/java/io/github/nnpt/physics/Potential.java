package io.github.nnpt.physics;

import io.github.nnpt.ad.Derivatives;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Scalar;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;

/**
 * A dimensionless potential U = 2μρ²V that is constant on each of some equal steps of [0, 1] and zero beyond. Lengths
 * are in units of the range ρ. Negative heights attract.
 */
public final class Potential {
    static final Seq<String> SCATTERING_LENGTH_NAME = Vector.of("a0");

    private final double[] heights;

    private Potential(double[] heights) {
        Require.that(heights.length > 0, "a potential needs at least one step");
        for (int k = 0; k < heights.length; k++) {
            if (!Double.isFinite(heights[k])) {
                throw Require.refusal("step %d of the potential is %s", k, heights[k]);
            }
        }
        this.heights = heights;
    }

    /** From the heights of the steps, starting at r = 0. */
    public static Potential of(double... heights) {
        return new Potential(heights.clone());
    }

    /** A square well or barrier, cut into steps. */
    public static Potential constant(int steps, double height) {
        double[] heights = new double[Math.max(steps, 0)];
        Arrays.fill(heights, height);
        return new Potential(heights);
    }

    public double[] heights() {
        return heights.clone();
    }

    /** The paper's ‖U‖: the Euclidean norm of the heights. */
    public double norm() {
        return Arrays.stream(heights).reduce(0, StrictMath::hypot);
    }

    public Potential times(double factor) {
        return new Potential(
                Arrays.stream(heights).map(height -> height * factor).toArray());
    }

    /** The S-wave scattering length a0 = 1 − u(1)/u′(1), where u″ = Uu and u(0) = 0. It has a pole at each new bound state. */
    public double scatteringLength() {
        return TransferMatrices.scatteringLength(Array.ofAll(heights).map(Scalar::of), 0)
                .value();
    }

    /** The exact Taylor polynomial of a0 in the heights, named U1, U2, …, about this potential: the solver run on jets. */
    public Polynomial expandScatteringLength(int order) {
        return Derivatives.taylor(jets -> TransferMatrices.scatteringLength(jets, order), heights, order)
                .withNames(stepNames(heights.length), SCATTERING_LENGTH_NAME);
    }

    static Seq<String> stepNames(int steps) {
        return Vector.tabulate(steps, k -> "U" + (k + 1));
    }

    /** The number of S-wave bound states, which by Sturm's theorem is that of the nodes of u on (0, ∞). */
    public long boundStates() {
        double h = 1.0 / heights.length;
        long nodes = 0;
        // Only the ratio of u and u′ matters; their common sign is chosen so that u is not negative.
        double u = 0;
        double slope = 1;
        for (double height : heights) {
            double k = Math.sqrt(Math.abs(height));
            if (height < 0) {
                double phase = StrictMath.atan2(k * u, slope) + k * h;
                nodes += (long) (phase / Math.PI);
                u = StrictMath.sin(phase % Math.PI) / k;
                slope = StrictMath.cos(phase % Math.PI);
            } else {
                double reach = k == 0 ? h : StrictMath.tanh(k * h) / k;
                double nextU = u + reach * slope;
                double nextSlope = slope + height * reach * u;
                nodes += nextU < 0 ? 1 : 0;
                double scale = Math.copySign(Math.abs(nextU) + Math.abs(nextSlope), nextU);
                u = nextU / scale;
                slope = nextSlope / scale;
            }
        }
        // Outside the range u is a straight line, which has a node if it is heading for zero.
        return nodes + (slope < 0 ? 1 : 0);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Potential that && Arrays.equals(heights, that.heights);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(heights);
    }

    @Override
    public String toString() {
        return "Potential" + Arrays.toString(heights);
    }
}
