package io.github.nnpt.physics;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.Architecture;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Plan;
import io.github.nnpt.pipeline.Sampler;
import io.github.nnpt.pipeline.Samples;
import io.github.nnpt.pipeline.Schedule;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.Series;
import io.github.nnpt.pipeline.Stage;
import io.github.nnpt.pipeline.Stages;
import io.github.nnpt.pipeline.Training;
import io.github.nnpt.pipeline.Weighting;
import io.github.nnpt.pipeline.internal.Faults;
import io.github.nnpt.pipeline.internal.ValueStyle;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Validation;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/**
 * Learns the Born series from potentials and their scattering lengths. Start from a recipe, and change it with the
 * {@code with} methods. The exact Born tensors judge the result and have no part in learning it.
 */
@Value.Immutable
@ValueStyle
public abstract class BornStudy implements WithBornStudy {
    private static final int STEPS = 32;

    BornStudy() {}

    /**
     * The paper's study, with a round for each order that takes that order alone. It departs from the paper where the
     * paper, taken literally, does not give its own result: in the first weights, the scaling, a floor under the
     * denominator of the MAPE, and members that vanish at U = 0 by construction.
     */
    public static BornStudy paper(int order) {
        Training training = Training.defaults()
                .withMembers(100)
                .withEpochs(20)
                .withArchitecture(Architecture.random(2, 9, 16, 256))
                .withSchedule(Schedule.exponential(2, 3))
                .withWeightDecay(1e-3)
                .withWeightDecayDecades(2)
                .withWeighting(Weighting.relative(0.03))
                .withInputScale(Option.some(1.0))
                .withIntercept(Training.Intercept.ZERO);
        Plan plan = Plan.of(orders(order).map(k -> new Plan.Entry(training, k == 1 ? 0 : k, k)));
        return of(AttractiveSampler.smooth(STEPS), 30_000, plan);
    }

    /**
     * Samples that surround U = 0 in every direction, and rounds that each mend all lower orders. The last order runs
     * twice, as does each from the third on: the first pass mostly removes the errors that lower orders have left.
     */
    public static BornStudy refined(int order) {
        // The fourth order needs more samples for its 52,360 terms, and deeper ones to stand out from the third.
        boolean high = order > 3;
        Training training = Training.defaults()
                .withMembers(high ? 4 : 6)
                .withArchitecture(Architecture.fixed(128, 128))
                .withSchedule(Schedule.cosine(1e-2, 200))
                .withIntercept(Training.Intercept.ZERO);
        Seq<Integer> rounds = orders(order).flatMap(k -> Vector.fill(k >= 3 || k == order ? 2 : 1, k));
        Plan plan = Plan.of(rounds.map(k -> new Plan.Entry(
                training.withEpochs(Math.min(12, (high ? 2 : 4) * k)).withWeighting(Weighting.nearCenter(k)), 0, k)));
        return of(Sampler.around(new double[STEPS], high ? 1 : 0.5), high ? 120_000 : 60_000, plan);
    }

    private static Seq<Integer> orders(int order) {
        Require.within("the order", order, 1, Plan.MAX_ORDER);
        return Vector.rangeClosed(1, order);
    }

    private static BornStudy of(Sampler sampler, int trainingRows, Plan plan) {
        return ImmutableBornStudy.builder()
                .sampler(sampler)
                .trainingRows(trainingRows)
                .plan(plan)
                .build();
    }

    /** Draws the heights of a potential's steps, and so decides how many there are. */
    public abstract Sampler sampler();

    public abstract int trainingRows();

    @Value.Default
    public int testRows() {
        return 3000;
    }

    public abstract Plan plan();

    @Value.Default
    public Seed seed() {
        return Seed.of(1);
    }

    /** This study after several changes, or what is wrong with each of them, as in {@link Training#changed}. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only copied.
    public final Validation<Seq<String>, BornStudy> changed(UnaryOperator<BornStudy>... changes) {
        return Faults.apply(this, Vector.of(changes));
    }

    @Value.Check
    void check() {
        Faults.requireNone(
                () -> Require.within("the order", plan().order(), 1, Plan.MAX_ORDER),
                () -> Require.within("the number of training rows", trainingRows(), 1, Integer.MAX_VALUE),
                () -> Require.within("the number of test rows", testRows(), 1, Integer.MAX_VALUE));
    }

    /** Draws the samples, and starts a series about U = 0. */
    public Series series() {
        Samples training = draw(trainingRows(), "training potentials");
        return Series.of(training, draw(testRows(), "test potentials"), new double[training.inputs()], seed());
    }

    private Samples draw(int rows, String purpose) {
        Samples samples = Samples.draw(
                rows, sampler(), heights -> Potential.of(heights).scatteringLength(), seed().split(purpose));
        return samples.withNames(Potential.stepNames(samples.inputs()), Potential.SCATTERING_LENGTH_NAME);
    }

    /** The study from {@link #series()} on: the plan, the assembly of a proxy, and its comparison with the theory. */
    public Stage<Series, BornResult> stage() {
        return plan().then(Stages.assemble()).then(Stage.of(BornResult::new));
    }

    public Either<Failure, BornResult> run(Context context) {
        return Stage.of(BornStudy::series).then(stage()).apply(this, context);
    }
}
