package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;

/** The pipeline with settings that suit samples of which nothing is known: clean or noisy, few or many. */
public final class Fit {
    private static final int MEMBERS = 6;
    private static final int MIN_STEPS = 2500;
    private static final int MAX_STEPS = 8000;

    private static final Seq<Double> WEIGHT_DECAYS = Vector.of(0.3, 0.1, 0.02, 0.0);
    private static final double FIRST_ROUND_SHARE = 0.6;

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
     * Four rounds, each to the full order. The first is smooth and weighs the samples almost alike, which is best against
     * noise. The later ones decay less and close in on the center, and count only if the test rows prefer them.
     */
    public static Plan plan(Samples samples, int order) {
        int width = Math.min(128, Math.max(48, (samples.inputs() + 3) / 4 * 16));
        Training training = Training.defaults()
                .withMembers(MEMBERS)
                .withArchitecture(Architecture.fixed(width, width, width))
                .withSchedule(Schedule.cosine(1e-2, 200))
                .withInputScale(Option.some(0.6))
                .withResampling(Training.Resampling.BOOTSTRAP)
                .withReadout(Training.Readout.SOLVED);
        return Plan.of(WEIGHT_DECAYS.zipWithIndex((decay, round) -> new Plan.Entry(
                training.withEpochs(epochs(samples, round == 0 ? FIRST_ROUND_SHARE : 1))
                        .withWeightDecay(decay)
                        .withWeighting(Weighting.nearCenter(round + 1)),
                0,
                order)));
    }

    /** What a network learns depends on its steps, not on its passes over the rows. More inputs need more steps. */
    private static int epochs(Samples samples, double share) {
        double stepsPerEpoch =
                Math.ceil((double) samples.rows() / Training.defaults().batchSize());
        double steps = Math.min(MAX_STEPS, Math.max(MIN_STEPS, 400.0 * samples.inputs()));
        return (int) Math.max(1, Math.round(share * steps / stepsPerEpoch));
    }
}
