package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.Examples.ORIGIN;
import static io.github.nnpt.pipeline.Stages.assemble;
import static io.github.nnpt.pipeline.Stages.extract;
import static io.github.nnpt.pipeline.Stages.round;
import static io.github.nnpt.pipeline.Stages.subtract;
import static io.github.nnpt.pipeline.Stages.train;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** What holds for every composition of stages. */
class CompositionLawsTest {
    private static final Training TINY =
            Examples.SMALL.withMembers(2).withEpochs(2).withArchitecture(Architecture.fixed(4));
    private static final Samples SAMPLES =
            Examples.samples(60, Examples.EXPONENTIAL).withNames(Vector.of("a", "b"), Vector.of("y"));
    private static final Series START = Series.of(SAMPLES, ORIGIN, Seed.of(1));

    private static final Seq<UnaryOperator<Training>> SETTINGS = Vector.of(
            t -> t,
            t -> t.withEpochs(3),
            t -> t.withBatchSize(31),
            t -> t.withArchitecture(random -> Vector.of(5)),
            t -> t.withActivation(Activation.TANH),
            t -> t.withLoss(error -> Math.tanh(error)),
            t -> t.withSchedule(Schedule.cosine(2e-2, 50)),
            t -> t.withWeighting(Weighting.nearCenter(1)),
            t -> t.withWeightDecay(0.1),
            t -> t.withInputScale(Option.none()),
            t -> t.withIntercept(Training.Intercept.ZERO),
            t -> t.withInitialization(Training.Initialization.HE_NORMAL),
            t -> t.withResampling(Training.Resampling.BOOTSTRAP),
            t -> t.withReadout(Training.Readout.SOLVED));

    /** Powers of two leave the scaled samples as they were, to the bit. */
    @Property(seed = "1")
    void recallNeverChangesAResult(
            @ForAll @IntRange(max = 13) int setting,
            @ForAll boolean inputs,
            @ForAll boolean targets,
            @ForAll boolean shift) {
        Store store = new Store();
        round(TINY, 1).apply(START, store.context());
        double offset = shift ? 1 : 0;
        Samples changed = Samples.tabulate(
                SAMPLES.rows(),
                row -> new double[] {SAMPLES.input(row, 0) * (inputs ? 4 : 1) + offset, SAMPLES.input(row, 1)},
                row -> new double[] {SAMPLES.target(row, 0) * (targets ? 2 : 1)});
        Series start = Series.of(changed, new double[] {offset, 0}, Seed.of(1));
        Stage<Series, Series> stage = round(SETTINGS.get(setting).apply(TINY), 1);

        assertThat(stage.apply(start, store.context()).get())
                .isEqualTo(stage.apply(start).get());
    }

    /** Each bit puts a known term before a round, or after the last. The second and third rounds learn nothing of use. */
    @Property(seed = "2")
    void knownTermsStayWhicheverRoundsAreRejected(@ForAll @IntRange(min = 1, max = 15) int places) {
        Polynomial known = Polynomial.ofDerivatives(ORIGIN, 2, new double[][] {{0, 0, 0, 0.25, 0, 0}});
        Series series = START;
        for (int place = 0; place < 4; place++) {
            series = (places >> place & 1) == 1 ? series.subtract(known) : series;
            series = place == 0 ? adopt(series, 1, -2) : place < 3 ? adopt(series, 50, 50) : series;
        }
        Proxy proxy = assemble().apply(series).get();

        assertThat(proxy.rounds()).hasSize(1);
        assertThat(proxy.polynomial().derivatives(0)).containsExactly(1, 1, -2, 0.25 * Integer.bitCount(places), 0, 0);
        assertThat(proxy.polynomial().standardError(0, 0)).contains(0.0);
        assertThat(proxy.polynomial().standardError(1, 1)).isEmpty();
    }

    /** The second round takes back the slope that was given, and so predicts exactly as well as the first. */
    @Test
    void aKnownTermOfALearnedOrderDoesNotCountTwiceInSilence() {
        Series twice = adopt(START, 1, -2).subtract(Polynomial.ofDerivatives(ORIGIN, 1, new double[][] {{0, 1, 0}}));
        Proxy mended = assemble().apply(adopt(twice, linear(0, -1, 0))).get();

        assertThat(mended.polynomial().gradient()).containsExactly(1, -2);
        assertThat(mended.warnings()).isEmpty();
        assertThat(assemble().apply(twice).get().warnings())
                .singleElement()
                .asString()
                .startsWith("terms of order 1 were given after the last round");
    }

    @Test
    void anEnsembleIsJudgedOnTheSeriesThatItIsSubtractedFrom() {
        Seq<Mlp> networks = Vector.of(linear(1, 1, -2), linear(1, 1.1, -2));
        Series other = Series.of(SAMPLES, SAMPLES, ORIGIN, Seed.of(1));
        Function<Series, Polynomial> madeFor = series -> extract(1)
                .then(subtract())
                .then(assemble())
                .apply(new Trained(other, Ensemble.of(series, networks)))
                .get()
                .polynomial();

        assertThat(madeFor.apply(START)).isEqualTo(madeFor.apply(other));
    }

    @Test
    void aNameChangesNoResultOfATrainer() {
        Trainer solving = Trainer.adamW(TINY.withReadout(Training.Readout.SOLVED));
        Function<Trainer, Polynomial> fit = trainer -> train(trainer, 2)
                .then(extract(1))
                .then(subtract())
                .then(assemble())
                .apply(START)
                .get()
                .polynomial();

        assertThat(fit.apply(solving.named("solving"))).isEqualTo(fit.apply(solving));
    }

