package io.github.nnpt.pipeline.internal.kaczmarz;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Hidden neurons that share a degree and an output weight, few enough for the cache. Buffers are by neuron and sample. */
final class NeuronGroup {
    /** Both are multiples of a register tile, so that no padding learns anything. */
    static final int BATCH = 48;

    static final int MAX_WIDTH = 96;

    private final int degree;
    final double readout;

    private final Kernels kernels;
    private final FloatMatrix weights;
    private final FloatMatrix slopes;
    private final Scratch scratch;

    /** What groups of one width use in turn. */
    record Scratch(
            FloatMatrix values,
            FloatMatrix squares,
            FloatMatrix ones,
            FloatMatrix step,
            FloatMatrix sums,
            FloatMatrix zeroSums,
            FloatMatrix zeroStep) {
        static Scratch of(int width, int inputs) {
            FloatMatrix ones = new FloatMatrix(width, BATCH);
            Arrays.fill(ones.data, 1);
            return new Scratch(
                    ones.blank(),
                    ones.blank(),
                    ones,
                    new FloatMatrix(width, inputs),
                    new FloatMatrix(1, BATCH),
                    new FloatMatrix(1, BATCH),
                    new FloatMatrix(1, inputs));
        }
    }

    /** Each neuron starts on a random unit vector, so that it sees unit normals. */
    NeuronGroup(Kernels kernels, Scratch scratch, int degree, double readout, UniformRandomProvider random) {
        this.kernels = kernels;
        this.scratch = scratch;
        this.degree = degree;
        this.readout = readout;
        weights = scratch.step.blank();
        slopes = scratch.values.blank();
        ZigguratSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        for (int neuron = 0; neuron < weights.rows; neuron++) {
            double[] direction = normal.samples(weights.columns).toArray();
            double length = Statistics.rootMeanSquare(direction) * Math.sqrt(direction.length);
            for (int k = 0; k < direction.length; k++) {
                weights.set(neuron, k, (float) (direction[k] / length));
            }
        }
    }

    Activation activation() {
        return degree == 1
                ? Activation.IDENTITY
                : Activation.named("hermite-" + degree).get();
    }

    int width() {
        return weights.rows;
    }

    double[] weights(int neuron) {
        return IntStream.range(0, weights.columns)
                .mapToDouble(k -> weights.get(neuron, k))
                .toArray();
    }

    /**
     * Adds this group's part of each sample's output, and of the squared slopes of that output by the neurons' inputs.
     *
     * @param points by input and sample
     */
    void forward(FloatMatrix points, double[] outputs, double[] squaredSlopes) {
        kernels.multiply(weights, points, scratch.zeroSums, scratch.values);
        activate(scratch.values.data, slopes.data);
        addColumns(scratch.values, scratch.ones, readout, outputs);
        System.arraycopy(slopes.data, 0, scratch.squares.data, 0, slopes.data.length);
        addColumns(scratch.squares, slopes, readout * readout * degree * degree, squaredSlopes);
    }

    private void addColumns(FloatMatrix left, FloatMatrix right, double factor, double[] totals) {
        kernels.scaleAndSum(left, right, scratch.sums);
        for (int sample = 0; sample < BATCH; sample++) {
            totals[sample] += factor * scratch.sums.data[sample];
        }
    }

    /** Replaces z by Heₙ(z), and keeps Heₙ₋₁(z). The degrees at which networks grow wide have loops that vectorise. */
    private void activate(float[] values, float[] lower) {
        switch (degree) {
            case 3 -> cubic(values, lower);
            case 4 -> quartic(values, lower);
            default -> recur(values, lower);
        }
    }

    private static void cubic(float[] values, float[] lower) {
        for (int i = 0; i < values.length; i++) {
            float z = values[i];
            lower[i] = z * z - 1;
            values[i] = z * (z * z - 3);
        }
    }

    private static void quartic(float[] values, float[] lower) {
        for (int i = 0; i < values.length; i++) {
            float z = values[i];
            float square = z * z;
            lower[i] = z * (square - 3);
            values[i] = square * (square - 6) + 3;
        }
    }

    private void recur(float[] values, float[] lower) {
        for (int i = 0; i < values.length; i++) {
            float z = values[i];
            float previous = 1;
            float current = z;
            for (int n = 1; n < degree; n++) {
                float next = z * current - n * previous;
                previous = current;
                current = next;
            }
            lower[i] = previous;
            values[i] = current;
        }
    }

    /** @param pulls by sample and input: each point of the last batch, times the length of its step */
    void descend(FloatMatrix pulls) {
        kernels.multiply(slopes, pulls, scratch.zeroStep, scratch.step);
        subtract(weights.data, (float) (readout * degree), scratch.step.data);
    }

    private static void subtract(float[] weights, float factor, float[] step) {
        for (int i = 0; i < weights.length; i++) {
            weights[i] -= factor * step[i];
        }
    }
}
