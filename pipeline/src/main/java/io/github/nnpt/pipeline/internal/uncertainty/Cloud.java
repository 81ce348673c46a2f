package io.github.nnpt.pipeline.internal.uncertainty;

import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.KthSelector;
import org.apache.commons.math3.util.MathArrays;

/** The shape of scaled samples' inputs as seen from the origin. */
final class Cloud {
    /** Keeps the correlation matrix regular where inputs are exactly collinear. */
    private static final double RIDGE = 1e-9;

    private static final int NEIGHBOURS = 10;
    private static final int PROBES = 40;

    /** Of 10 neighbours, chance puts the last twice as far as usual less than once in a thousand times. */
    private static final double GAP = 2;

    private final Samples scaled;
    private final double[] means;
    private final double[] deviations;
    private final DecompositionSolver correlation;
    private final double[] inflations;

    Cloud(Samples scaled) {
        int inputs = scaled.inputs();
        this.scaled = scaled;
        means = IntStream.range(0, inputs)
                .mapToDouble(k -> Statistics.mean(Columns.input(scaled, k)))
                .toArray();
        deviations = IntStream.range(0, inputs)
                .mapToDouble(k -> Statistics.rootMeanSquare(Columns.input(scaled, k), means[k]))
                .toArray();
        NormalEquations sums = new NormalEquations(inputs);
        for (int row = 0; row < scaled.rows(); row++) {
            sums.add(standardized(scaled.point(row)), 0, 1);
        }
        RealMatrix matrix = sums.gram(inputs).scalarMultiply(1.0 / scaled.rows());
        IntStream.range(0, inputs).forEach(k -> matrix.setEntry(k, k, 1 + RIDGE));
        correlation = new LUDecomposition(matrix, 0).getSolver();
        RealMatrix inverse = correlation.getInverse();
        inflations = IntStream.range(0, inputs)
                .mapToDouble(k -> inverse.getEntry(k, k))
                .toArray();
    }

    private double[] standardized(double[] x) {
        Arrays.setAll(x, k -> deviations[k] > 0 ? (x[k] - means[k]) / deviations[k] : 0);
        return x;
    }

    /** The variance inflation factor 1/(1 − R²) of an input on all the others. */
    double inflation(int input) {
        return inflations[input];
    }

    /** The fraction of the values on the emptier side of zero. */
    static double emptierSide(double[] values) {
        long below = Arrays.stream(values).filter(x -> x < 0).count();
        long above = Arrays.stream(values).filter(x -> x > 0).count();
        // Values at zero itself surround nothing, but do not count against the others either.
        return below + above == 0 ? 0.5 : (double) Math.min(below, above) / (double) (below + above);
    }

    /** The fraction of the samples beyond the origin, as seen from their mean in the metric of their covariance. */
    double emptiestSide() {
        double[] origin = standardized(new double[means.length]);
        double[] outwards = correlation.solve(new ArrayRealVector(origin)).toArray();
        double offset = MathArrays.linearCombination(outwards, origin);
        return emptierSide(IntStream.range(0, scaled.rows())
                .mapToDouble(row -> MathArrays.linearCombination(outwards, standardized(scaled.point(row))) - offset)
                .toArray());
    }

    /** Whether the origin is much farther from its neighbours than samples are from theirs. */
    boolean hasGapAtOrigin() {
        double[] usual = IntStream.range(0, PROBES)
                .mapToDouble(probe -> distanceToNeighbours(scaled.point((int) ((long) probe * scaled.rows() / PROBES))))
                .toArray();
        return distanceToNeighbours(new double[means.length]) > GAP * StatUtils.percentile(usual, 90);
    }

    int nearestRow() {
        return new ArrayRealVector(distances(new double[means.length]), false).getMinIndex();
    }

    /** The tenth smallest distance to a sample elsewhere. Rows may repeat, and a copy is no neighbour. */
    private double distanceToNeighbours(double[] from) {
        double[] distances =
                Arrays.stream(distances(from)).filter(distance -> distance > 0).toArray();
        return distances.length < NEIGHBOURS
                ? Double.POSITIVE_INFINITY
                : new KthSelector().select(distances, null, NEIGHBOURS - 1);
    }

    private double[] distances(double[] from) {
        return IntStream.range(0, scaled.rows())
                .mapToDouble(row -> MathArrays.distance(scaled.point(row), from))
                .toArray();
    }
}
