package io.github.nnpt.pipeline.internal.samples;

import io.github.nnpt.pipeline.Samples;
import java.util.stream.IntStream;

/** The columns of samples as arrays. */
public final class Columns {
    private Columns() {}

    public static double[] input(Samples samples, int input) {
        return IntStream.range(0, samples.rows())
                .mapToDouble(row -> samples.input(row, input))
                .toArray();
    }

    public static double[] target(Samples samples, int output) {
        return IntStream.range(0, samples.rows())
                .mapToDouble(row -> samples.target(row, output))
                .toArray();
    }
}
