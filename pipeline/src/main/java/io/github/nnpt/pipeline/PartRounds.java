package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.kaczmarz.HermiteTrainer;
import io.github.nnpt.pipeline.internal.probing.BlockHorner;
import io.github.nnpt.pipeline.internal.probing.Parity;
import io.github.nnpt.pipeline.internal.running.Cancellation;
import io.github.nnpt.pipeline.internal.running.Job;
import io.github.nnpt.pipeline.internal.samples.Columns;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.util.Arrays;

/** The rounds on a {@link MirroredPart}. */
final class PartRounds {
    /** A round pays if it leaves less than this of the test residual. */
    private static final double PAYS = 0.7;

    /** More than rounds that pay can take to get from the size of a function to its rounding. */
    private static final int MOST = 150;

    private PartRounds() {}

    /** Refines a part after some others. Its rounds are numbered on from theirs, so that a listener can tell them apart. */
    static Stage<Seq<MirroredPart>, Seq<MirroredPart>> after(MirroredPart part, int epochs) {
        Stage<Series, Series> rounds = part.neighborhood()
                .parity
                .degrees()
                .remove(0)
                .map(order -> whileTheyPay(order, epochs))
                .reduceLeft(Stage::then);
        return (earlier, context) -> rounds.apply(
                        part.series()
                                .after(earlier.takeRight(1)
                                        .flatMap(last -> last.series().rounds())),
                        context)
                .map(series -> earlier.append(new MirroredPart(part.neighborhood(), series)));
    }

    /**
     * Unlike {@link Stage#repeat} it keeps the round that did not pay. That one has done no harm, and otherwise the
     * network of the next order would take its number, and the place of its checkpoint.
     */
    private static Stage<Series, Series> whileTheyPay(int order, int epochs) {
        Stage<Series, Series> round = Stages.train(new HermiteTrainer(order, epochs), 1)
                .then(Stages.extract(order))
                .then(subtractParity(order));
        return (start, context) -> {
            Either<Failure, Series> result = Either.right(start);
            double before = Double.POSITIVE_INFINITY;
            for (int done = 0; done < MOST && result.isRight() && residual(result.get()) < PAYS * before; done++) {
                before = residual(result.get());
                result = round.apply(result.get(), context);
            }
            return result;
        };
    }

    /** The root mean square on the test rows. */
    static double residual(Series series) {
        return Statistics.rootMeanSquare(Columns.target(series.testResidual(), 0));
    }

    /** Away from the origin, rounded biases leave traces of the other parity in a network. */
    private static Stage<Extracted, Series> subtractParity(int order) {
        return Cancellation.guard((all, context) -> {
            Parity parity = new Parity(all.series().samples().inputs(), order);
            Require.that(
                    all.memberTerms()
                            .forAll(terms -> Arrays.stream(terms.derivatives(0)).allMatch(Double::isFinite)),
                    "the derivatives of order %d are beyond the range of a double; give the function in other units",
                    order);
            Extracted kept = new Extracted(
                    all.series(), all.ensemble(), 0, all.memberTerms().map(parity::of));
            return Either.right(Stages.subtracted(kept, (samples, proxy) -> minus(samples, proxy, context)));
        });
    }

    private static Samples minus(Samples samples, Polynomial proxy, Context context) {
        BlockHorner horner = new BlockHorner(proxy);
        Seq<double[]> blocks = Job.map(
                context,
                Vector.rangeBy(0, samples.rows(), BlockHorner.ROWS),
                (first, checkpoint) -> horner.values(samples, first));
        return samples.withTargets(row ->
                new double[] {samples.target(row, 0) - blocks.get(row / BlockHorner.ROWS)[row % BlockHorner.ROWS]});
    }
}
