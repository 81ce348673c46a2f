package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;

/** The pipeline with settings that suit samples of which nothing is known: clean or noisy, few or many. */
public final class Fit {
    private static final int MEMBERS = 6;
    private static final int MIN_STEPS = 2500;
    private static final int MAX_STEPS = 8000;

    private Fit() {}

    /** Learns the Taylor polynomial of the samples about a center, on the calling thread. */
    public static Either<Failure, Proxy> of(Samples samples, double[] center, int order, Seed seed) {
        return of(samples, center, order, seed, Context.sequential());
    }

    public static Either<Failure, Proxy> of(Samples samples, double[] center, int order, Seed seed, Context context) {
        return Failure.catching(() -> {
                    Series series = Series.of(samples, center, seed);
                    return plan(series.samples(), order).then(Stages.assemble()).apply(series, context);
                })
                .flatMap(Function.identity());
    }

    /**
     * Three rounds, each to the full order. The first weighs the samples almost alike, which is best against noise; the
     * later ones close in on the center, and count only if the test rows prefer them.
     */
    public static Plan plan(Samples samples, int order) {
        int width = Math.min(128, Math.max(48, (samples.inputs() + 3) / 4 * 16));
        Training training = Training.defaults()
                .withMembers(MEMBERS)
                .withEpochs(epochs(samples))
                .withArchitecture(Architecture.fixed(width, width, width))
                .withSchedule(Schedule.cosine(1e-2, 200))
                .withInputScale(Option.some(0.6))
                .withResampling(Training.Resampling.BOOTSTRAP)
                .withReadout(Training.Readout.SOLVED);
        return Plan.of(Vector.of(1, 3, 4)
                .map(power -> new Plan.Entry(training.withWeighting(Weighting.nearCenter(power)), 0, order)));
    }

    /** What a network learns depends on its steps, not on its passes over the rows. More inputs need more steps. */
    private static int epochs(Samples samples) {
        double stepsPerEpoch =
                Math.ceil((double) samples.rows() / Training.defaults().batchSize());
        double steps = Math.min(MAX_STEPS, Math.max(MIN_STEPS, 400.0 * samples.inputs()));
        return (int) Math.max(1, Math.round(steps / stepsPerEpoch));
    }
}
