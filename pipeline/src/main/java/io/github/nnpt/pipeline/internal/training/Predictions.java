package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a network or an ensemble predicts for some samples, and how far off that is. */
public final class Predictions {
    private final Samples samples;

    /** By output and row. */
    private final double[][] values;

    private Predictions(Samples samples, double[][] values) {
        this.samples = samples;
        this.values = values;
    }

    private static Predictions zero(Samples samples) {
        return new Predictions(samples, new double[samples.outputs()][samples.rows()]);
    }

    public static Predictions of(Mlp network, Samples samples) {
        Require.that(
                network.inputs() == samples.inputs() && network.outputs() == samples.outputs(),
                "a network of %d inputs and %d outputs does not fit %s",
                network.inputs(),
                network.outputs(),
                samples);
        Predictions predictions = zero(samples);
        ForwardPass.run(network.layers(), samples.rows(), samples::point, (outputs, row) -> {
            for (int output = 0; output < outputs.length; output++) {
                predictions.values[output][row] = outputs[output];
            }
        });
        return predictions;
    }

    public static Predictions mean(Seq<Predictions> all) {
        Predictions mean = zero(all.head().samples);
        for (Predictions one : all) {
            for (int output = 0; output < mean.values.length; output++) {
                for (int row = 0; row < mean.samples.rows(); row++) {
                    mean.values[output][row] += one.values[output][row] / all.size();
                }
            }
        }
        return mean;
    }

    public boolean areOf(Samples rows) {
        return samples.equals(rows);
    }

    public boolean areFinite() {
        return Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    /** Prediction − target, by output and row. */
    public Seq<double[]> errors() {
        return Vector.tabulate(values.length, this::errors);
    }

    private double[] errors(int output) {
        double[] errors = new double[samples.rows()];
        Arrays.setAll(errors, row -> values[output][row] - samples.target(row, output));
        return errors;
    }

    /** The mean of |error / target| over the targets that are not zero. */
    public double mape() {
        return IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(output -> IntStream.range(0, samples.rows())
                        .filter(row -> samples.target(row, output) != 0)
                        .mapToDouble(row -> Math.abs(values[output][row] / samples.target(row, output) - 1)))
                .average()
                .orElse(0);
    }

    /** The mean |error| as a multiple of the mean |target|, on the worst output: 1 is no better than predicting zero. */
    double relativeError() {
        return IntStream.range(0, values.length)
                .mapToDouble(output -> {
                    double size = sumOfSizes(Columns.target(samples, output));
                    return size == 0 ? 0 : sumOfSizes(errors(output)) / size;
                })
                .max()
                .orElseThrow();
    }

    private static double sumOfSizes(double[] numbers) {
        return Arrays.stream(numbers).map(Math::abs).sum();
    }
}
