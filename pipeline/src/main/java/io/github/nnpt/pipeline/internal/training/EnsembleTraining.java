package io.github.nnpt.pipeline.internal.training;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Listener;
import io.github.nnpt.pipeline.Member;
import io.github.nnpt.pipeline.MemberId;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.internal.running.Job;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Trains the members of one round, and leaves out those that diverged. */
public final class EnsembleTraining {
    /** A member has diverged if its test error is this many times that of predicting zero, or of the median member. */
    private static final double DIVERGED = 10;

    /** A member that explains more than half of its targets may be weak, but has not diverged. */
    private static final double HALF = 0.5;

    /** The members that count, what their mean makes of the test rows, and a warning for each of the others. */
    public record Survivors(Seq<Member> members, Predictions test, Seq<String> warnings) {}

    private record Candidate(MemberId id, Mlp network, Predictions predictions, double error) {}

    private final Series series;
    private final Lesson lesson;
    private final Listener listener;
    private final long digestOfSamples;

    private EnsembleTraining(Series series, Lesson lesson, Listener listener) {
        this.series = series;
        this.lesson = lesson;
        this.listener = listener;
        this.digestOfSamples =
                new Digest().add(series.residual()).addAll(series.center()).value();
    }

    public static Either<Failure, Survivors> run(Series series, Lesson lesson, int members, Context context) {
        EnsembleTraining training = new EnsembleTraining(series, lesson, context.listener());
        if (series.rounds().isEmpty()) {
            lesson.hint().forEach(context.listener()::hinted);
        }
        return training.judge(Job.map(context, Vector.rangeClosed(1, members), training::candidate));
    }

    private Either<String, Candidate> candidate(int member, Runnable checkpoint) {
        int round = series.rounds().size() + 1;
        Seed seed = series.seed().split("training").split(round).split(member);
        Option<Long> settings = lesson.settings(seed);
        MemberId id = new MemberId(
                round,
                member,
                seed.split(digestOfSamples).split(settings.getOrElse(0L)).value());
        MemberId heard = lesson.folderKey()
                .filter(key -> listener instanceof FolderListener)
                .map(key -> new MemberId(round, member, seed.split(key).value()))
                .getOrElse(id);
        return settings.flatMap(known -> listener.recall(heard))
                .orElse(() -> train(heard, seed, checkpoint))
                .map(network -> {
                    Predictions predictions = Predictions.of(network, series.testResidual());
                    return new Candidate(id, network, predictions, predictions.relativeError());
                })
                .toEither(id + " diverged and was left out: its weights are not finite");
    }

    private Option<Mlp> train(MemberId id, Seed seed, Runnable checkpoint) {
        DoubleConsumer progress = fraction -> {
            checkpoint.run();
            listener.progressed(id, fraction);
        };
        return lesson.train(seed, progress, checkpoint).peek(network -> {
            checkpoint.run();
            listener.trained(id, network);
        });
    }

    private Either<Failure, Survivors> judge(Seq<Either<String, Candidate>> outcomes) {
        double typical = Statistics.median(outcomes.flatMap(Either::toOption)
                .toJavaStream()
                .mapToDouble(Candidate::error)
                .toArray());
        double limit = Math.min(DIVERGED, Math.max(DIVERGED * typical, HALF));
        Seq<Either<String, Candidate>> judged = outcomes.map(outcome -> outcome.filterOrElse(
                candidate -> candidate.error() <= limit || !lesson.judgedByTestError(), EnsembleTraining::tooFarOff));
        Seq<Candidate> sound = judged.flatMap(Either::toOption);
        Seq<String> warnings = judged.filter(Either::isLeft).map(Either::getLeft);
        if (sound.isEmpty()) {
            return Either.left(Failure.runFailed("every member diverged; " + warnings.head()));
        }
        return Either.right(new Survivors(
                sound.map(one ->
                        new Member(one.id(), one.network(), one.predictions().mape())),
                Predictions.mean(sound.map(Candidate::predictions)),
                warnings));
    }

    private static String tooFarOff(Candidate candidate) {
        return String.format(
                Locale.ROOT,
                "%s diverged and was left out: its test error is %.3g times the size of its targets",
                candidate.id(),
                candidate.error());
    }
}
