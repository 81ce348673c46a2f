package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.Examples.ORIGIN;
import static io.github.nnpt.pipeline.Examples.SMALL;
import static io.github.nnpt.pipeline.Stages.assemble;
import static io.github.nnpt.pipeline.Stages.extract;
import static io.github.nnpt.pipeline.Stages.round;
import static io.github.nnpt.pipeline.Stages.subtract;
import static io.github.nnpt.pipeline.Stages.train;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Jets;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.graphs.Share;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class StagesTest {
    private static final Series START = Examples.series();
    private static final Training BRIEF = SMALL.withEpochs(3);

    @Test
    void aSecondRoundMendsTheFirstAndAddsItsOrder() {
        Series series = round(SMALL, 1)
                .then(round(SMALL, 2))
                .then(round(SMALL, 2))
                .apply(START)
                .get();

        // A network that has learned nothing is off by 100%.
        assertThat(series.proxy().gradient()).containsExactly(new double[] {1, -2}, within(0.003));
        assertThat(series.proxy().derivative(1, 1)).isCloseTo(4, within(0.1));
        assertThat(Math.abs(series.proxy().derivative(1) + 2))
                .isLessThan(Math.abs(series.rounds().head().proxy().derivative(1) + 2));
    }

    @Test
    void aCompositionEqualsItsStepsAppliedByHand() {
        Trained trained = train(BRIEF).apply(START).get();
        Series byHand = subtract().apply(extract(2).apply(trained).get()).get();

        assertThat(round(BRIEF, 2).apply(START).get()).isEqualTo(byHand);
        assertThat(Plan.of(Vector.of(new Plan.Entry(BRIEF, 0, 2))).apply(START).get())
                .isEqualTo(byHand);
    }

    @Test
    void theProxyIsTheMeanOfTheMembersJetsAndLeavesTheResidual() {
        Series series = round(BRIEF, 3).apply(START).get();
        Seq<Polynomial> jets =
                series.rounds().head().ensemble().members().map(member -> Jets.expand(member.network(), ORIGIN, 3));
        Polynomial mean = jets.reduce(Polynomial::plus).times(1.0 / 3);

        assertThat(series.proxy().derivatives(0)).containsExactly(mean.derivatives(0), within(1e-12));
        assertThat(series.residual().target(9, 0))
                .isCloseTo(
                        START.samples().target(9, 0)
                                - mean.evaluate(START.samples().point(9))[0],
                        within(1e-12));
    }

    @Test
    void aRangeOfOrdersLeavesTheLowerOnesAlone() {
        Series first = round(BRIEF, 1).apply(START).get();
        Series second =
                train(BRIEF).then(extract(2, 2)).then(subtract()).apply(first).get();

        assertThat(second.proxy().truncate(1)).isEqualTo(first.proxy());
        assertThat(second.proxy().norm(2)).isPositive();
    }

    @Test
    void theSharesOfTheDiagramsAddUpToTheProxy() {
        Proxy proxy = round(BRIEF, 1)
                .then(train(BRIEF))
                .then(extract(2, 3))
                .then(subtract())
                .then(assemble())
                .apply(START)
                .get();
        Polynomial sum = proxy.shares(Context.sequential())
                .map(Share::polynomial)
                .foldLeft(proxy.polynomial().truncate(0), Polynomial::plus);

        assertThat(sum.derivatives(0)).containsExactly(proxy.polynomial().derivatives(0), within(1e-12));
    }

    @Test
    void theSeedDecidesEveryBitAndTheThreadsNone() {
        Stage<Series, Proxy> pipeline = round(BRIEF, 1).then(round(BRIEF, 2)).then(assemble());
        ForkJoinPool threads = new ForkJoinPool(3);
        Proxy parallel = pipeline.apply(START, Context.on(threads)).get();
        threads.shutdown();

        assertThat(parallel).isEqualTo(pipeline.apply(START).get());
        assertThat(pipeline.apply(Series.of(START.samples(), START.testSamples(), ORIGIN, Seed.of(0)))
                        .get()
                        .polynomial())
                .isNotEqualTo(parallel.polynomial());
    }

    @Test
    void anAnchoredMemberVanishesAtACenterAwayFromTheOrigin() {
        double[] center = {0.1, -0.2};
        Series series = round(BRIEF.withIntercept(Training.Intercept.ZERO), 1)
                .apply(Series.of(START.samples(), center, Seed.of(1)))
                .get();

        assertThat(series.proxy().derivative()).isZero();
    }

    @Test
    void recalledMembersAreNotTrainedAgainUnlessTheirSamplesChanged() {
        Store store = new Store();
        Series first = round(BRIEF, 1).apply(START, store.context()).get();
        store.trained = 0;

        assertThat(round(BRIEF, 1).apply(START, store.context()).get()).isEqualTo(first);
        assertThat(store.trained).isZero();
        round(BRIEF, 1).apply(START.subtract(first.proxy()), store.context());
        assertThat(store.trained).isEqualTo(3);
    }

    @Test
    void aMemberThatHasDivergedIsNamedAndLeftOut() {
        Store store = new Store();
        Trained sound = train(SMALL).apply(START, store.context()).get();
        store.networks.put(
                sound.ensemble().members().get(1).id(),
                Mlp.of(Layer.of(new double[][] {{500, 500}}, Activation.IDENTITY)));

        Trained trained = train(SMALL).apply(START, store.context()).get();

        assertThat(trained.ensemble().members())
                .isEqualTo(sound.ensemble().members().removeAt(1));
        assertThat(trained.series().warnings())
                .singleElement()
                .asString()
                .startsWith("member 2 of round 1 diverged and was left out");
    }

    @Test
    void aRoundFailsIfEveryMemberOverflows() {
        Failure failure = round(BRIEF.withSchedule(Schedule.cosine(1e30, 0)), 1)
                .then(assemble())
                .apply(START)
                .getLeft();

        assertThat(failure.kind()).isEqualTo(Failure.Kind.RUN_FAILED);
        assertThat(failure.message()).contains("every member diverged", "not finite");
    }

    @Test
    void aListenersExceptionReachesTheCaller() {
        Listener full = new Listener() {
            @Override
            public void trained(MemberId id, Mlp network) {
                throw new IllegalStateException("the disk is full");
            }
        };

        assertThatThrownBy(() -> train(BRIEF).apply(START, new Context(Runnable::run, full)))
                .hasMessage("the disk is full");
    }

    @Test
    void whatIsTooLargeOrSenselessIsRefusedBeforeTraining() {
        Series wide = Series.of(
                Samples.draw(10, Sampler.box(new double[32], 1), x -> x[0], Seed.of(1)), new double[32], Seed.of(1));

        assertThat(Plan.of(Vector.of(new Plan.Entry(SMALL.withMembers(100), 0, 5)))
                        .apply(wide)
                        .getLeft()
                        .message())
                .contains("43,589,700 coefficients", "30,000,000");
        assertThatThrownBy(() -> SMALL.withMembers(0))
                .hasMessage("the number of members must be from 1 to 10,000, but is 0");
        assertThatThrownBy(() -> Architecture.fixed(8, 0)).hasMessageContaining("not 0");
        assertThat(assemble().apply(START).getLeft().message()).contains("at least one round");
    }
}
