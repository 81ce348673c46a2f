package io.github.nnpt.bench;

import static io.github.nnpt.bench.EstimatorStudy.format;

import io.github.nnpt.ad.Derivatives;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Estimators;
import io.github.nnpt.pipeline.Problem;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** What known gradients gain for a Hessian of twelve inputs, beside ten times as many rows without them. */
final class SlopeStudy implements Study {
    private static final int FEW = 300, MANY = 3000;

    @Override
    public String name() {
        return "slopes";
    }

    @Override
    public void run(String only, long seed, PrintStream out) {
        out.println(
                Report.header("noise", "300 rows", "3,000 rows", "300 rows with gradients", "those within 3 stderr"));
        TestFunction function =
                FitFunctions.heldOut().find(one -> one.inputs() == 12).get();
        Polynomial truth = function.truth(2);
        ForkJoinPool threads = new ForkJoinPool();
        for (double noise : EstimatorStudy.NOISES) {
            Problem few =
                    Problem.of(function.withRows(FEW).samples(noise, Seed.of(seed)), truth.center(), 2, Seed.of(seed));
            Problem many =
                    Problem.of(function.withRows(MANY).samples(noise, Seed.of(seed)), truth.center(), 2, Seed.of(seed));
            Seq<Polynomial> found = List.of(
                            few, many, few.withGradients(0, gradients(function, few.samples(), noise, Seed.of(seed))))
                    .map(problem -> Estimators.best()
                            .apply(problem, Context.on(threads))
                            .get()
                            .polynomial());
            out.println(Report.row(found.map(
                            one -> format("%.1e", one.minus(truth).norm(2) / truth.norm(2)))
                    .prepend(format("%.1f%%", 100 * noise))
                    .append(format(
                            "%.0f%%",
                            Math.floor(100
                                    * Accuracy.of(found.last(), truth, few.samples())
                                            .covered())))));
        }
        threads.shutdown();
    }

    /** The noise is a fraction of the root mean square of all slopes. */
    private static double[][] gradients(TestFunction function, Samples samples, double noise, Seed seed) {
        double[][] exact = IntStream.range(0, samples.rows())
                .mapToObj(row -> Derivatives.taylor(function.formula(), samples.point(row), 1)
                        .gradient())
                .toArray(double[][]::new);
        double size = noise
                * Statistics.rootMeanSquare(
                        Arrays.stream(exact).flatMapToDouble(Arrays::stream).toArray());
        ZigguratSampler normal =
                ZigguratSampler.NormalizedGaussian.of(seed.split("slopes").generator());
        return Arrays.stream(exact)
                .map(row -> Arrays.stream(row)
                        .map(slope -> slope + size * normal.sample())
                        .toArray())
                .toArray(double[][]::new);
    }
}
