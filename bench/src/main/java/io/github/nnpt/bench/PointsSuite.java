package io.github.nnpt.bench;

import io.github.nnpt.ad.BatchFunction;
import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Chosen derivatives of tanh networks at many points. nnpt reads each network from ONNX, as a user's would come. */
final class PointsSuite implements Suite {
    private static final double TOLERANCE = 1e-12;
    private static final String OURS = "nnpt";
    private static final String NESTED = "PyTorch, nested";
    private static final String TUNED = "PyTorch, tuned";
    private static final String BLAS = "PyTorch's BLAS";
    private static final String SCRIPT = "points.py";
    private static final int PEAK_WIDTH = 120;
    private static final int PEAK_POINTS = 4800;

    /** The first of the works, which {@link StreamingStudy} runs as a whole process. */
    static final TanhNetwork SMALL = new TanhNetwork(List.of(3, 64, 64, 64, 64, 1), false);

    @Override
    public String name() {
        return "points";
    }

    @Override
    public Seq<Work> works() {
        Function<int[], Seq<Partial>> laplacian = all -> List.of(Partial.laplacian(all));
        return List.of(
                work("laplacian", SMALL, 4800, laplacian, List.of(NESTED, TUNED), 2),
                work(
                        "laplacian",
                        new TanhNetwork(List.of(32, 128, 128, 128, 128, 1), false),
                        960,
                        laplacian,
                        List.of(NESTED, TUNED),
                        1.4),
                work(
                        "biharmonic",
                        new TanhNetwork(List.of(5, 128, 128, 128, 1), false),
                        480,
                        all -> List.of(Partial.biharmonic(all)),
                        List.of(NESTED),
                        5),
                work(
                        "hessian",
                        new TanhNetwork(List.of(8, 64, 64, 64, 64, 64, 64, 64, 1), true),
                        960,
                        Partial::hessian,
                        List.of(NESTED),
                        2),
                work(
                        "gradient",
                        new TanhNetwork(List.of(784, 128, 128, 1), false),
                        4800,
                        Partial::gradient,
                        List.of(NESTED, TUNED),
                        1),
                peak());
    }

    /** The target holds against the fastest of the peers. */
    private static Work work(
            String kind,
            TanhNetwork network,
            int points,
            Function<int[], Seq<Partial>> partials,
            Seq<String> peers,
            double target) {
        Contender ours = Contender.java(OURS, () -> {
            BatchFunction function = network.model()
                    .prepare(partials.apply(IntStream.range(0, network.inputs()).toArray()))
                    .get();
            double[] table = network.points(points);
            return new Task<>(() -> function.applyFlat(table), Function.identity());
        });
        Seq<Contender> theirs = peers.map(peer -> Contender.python(
                peer,
                SCRIPT,
                () -> network.flattened(points),
                kind,
                peer.equals(TUNED) ? "tuned" : "nested",
                network.widths().mkString(","),
                network.residual()));
        Seq<Ratio> ratios = List.of(Ratio.of(List.of(OURS), peers).atLeast(target));
        return new Work(
                kind + " of " + network + " at " + points + " points",
                TOLERANCE,
                theirs.prepend(ours),
                peers.size() > 1 ? ratios.append(Ratio.of(OURS, NESTED)) : ratios);
    }

    /** The matrix product alone, on numbers that stay in the cache. Shares of the peak are taken of the faster side. */
    private static Work peak() {
        Contender ours = Contender.java(OURS, () -> {
            double[][] ones = new double[PEAK_WIDTH][PEAK_WIDTH];
            Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
            int plane = PEAK_WIDTH * BlockKernels.POINTS;
            double[] memory = new double[2 * plane];
            double[] bias = new double[PEAK_WIDTH];
            Arrays.fill(memory, 1);
            BlockKernels kernels = Kernels.preferred().blocks();
            return new Task<>(
                    () -> {
                        for (int done = 0; done < PEAK_POINTS; done += BlockKernels.POINTS) {
                            kernels.multiply(ones, bias, memory, 0, plane);
                        }
                        return memory;
                    },
                    result -> new double[] {result[plane]});
        });
        return new Work(
                "product of " + PEAK_WIDTH + " × " + PEAK_WIDTH + " at " + PEAK_POINTS + " points",
                0,
                List.of(ours, Contender.python(BLAS, "peak.py", () -> new double[0], PEAK_WIDTH, PEAK_POINTS)),
                List.of(Ratio.of(OURS, BLAS)));
    }
}
