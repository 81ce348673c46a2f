package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.kernels.Kernels;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Locale;

/** Trains the members of one round, and leaves out those that diverged. */
final class EnsembleTraining {
    /** A member has diverged if its test error is this many times that of predicting zero, or of the median member. */
    private static final double DIVERGED = 10;

    /** A member that explains more than half of its targets may be weak, but has not diverged. */
    private static final double HALF = 0.5;

    private record Candidate(MemberId id, Mlp network, Predictions predictions, double error) {}

    private final Series series;
    private final Training training;
    private final Listener listener;
    private final TrainingSet set;

    private EnsembleTraining(Series series, Training training, Listener listener) {
        this.series = series;
        this.training = training;
        this.listener = listener;
        this.set = new TrainingSet(series.residual(), series.center(), training);
    }

    static Either<Failure, Trained> run(Series series, Training training, Context context) {
        EnsembleTraining job = new EnsembleTraining(series, training, context.listener());
        int fingerprint = job.set.fingerprint();
        return job.judge(
                context.map(Vector.rangeClosed(1, training.members()), member -> job.candidate(member, fingerprint)));
    }

    private Either<String, Candidate> candidate(int member, int fingerprint) {
        int round = series.rounds().size() + 1;
        Seed seed = series.seed().split("training").split(round).split(member);
        MemberId id = new MemberId(round, member, seed.split(fingerprint).value());
        return listener.recall(id)
                .orElse(() -> train(id, seed))
                .map(network -> {
                    Predictions predictions = Predictions.of(network, series.testResidual());
                    return new Candidate(id, network, predictions, predictions.relativeError());
                })
                .toEither(id + " diverged and was left out: its weights are not finite");
    }

    private Option<Mlp> train(MemberId id, Seed seed) {
        return MemberTraining.train(
                        Kernels.preferred(), set, training, seed, fraction -> listener.progressed(id, fraction))
                .peek(network -> listener.trained(id, network));
    }

    private Either<Failure, Trained> judge(Seq<Either<String, Candidate>> outcomes) {
        double typical = Statistics.median(outcomes.flatMap(Either::toOption)
                .toJavaStream()
                .mapToDouble(Candidate::error)
                .toArray());
        double limit = Math.min(DIVERGED, Math.max(DIVERGED * typical, HALF));
        Seq<Either<String, Candidate>> judged = outcomes.map(
                outcome -> outcome.filterOrElse(candidate -> candidate.error() <= limit, EnsembleTraining::tooFarOff));
        Seq<Candidate> sound = judged.flatMap(Either::toOption);
        Seq<String> warnings = judged.filter(Either::isLeft).map(Either::getLeft);
        if (sound.isEmpty()) {
            return Either.left(Failure.runFailed("every member diverged; " + warnings.head()));
        }
        Ensemble ensemble = new Ensemble(
                training,
                sound.map(one ->
                        new Member(one.id(), one.network(), one.predictions().mape())),
                Predictions.mean(sound.map(Candidate::predictions)));
        return Either.right(new Trained(warnings.foldLeft(series, Series::withWarning), ensemble));
    }

    private static String tooFarOff(Candidate candidate) {
        return String.format(
                Locale.ROOT,
                "%s diverged and was left out: its test error is %.3g times the size of its targets",
                candidate.id(),
                candidate.error());
    }
}
