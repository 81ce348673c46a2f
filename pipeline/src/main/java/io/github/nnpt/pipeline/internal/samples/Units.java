package io.github.nnpt.pipeline.internal.samples;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Training;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The affine map between the user's units and scaled ones, in which the center is the origin and all is of order 1. */
public final class Units {
    private final double[] center;

    /** Scaled input = (x − center) × factor. An input that never leaves the center has the factor 0. */
    private final double[] inputFactors;

    /** Target = offset + scaled target × size. A target that never changes has the size 0. */
    private final double[] targetOffsets;

    private final double[] targetSizes;

    private Units(double[] center, double[] inputFactors, double[] targetOffsets, double[] targetSizes) {
        this.center = center;
        this.inputFactors = inputFactors;
        this.targetOffsets = targetOffsets;
        this.targetSizes = targetSizes;
    }

    public static Units forTraining(Samples samples, double[] center, Training training) {
        return training.inputScale()
                .map(scale -> scaling(samples, center, scale, training.intercept()))
                .getOrElse(() -> new Units(
                        center, ones(samples.inputs()), new double[samples.outputs()], ones(samples.outputs())));
    }

    /** Inputs with a root mean square of 1, and targets with mean 0 and standard deviation 1. */
    public static Units standard(Samples samples, double[] center) {
        return scaling(samples, center, 1, Training.Intercept.LEARNED);
    }

    /** The standard units with the targets counted from their medians, which keeps the digits of small ones among huge ones. */
    public static Units fromMedians(Samples samples, double[] center) {
        Units standard = standard(samples, center);
        double[] medians = IntStream.range(0, samples.outputs())
                .mapToDouble(n -> Statistics.median(Columns.target(samples, n)))
                .toArray();
        double[] sizes = IntStream.range(0, samples.outputs())
                .mapToDouble(n -> standard.targetSizes[n] > 0 ? standard.targetSizes[n] : 1)
                .toArray();
        return new Units(center, standard.inputFactors, medians, sizes);
    }

    /** The map the other way. Inputs and targets that never change come back as zero. */
    public Units inverse() {
        return new Units(
                scaledPoint(new double[center.length]),
                Arrays.stream(inputFactors)
                        .map(factor -> factor == 0 ? 0 : 1 / factor)
                        .toArray(),
                scaledTargets(new double[targetSizes.length]),
                IntStream.range(0, targetSizes.length)
                        .mapToDouble(n -> scaledError(1, n))
                        .toArray());
    }

    public double userTarget(double scaled, int output) {
        return targetOffsets[output] + scaled * targetSizes[output];
    }

    /** A slope of an output along an input, in scaled units. */
    public double scaledSlope(double slope, int output, int input) {
        return scaledError(slope, output) / (inputFactors[input] == 0 ? 1 : inputFactors[input]);
    }

    private static Units scaling(Samples samples, double[] center, double inputScale, Training.Intercept intercept) {
        double[] factors = IntStream.range(0, samples.inputs())
                .mapToDouble(k -> Statistics.rootMeanSquare(Columns.input(samples, k), center[k]))
                .map(reach -> reach > 0 ? inputScale / reach : 0)
                .toArray();
        double[] offsets = new double[samples.outputs()];
        double[] sizes = new double[samples.outputs()];
        for (int n = 0; n < sizes.length; n++) {
            double[] column = Columns.target(samples, n);
            double deviation = Statistics.deviation(column);
            offsets[n] = intercept == Training.Intercept.LEARNED ? Statistics.mean(column) : 0;
            sizes[n] = deviation > 0 ? deviation : Statistics.rootMeanSquare(column, offsets[n]);
        }
        return new Units(center, factors, offsets, sizes);
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    public double[] center() {
        return center;
    }

    public Samples toScaled(Samples samples) {
        return Samples.tabulate(
                samples.rows(), row -> scaledPoint(samples.point(row)), row -> scaledTargets(samples.targets(row)));
    }

    public double[] scaledPoint(double[] x) {
        double[] scaled = new double[x.length];
        Arrays.setAll(scaled, k -> (x[k] - center[k]) * inputFactors[k]);
        return scaled;
    }

    private double[] scaledTargets(double[] y) {
        Arrays.setAll(y, n -> targetSizes[n] > 0 ? (y[n] - targetOffsets[n]) / targetSizes[n] : 0);
        return y;
    }

    /** The network in the user's units, with the scaling folded into its first and last layers. */
    public Mlp toUser(Mlp scaled) {
        Seq<Layer> layers = scaled.layers();
        return Mlp.of(layers.update(0, this::takingUserInputs).update(layers.size() - 1, this::givingUserTargets));
    }

    private Layer takingUserInputs(Layer layer) {
        double[][] weights = layer.weights();
        double[] bias = layer.bias();
        for (int n = 0; n < weights.length; n++) {
            for (int k = 0; k < center.length; k++) {
                weights[n][k] *= inputFactors[k];
                bias[n] -= weights[n][k] * center[k];
            }
        }
        return Layer.of(weights, bias, layer.activations());
    }

    private Layer givingUserTargets(Layer layer) {
        double[][] weights = layer.weights();
        double[] bias = layer.bias();
        for (int n = 0; n < weights.length; n++) {
            for (int m = 0; m < weights[n].length; m++) {
                weights[n][m] *= targetSizes[n];
            }
            bias[n] = targetOffsets[n] + bias[n] * targetSizes[n];
        }
        return Layer.of(weights, bias, layer.activations());
    }

    /** Differences of polynomials, such as errors, from scaled units into the user's. Offsets do not apply to them. */
    public Polynomial differenceToUser(Polynomial scaled) {
        Polynomial stretched = scaled.rescale(
                Arrays.stream(nonzero(inputFactors)).map(f -> 1 / f).toArray(), targetSizes);
        return Polynomial.ofDerivatives(center, scaled.order(), derivatives(stretched));
    }

    /** A polynomial in the user's units, from one in scaled units. */
    public Polynomial toUser(Polynomial scaled) {
        double[][] offsets = Arrays.stream(targetOffsets)
                .mapToObj(offset -> new double[] {offset})
                .toArray(double[][]::new);
        return differenceToUser(scaled).plus(Polynomial.ofDerivatives(center, 0, offsets));
    }

    public Polynomial differenceToScaled(Polynomial difference) {
        return difference.rescale(
                nonzero(inputFactors),
                Arrays.stream(nonzero(targetSizes)).map(size -> 1 / size).toArray());
    }

    /** The derivatives of a difference of polynomials in scaled units, by output and rank. */
    public double[][] scaledDerivatives(Polynomial difference) {
        return derivatives(differenceToScaled(difference));
    }

    private static double[][] derivatives(Polynomial polynomial) {
        return IntStream.range(0, polynomial.outputs())
                .mapToObj(polynomial::derivatives)
                .toArray(double[][]::new);
    }

    public double scaledError(double error, int output) {
        return targetSizes[output] > 0 ? error / targetSizes[output] : 0;
    }

    private static double[] nonzero(double[] factors) {
        return Arrays.stream(factors).map(factor -> factor == 0 ? 1 : factor).toArray();
    }
}
