package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.graphs.Arborescence;
import io.github.nnpt.graphs.Vertex;
import io.vavr.collection.Seq;
import java.util.Arrays;

/** Carries out the sums of the vertices, for one input on each, from the first layer to a given one. */
public final class Paths {
    /** A minute or so. */
    private static final long MAX_MULTIPLICATIONS = 20_000_000_000L;

    /** By layer, [to][from]. */
    private final double[][][] weights;

    /** By layer, order and neuron: a⁽ᵖ⁾(z), in the layers before the last. */
    private final double[][][] derivatives;

    private final int last;

    public Paths(double[][][] weights, double[][][] derivatives) {
        this.weights = weights;
        this.derivatives = derivatives;
        this.last = derivatives.length;
    }

    public double[] delta(int[] inputs) {
        long arborescences = Arborescence.count(inputs.length).longValueExact();
        long perPath = Arrays.stream(weights, 1, weights.length)
                .mapToLong(matrix -> (long) matrix.length * matrix[0].length)
                .sum();
        long multiplications = arborescences * 2 * inputs.length * perPath;
        Require.that(
                multiplications <= MAX_MULTIPLICATIONS,
                "the sum over %,d arborescences would take about %,d multiplications, and the limit is %,d",
                arborescences,
                multiplications,
                MAX_MULTIPLICATIONS);
        double[] sum = new double[weights[last].length];
        for (Arborescence arborescence : Arborescence.all(inputs.length)) {
            double[] value = arborescence(arborescence, inputs);
            Arrays.setAll(sum, m -> sum[m] + value[m]);
        }
        return sum;
    }

    public double[] arborescence(Arborescence arborescence, int[] inputs) {
        if (last < arborescence.threshold()) {
            return new double[weights[last].length];
        }
        double[][][] values = new double[inputs.length][][];
        for (int c = inputs.length - 1; c >= 0; c--) {
            values[c] = vertex(arborescence.vertex(c), inputs[c], values);
        }
        return values[0][last];
    }

    /**
     * A vertex and all that hangs on it, by layer and neuron. The sums over distinct layers j_b become one sweep, which
     * keeps a path for each subset of the propagators that it has emitted so far.
     */
    private double[][] vertex(Vertex vertex, int input, double[][][] laterVertices) {
        double[][] byEmitted = new double[1 << vertex.order()][weights[0].length];
        Arrays.setAll(byEmitted[0], m -> weights[0][m][input]);
        double[][] complete = new double[last + 1][];
        complete[0] = byEmitted[byEmitted.length - 1];
        for (int layer = 0; layer < last; layer++) {
            // Downwards, since a subset reads only smaller ones.
            for (int emitted = byEmitted.length - 1; emitted >= 0; emitted--) {
                double[] activated = times(derivatives[layer][1], byEmitted[emitted]);
                for (int b = 0; b < vertex.order(); b++) {
                    if ((emitted >> b & 1) == 1) {
                        double[] emission = times(
                                propagator(vertex.targets().get(b), layer, laterVertices),
                                byEmitted[emitted ^ (1 << b)]);
                        Arrays.setAll(activated, m -> activated[m] + emission[m]);
                    }
                }
                byEmitted[emitted] = onwards(layer, activated);
            }
            complete[layer + 1] = byEmitted[byEmitted.length - 1];
        }
        return complete;
    }

    private double[] propagator(Seq<Integer> targets, int layer, double[][][] vertices) {
        return targets.foldLeft(
                derivatives[layer][1 + targets.size()], (product, target) -> times(product, vertices[target][layer]));
    }

    private double[] onwards(int layer, double[] activated) {
        double[] next = new double[weights[layer + 1].length];
        for (int n = 0; n < next.length; n++) {
            for (int m = 0; m < activated.length; m++) {
                next[n] += weights[layer + 1][n][m] * activated[m];
            }
        }
        return next;
    }

    private static double[] times(double[] left, double[] right) {
        double[] product = new double[left.length];
        Arrays.setAll(product, m -> left[m] * right[m]);
        return product;
    }
}
