package io.github.nnpt.bench;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;

/** A random GELU network with one linear output and a point, in the form that each contender needs. */
final class GeluNetwork {
    private static final int STRETCH = 384;

    private final double[] point;
    private final double[][][] weights;
    private final double[][] biases;

    /** He's initialisation, which keeps the derivatives of a deep network from fading. */
    GeluNetwork(Seq<Integer> widths) {
        SplittableRandom random = new SplittableRandom(1);
        point = random.doubles(widths.head(), -1, 1).toArray();
        weights = new double[widths.size() - 1][][];
        biases = new double[weights.length][];
        for (int l = 0; l < weights.length; l++) {
            int inputs = widths.get(l);
            double bound = Math.sqrt(6.0 / inputs);
            weights[l] = new double[widths.get(l + 1)][];
            Arrays.setAll(weights[l], n -> random.doubles(inputs, -bound, bound).toArray());
            biases[l] = random.doubles(weights[l].length, -0.1, 0.1).toArray();
        }
    }

    double[] point() {
        return point.clone();
    }

    Mlp mlp() {
        return Mlp.of(Array.tabulate(
                weights.length,
                l -> Layer.of(weights[l], biases[l], isHidden(l) ? Activation.GELU : Activation.IDENTITY)));
    }

    /** The point, then each layer's weights by row and its biases. */
    double[] flattened() {
        return Array.range(0, weights.length)
                .flatMap(l -> Array.of(weights[l]).append(biases[l]))
                .prepend(point)
                .toJavaStream()
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    /** By the library's own arithmetic. Its {@code linearCombination} is compensated, and slower than this. */
    <T> T expand(Library<T> library, int order) {
        Array<T> x = Array.tabulate(point.length, k -> library.variable(k, point[k]));
        for (int l = 0; l < weights.length; l++) {
            Array<T> inputs = x;
            int layer = l;
            x = Array.tabulate(weights[l].length, n -> {
                double[] row = weights[layer][n];
                T z = library.plus(library.times(inputs.get(0), row[0]), biases[layer][n]);
                for (int m = 1; m < row.length; m++) {
                    z = library.plus(z, library.times(inputs.get(m), row[m]));
                }
                return isHidden(layer) ? library.compose(z, gelu(library.value(z), order)) : z;
            });
        }
        return x.head();
    }

    /**
     * As an expert would tune it: only the chain rule by the library, on arrays that are allocated once, and the affine steps
     * as loops that the JIT vectorises. The first of them writes only a value and a gradient.
     */
    Supplier<double[]> tuned(Library<?> library) {
        Library.Layout layout = library.layout();
        int order = layout.monomials().order();
        int[] slopes = IntStream.range(0, point.length).map(layout::positionOf).toArray();
        int width = Arrays.stream(weights).mapToInt(layer -> layer.length).max().orElseThrow();
        double[][] z = new double[width][layout.monomials().size()];
        double[][] y = new double[width][layout.monomials().size()];
        return () -> {
            for (int n = 0; n < weights[0].length; n++) {
                Arrays.fill(z[n], 0);
                for (int k = 0; k < point.length; k++) {
                    z[n][0] += weights[0][n][k] * point[k];
                    z[n][slopes[k]] = weights[0][n][k];
                }
            }
            for (int l = 0; isHidden(l); l++) {
                for (int n = 0; n < weights[l].length; n++) {
                    z[n][0] += biases[l][n];
                    library.compose(z[n], gelu(z[n][0], order), y[n]);
                }
                multiply(weights[l + 1], y, z);
            }
            z[0][0] += biases[weights.length - 1][0];
            return z[0];
        };
    }

    /** A stretch of columns at a time, so that it stays in the cache. Hidden widths are multiples of four. */
    private static void multiply(double[][] weights, double[][] y, double[][] z) {
        for (int from = 0; from < y[0].length; from += STRETCH) {
            int to = Math.min(y[0].length, from + STRETCH);
            for (int n = 0; n < weights.length; n++) {
                Arrays.fill(z[n], from, to, 0);
                for (int m = 0; m < weights[n].length; m += 4) {
                    addFour(z[n], weights[n], y, m, from, to);
                }
            }
        }
    }

    private static void addFour(double[] sum, double[] weights, double[][] y, int m, int from, int to) {
        double p = weights[m], q = weights[m + 1], r = weights[m + 2], s = weights[m + 3];
        double[] ps = y[m], qs = y[m + 1], rs = y[m + 2], ss = y[m + 3];
        for (int i = from; i < to; i++) {
            sum[i] += (p * ps[i] + q * qs[i]) + (r * rs[i] + s * ss[i]);
        }
    }

    private boolean isHidden(int layer) {
        return layer < weights.length - 1;
    }

    /** The derivatives of GELU to order 4 in closed form. */
    private static double[] gelu(double x, int order) {
        double below = Erfc.value(-x / Math.sqrt(2)) / 2;
        double density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
        double square = x * x;
        double[] derivatives = {
            x * below,
            below + x * density,
            (2 - square) * density,
            x * (square - 4) * density,
            (square * (7 - square) - 4) * density
        };
        return Arrays.copyOf(derivatives, order + 1);
    }
}
