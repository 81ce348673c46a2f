package io.github.nnpt.bench;

import io.github.nnpt.physics.BornStudy;
import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Member;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Schedule;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stages;
import io.github.nnpt.pipeline.Trained;
import io.github.nnpt.pipeline.Training;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Members of the paper's first ensemble: 30,000 potentials of 32 steps, 20 epochs, batches of 128. */
final class TrainingSuite implements Suite {
    private static final BornStudy STUDY = BornStudy.paper(1).withTestRows(100);

    /** For the largest network, whose steps take seven times as long. */
    private static final int FEWER_ROWS = 4000;

    /** Each side draws its own weights and batches, so their predictions agree only as well as each has learned. */
    private static final double TOLERANCE = 0.03;

    private static final String OURS = "nnpt";
    private static final String PLAIN = "nnpt without the vector module";
    private static final String PYTORCH = "PyTorch";

    @Override
    public String name() {
        return "training";
    }

    @Override
    public Seq<Work> works() {
        return List.of(
                member(64, 2, STUDY),
                member(136, 5, STUDY),
                member(256, 9, STUDY.withTrainingRows(FEWER_ROWS)),
                ensemble());
    }

    private static Work member(int width, int depth, BornStudy study) {
        Supplier<Task<?>> ours = () -> task(study, training(width, depth, 1), Context.sequential());
        return new Work(
                String.format(Locale.ROOT, "a member of %d×%d on %,d rows", width, depth, study.trainingRows()),
                TOLERANCE,
                List.of(
                        Contender.java(OURS, ours).slow(),
                        Contender.java(PLAIN, ours).slow().withFlags(Jvm.NO_VECTOR),
                        Contender.python(
                                PYTORCH, "training.py", () -> rows(study), width, depth, study.trainingRows())),
                List.of(
                        Ratio.of(OURS, PYTORCH).atLeast(1.5),
                        Ratio.of(PLAIN, PYTORCH).atLeast(1)));
    }

    private static Work ensemble() {
        Training training = training(136, 5, 4);
        return new Work(
                "four members of 136×5",
                0,
                List.of(
                        Contender.java("two threads", () -> task(STUDY, training, Context.on(new ForkJoinPool(2))))
                                .slow(),
                        Contender.java("one thread", () -> task(STUDY, training, Context.sequential()))
                                .slow()),
                List.of(Ratio.of("two threads", "one thread").atLeast(1.8)));
    }

    /** With the middle of the paper's ranges for the rate and the decay. */
    private static Training training(int width, int depth, int members) {
        return STUDY.plan()
                .entries()
                .head()
                .training()
                .withMembers(members)
                .withArchitecture(Architecture.fixed(
                        IntStream.range(0, depth).map(layer -> width).toArray()))
                .withSchedule(Schedule.exponential(2.5, 2.5))
                .withWeightDecay(1e-4)
                .withWeightDecayDecades(0);
    }

    private static Task<Trained> task(BornStudy study, Training training, Context context) {
        Series series = study.series();
        Samples test = series.testSamples();
        return new Task<>(
                () -> Stages.train(training).apply(series, context).get(),
                trained -> trained.ensemble()
                        .members()
                        .toJavaStream()
                        .map(Member::network)
                        .flatMapToDouble(network -> IntStream.range(0, test.rows())
                                .mapToDouble(row -> network.evaluate(test.point(row))[0]))
                        .toArray());
    }

    /** The training rows and then the test rows, each with its target last. */
    private static double[] rows(BornStudy study) {
        Series series = study.series();
        return List.of(series.samples(), series.testSamples())
                .toJavaStream()
                .flatMapToDouble(samples -> IntStream.range(0, samples.rows())
                        .boxed()
                        .flatMapToDouble(row -> DoubleStream.concat(
                                Arrays.stream(samples.point(row)), Arrays.stream(samples.targets(row)))))
                .toArray();
    }
}
