package io.github.nnpt.pipeline.internal.samples;

import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Weighting;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The built-in weightings. */
public final class Weightings {
    private Weightings() {}

    public record NearCenter(double power) implements Weighting {
        @Override
        public double[] weights(Samples scaled, int output) {
            double[] distances = IntStream.range(0, scaled.rows())
                    .mapToDouble(row -> Statistics.rootMeanSquare(scaled.point(row)))
                    .toArray();
            double typical = Statistics.positiveMedian(distances);
            return Arrays.stream(distances)
                    .map(distance -> StrictMath.pow(distance / typical + 0.5, -power))
                    .toArray();
        }

        @Override
        public String toString() {
            return power == 0 ? "uniform" : "(|x| + median|x|/2)^-" + power;
        }
    }

    public record Relative(double floor) implements Weighting {
        @Override
        public double[] weights(Samples scaled, int output) {
            double[] sizes =
                    Arrays.stream(Columns.target(scaled, output)).map(Math::abs).toArray();
            double least = floor * Statistics.positiveMedian(sizes);
            // A target of exactly zero has no relative error.
            return Arrays.stream(sizes)
                    .map(size -> Math.max(size, least))
                    .map(size -> size > 0 ? 1 / size : 0)
                    .toArray();
        }

        @Override
        public String toString() {
            return "1/max(|y|, " + floor + " median|y|)";
        }
    }
}