    private static Mlp linear(double value, double... slopes) {
        return Mlp.of(Layer.of(new double[][] {slopes}, new double[] {value}, Activation.IDENTITY));
    }

    private static Series adopt(Series series, double... slopes) {
        return adopt(series, linear(1, slopes));
    }

    private static Series adopt(Series series, Mlp network) {
        return extract(1)
                .then(subtract())
                .apply(new Trained(series, Ensemble.of(series, Vector.of(network, network))))
                .get();
    }

    @Property(seed = "3")
    void exactlyTheLearnedOrdersHaveErrors(@ForAll @IntRange(max = 3) int lowest, @ForAll @IntRange(max = 1) int more) {
        Proxy proxy =
                round(TINY, lowest, lowest + more).then(assemble()).apply(START).get();

        assertThat(proxy.polynomial().terms(0))
                .allMatch(term -> term.order() >= lowest
                        ? term.standardError().exists(error -> error > 0)
                        : term.standardError().isEmpty());
        assertThat(proxy.warnings().exists(warning -> warning.contains("not learned")))
                .isEqualTo(lowest > 0);
    }

    @Test
    void givenTermsKeepTheirErrorsAndDrawNoWarning() {
        Polynomial known = Polynomial.ofDerivatives(ORIGIN, 1, new double[][] {{1, 1, -2}});
        Proxy proxy = round(TINY, 2, 2)
                .then(assemble())
                .apply(START.subtract(known.withStandardErrors(known.times(0.5))))
                .get();

        assertThat(proxy.polynomial().standardError(1)).contains(1.0);
        assertThat(proxy.warnings()).isEmpty();
    }

    @Property(seed = "4", tries = 10)
    void theSequenceOfNamedColumnsDoesNotMatter(@ForAll long seed) {
        Samples test = Samples.draw(9, Sampler.box(ORIGIN, 1), x -> x[0], Seed.of(seed))
                .withNames(Vector.of("a", "b"), Vector.of("y"));
        Samples swapped = Samples.tabulate(
                        9, row -> new double[] {test.input(row, 1), test.input(row, 0)}, test::targets)
                .withNames(Vector.of("b", "a"), Vector.of("y"));
        Polynomial inB = Polynomial.ofDerivatives(ORIGIN, 2, new double[][] {{0, 3, 0, 5, 7, 0}})
                .withNames(Vector.of("b", "a"), Vector.of("y"));

        assertThat(Series.of(SAMPLES, swapped, ORIGIN, Seed.of(1)))
                .isEqualTo(Series.of(SAMPLES, test, ORIGIN, Seed.of(1)));
        assertThat(START.subtract(inB).proxy().derivatives(0)).containsExactly(0, 0, 3, 0, 7, 5);
        assertThat(test.minus(inB).targets(3))
                .containsExactly(swapped.minus(inB).targets(3), within(1e-14));
    }

    @Test
    void otherNamesGoByPositionUnlessOneOfThemContradictsIt() {
        Function<String, Series> withTestColumns = names -> Series.of(
                SAMPLES, SAMPLES.withNames(Vector.of(names.split(",", -1)), Vector.of("y")), ORIGIN, Seed.of(1));

        assertThat(withTestColumns.apply("x0,x1").warnings()).isEmpty();
        assertThat(withTestColumns.apply("a,c").warnings())
                .containsExactly("the test rows' inputs (a, c) were taken by position for (a, b)");
        assertThatThrownBy(() -> withTestColumns.apply("b,c"))
                .hasMessage("the inputs (b, c) fit (a, b) neither by name nor by position");
    }

    @Test
    void aTrainerOfOnesOwnStandsWhereAdamWDoesAndIsRecalledOnlyUnderAName() {
        Trainer own = (samples, center, seed, progress) -> Trainer.adamW(TINY).train(samples, center, seed, progress);
        Store store = new Store();
        for (Trainer trainer : Vector.of(own, own, own.named("first"), own.named("first"), own.named("second"))) {
            assertThat(train(trainer, 2)
                            .apply(START, store.context())
                            .get()
                            .ensemble()
                            .expand(ORIGIN, 2))
                    .isEqualTo(train(TINY).apply(START).get().ensemble().expand(ORIGIN, 2));
        }

        assertThat(store.trained).isEqualTo(8);
    }

    @Test
    void aNetworkOfAnotherShapeOrWithoutValuesIsRefused() {
        assertThatThrownBy(() -> adopt(START, linear(Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE)))
                .hasMessage("network 1 of the ensemble is not finite on every test row");
        assertThatThrownBy(() -> adopt(START, 1, 2, 3))
                .hasMessageContaining("a network of 3 inputs and 1 outputs does not fit");
    }

    @Test
    void roundsRepeatWhileTheTestRowsGain() {
        Stage<Series, Series> goodThenBad =
                Stage.of(series -> series.rounds().isEmpty() ? adopt(series, 1, -2) : adopt(series, 50, 50));

        assertThat(Stage.repeat(goodThenBad, Series::improvesOn, 5)
                        .apply(START)
                        .get()
                        .rounds())
                .hasSize(1);
        assertThat(adopt(START.subtract(Polynomial.zero(ORIGIN, 1, 1)), 50, 50).improvesOn(START))
                .isFalse();
    }
}
