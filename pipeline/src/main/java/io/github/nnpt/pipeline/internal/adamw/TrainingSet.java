package io.github.nnpt.pipeline.internal.adamw;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Units;
import java.util.Arrays;

/** Scaled and weighted samples in single precision. All members of an ensemble read the same one. */
final class TrainingSet {
    final Units units;
    final int rows;
    final int inputs;
    final int outputs;

    private final float[] points;
    private final float[] targets;
    private final float[] weights;

    TrainingSet(Samples samples, double[] center, Training training) {
        units = Units.forTraining(samples, center, training);
        rows = samples.rows();
        inputs = samples.inputs();
        outputs = samples.outputs();
        points = new float[rows * inputs];
        targets = new float[rows * outputs];
        weights = new float[rows * outputs];
        Samples scaled = units.toScaled(samples);
        for (int i = 0; i < points.length; i++) {
            points[i] = (float) scaled.input(i / inputs, i % inputs);
        }
        for (int output = 0; output < outputs; output++) {
            double[] given = checked(training.weighting().weights(scaled, output));
            double mean = Statistics.mean(given);
            for (int row = 0; row < rows; row++) {
                targets[row * outputs + output] = (float) scaled.target(row, output);
                weights[row * outputs + output] = mean > 0 ? (float) (given[row] / mean) : 1;
            }
        }
    }

    private double[] checked(double[] given) {
        Require.that(given.length == rows, "the weighting gave %d weights for %d rows", given.length, rows);
        Require.that(
                Arrays.stream(given).allMatch(weight -> weight >= 0 && Double.isFinite(weight)),
                "the weighting gave a weight that is negative or not finite");
        return given;
    }

    void copyPoint(int row, FloatMatrix batch, int place) {
        System.arraycopy(points, row * inputs, batch.data, place * batch.stride, inputs);
    }

    double[] point(int row) {
        double[] point = new double[inputs];
        Arrays.setAll(point, k -> points[row * inputs + k]);
        return point;
    }

    float target(int row, int output) {
        return targets[row * outputs + output];
    }

    float weight(int row, int output) {
        return weights[row * outputs + output];
    }

    /** Changes when the numbers do, except by a chance of about 2⁻³². */
    int fingerprint() {
        return Arrays.deepHashCode(new float[][] {points, targets, weights});
    }
}
