package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import java.util.Arrays;

/**
 * Some {@link Partial}s of a model, prepared for many points. It is immutable, so threads may share it and each take a
 * part of the points. A point's results do not depend on the points beside it. Pass some hundreds at a time for full speed.
 *
 * <p>A point gets NaN in every column if it is on a kink or a singularity, or if a coordinate or a result is not finite.
 */
public interface BatchFunction {
    /** The coordinates of a point. */
    int inputs();

    /** The results of a point: one for each partial, in their sequence. */
    int columns();

    /** For points that stand one after another, as in a C array. Their results stand likewise. */
    double[] applyFlat(double[] points);

    /** A row of results for each point. */
    default double[][] apply(double[]... points) {
        double[] flat = new double[Math.multiplyExact(points.length, inputs())];
        for (int row = 0; row < points.length; row++) {
            if (points[row].length != inputs()) {
                throw Require.refusal(
                        "point %,d has %,d coordinates, but there are %,d inputs", row, points[row].length, inputs());
            }
            System.arraycopy(points[row], 0, flat, row * inputs(), inputs());
        }
        double[] table = applyFlat(flat);
        double[][] rows = new double[points.length][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(table, row * columns(), (row + 1) * columns()));
        return rows;
    }
}
