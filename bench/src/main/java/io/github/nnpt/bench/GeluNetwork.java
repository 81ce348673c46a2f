package io.github.nnpt.bench;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.differentiation.DSCompiler;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.numbers.gamma.Erfc;

/** A random GELU network with one linear output and a point, in the form that each contender needs. */
final class GeluNetwork {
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

    /** As an expert would tune it: the affine steps as loops over bare arrays, and only the chain rule by Commons Math. */
    double[] expandOnArrays(int order) {
        DSCompiler compiler = DSCompiler.getCompiler(point.length, order);
        double[][] x = new double[point.length][];
        Arrays.setAll(x, k -> new DerivativeStructure(point.length, order, k, point[k]).getAllDerivatives());
        for (int l = 0; l < weights.length; l++) {
            double[][] y = new double[weights[l].length][];
            for (int n = 0; n < y.length; n++) {
                double[] z = new double[compiler.getSize()];
                z[0] = biases[l][n];
                for (int m = 0; m < x.length; m++) {
                    addMultiple(z, weights[l][n][m], x[m]);
                }
                y[n] = isHidden(l) ? new double[z.length] : z;
                if (isHidden(l)) {
                    compiler.compose(z, 0, gelu(z[0], order), y[n], 0);
                }
            }
            x = y;
        }
        return x[0];
    }

    private static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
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
