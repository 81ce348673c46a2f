package io.github.nnpt.pipeline;

import java.util.function.ToDoubleFunction;

/** Small problems and small networks, so that tests stay quick. */
public final class Examples {
    static final double[] ORIGIN = {0, 0};

    /** At the origin: value 1, gradient (1, −2), Hessian ((1, −2), (−2, 4)). */
    static final ToDoubleFunction<double[]> EXPONENTIAL = x -> Math.exp(x[0] - 2 * x[1]);

    public static final Training SMALL = Training.defaults()
            .withMembers(3)
            .withEpochs(60)
            .withBatchSize(32)
            .withArchitecture(Architecture.fixed(16, 16))
            .withSchedule(Schedule.cosine(1e-2, 50));

    private Examples() {}

    static Samples samples(int rows, ToDoubleFunction<double[]> function) {
        return Samples.draw(rows, Sampler.box(ORIGIN, 0.3), function, Seed.of(5));
    }

    public static Series series() {
        return Series.of(samples(400, EXPONENTIAL), ORIGIN, Seed.of(6));
    }

    /** The plan of {@link Fit} on smaller networks. */
    static Proxy fit(Samples samples, double[] center, int order) {
        Series series = Series.of(samples, center, Seed.of(7));
        return Fit.plan(series.samples(), order)
                .map(training -> training.withMembers(4)
                        .withEpochs(20_000 / samples.rows())
                        .withBatchSize(32)
                        .withArchitecture(Architecture.fixed(32, 32)))
                .then(Stages.assemble())
                .apply(series)
                .get();
    }
}
