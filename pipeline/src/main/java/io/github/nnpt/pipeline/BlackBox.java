package io.github.nnpt.pipeline;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.probing.Mirror;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A function that can be called anywhere near a center, though not differentiated: the input of {@link Probing}.
 *
 * <p>It is called from one thread, always in the same sequence, and an exception that it throws reaches the caller. Where
 * it has no value it should return NaN instead, and the samples then keep nearer to the center.
 */
public final class BlackBox {
    private final ToDoubleFunction<double[]> function;
    private final double[] center;
    private final double[] reaches;
    private final Seed seed;
    private final Seq<String> inputNames;
    private final String targetName;

    private BlackBox(
            ToDoubleFunction<double[]> function,
            double[] center,
            double[] reaches,
            Seed seed,
            Seq<String> inputNames,
            String targetName) {
        this.function = function;
        this.center = center;
        this.reaches = reaches;
        this.seed = seed;
        this.inputNames = inputNames;
        this.targetName = targetName;
    }

    /** No input is moved further from the center than the reach. Smooth functions are sampled far more narrowly. */
    public static BlackBox of(ToDoubleFunction<double[]> function, double[] center, double reach, Seed seed) {
        double[] reaches = new double[center.length];
        Arrays.fill(reaches, reach);
        return of(function, center, reaches, seed);
    }

    /** With a reach for each input. The samples keep their proportions, so give inputs in other units other reaches. */
    public static BlackBox of(ToDoubleFunction<double[]> function, double[] center, double[] reaches, Seed seed) {
        Require.that(center.length > 0, "the function needs at least one input");
        Require.point(center, center.length);
        Require.that(reaches.length == center.length, "%d reaches do not fit %d inputs", reaches.length, center.length);
        for (int k = 0; k < center.length; k++) {
            Require.that(
                    Double.isFinite(reaches[k]) && reaches[k] > 0,
                    "the reach of input %d must be positive and finite, but is %s",
                    k,
                    reaches[k]);
            Require.that(
                    reaches[k] > Mirror.LEAST_REACH * Math.ulp(center[k]),
                    "the reach %s of input %d is lost in the rounding of its center, %s",
                    reaches[k],
                    k,
                    center[k]);
        }
        return new BlackBox(
                function, center.clone(), reaches.clone(), seed, Vector.tabulate(center.length, k -> "x" + k), "y0");
    }

    public BlackBox withNames(Seq<String> inputs, String target) {
        Require.names(inputs, center.length, "input");
        Require.names(Vector.of(target), 1, "target");
        return new BlackBox(function, center, reaches, seed, inputs.toVector(), target);
    }

    Seed seed() {
        return seed;
    }

    Seq<String> inputNames() {
        return inputNames;
    }

    String targetName() {
        return targetName;
    }

    /** Calls the function at the center. */
    Mirror mirror() {
        return new Mirror(function, center, reaches);
    }

    @Override
    public String toString() {
        return "BlackBox(" + inputNames.mkString(", ") + " → " + targetName + " about " + Arrays.toString(center) + ")";
    }
}
