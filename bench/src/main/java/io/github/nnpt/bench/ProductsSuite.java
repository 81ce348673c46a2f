package io.github.nnpt.bench;

import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Random;
import java.util.stream.IntStream;

/** The three float products of a hidden layer in one step of training: X·W, Xᵀ·G and G·Wᵀ, for a batch of 128. */
final class ProductsSuite implements Suite {
    private static final int BATCH = 128;

    /** Sums of up to 256 floats. */
    private static final double TOLERANCE = 1e-5;

    @Override
    public String name() {
        return "products";
    }

    @Override
    public Seq<Work> works() {
        return List.of(64, 136, 256)
                .map(width -> new Work(
                        "width " + width,
                        TOLERANCE,
                        List.of(
                                Contender.java("nnpt", () -> task(width)),
                                Contender.python("OpenBLAS", "products.py", () -> entries(width), width, BATCH)),
                        List.of(Ratio.of("nnpt", "OpenBLAS").atLeast(width == 64 ? 1 : 0.8))));
    }

    /** X, G and W, by rows. */
    private static double[] entries(int width) {
        return new Random(1).doubles((2L * BATCH + width) * width, -1, 1).toArray();
    }

    private static Task<Seq<FloatMatrix>> task(int width) {
        double[] entries = entries(width);
        FloatMatrix x = matrix(entries, 0, BATCH, width);
        FloatMatrix g = matrix(entries, BATCH * width, BATCH, width);
        FloatMatrix w = matrix(entries, 2 * BATCH * width, width, width);
        FloatMatrix transposed = w.blank();
        FloatMatrix zeros = new FloatMatrix(1, width);
        FloatMatrix forward = x.blank();
        FloatMatrix byWeights = w.blank();
        FloatMatrix byInputs = x.blank();
        Seq<FloatMatrix> results = List.of(forward, byWeights, byInputs);
        Kernels kernels = Kernels.preferred();
        return new Task<>(
                () -> {
                    kernels.multiply(x, w, zeros, forward);
                    kernels.multiplyTransposed(x, g, zeros, byWeights);
                    kernels.transpose(w, transposed);
                    kernels.multiply(g, transposed, zeros, byInputs);
                    return results;
                },
                all -> all.toJavaStream()
                        .flatMapToDouble(
                                m -> IntStream.range(0, m.rows * width).mapToDouble(i -> m.get(i / width, i % width)))
                        .toArray());
    }

    private static FloatMatrix matrix(double[] entries, int start, int rows, int width) {
        FloatMatrix matrix = new FloatMatrix(rows, width);
        for (int i = 0; i < rows * width; i++) {
            matrix.set(i / width, i % width, (float) entries[start + i]);
        }
        return matrix;
    }
}
