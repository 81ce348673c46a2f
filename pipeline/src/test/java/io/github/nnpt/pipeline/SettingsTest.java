package io.github.nnpt.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.pipeline.internal.samples.Columns;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** The small values that a training is made of, against their formulas. */
class SettingsTest {
    private final UniformRandomProvider random = Seed.of(1).generator();

    @Test
    void cosineRisesAndFallsToZero() {
        LongToDoubleFunction rate = Schedule.cosine(0.5, 100).rates(11, 100, random);

        assertThat(new double[] {
                    rate.applyAsDouble(49), rate.applyAsDouble(100), rate.applyAsDouble(600), rate.applyAsDouble(1100)
                })
                .containsExactly(new double[] {0.25, 0.5, 0.25, 0}, within(1e-15));
    }

    @Test
    void thePapersRateFallsOncePerEpoch() {
        LongToDoubleFunction rate = Schedule.exponential(2, 2).rates(20, 10, random);

        assertThat(rate.applyAsDouble(9)).isCloseTo(0.01, within(1e-17));
        assertThat(rate.applyAsDouble(20)).isCloseTo(0.01 / Math.E, within(1e-17));
    }

    @Test
    void weightsFollowTheirFormulas() {
        Samples samples = Samples.of(new double[][] {{0.5}, {-1}, {3.5}}, new double[] {1e-9, -2, 8});

        assertThat(Weighting.nearCenter(2).weights(samples, 0))
                .containsExactly(new double[] {1, 1 / 2.25, 1 / 16.0}, within(1e-15));
        assertThat(Weighting.relative(0.25).weights(samples, 0)).containsExactly(2, 0.5, 0.125);
    }

    @Test
    void aDrawnArchitectureReachesBothBounds() {
        Seq<Seq<Integer>> drawn =
                Vector.fill(200, () -> Architecture.random(2, 4, 7, 9).hiddenWidths(random));

        assertThat(drawn.map(Seq::size).distinct()).containsExactlyInAnyOrder(2, 3, 4);
        assertThat(drawn.flatMap(widths -> widths).distinct()).containsExactlyInAnyOrder(7, 8, 9);
    }

    @Test
    void everyFaultIsReportedAtOnce() {
        assertThat(Training.defaults()
                        .changed(t -> t.withMembers(0), t -> t.withBatchSize(8), t -> t.withEpochs(-1))
                        .getError())
                .containsExactly(
                        "the number of members must be from 1 to 10,000, but is 0",
                        "the number of epochs must be from 1 to 1,000,000, but is -1");
        assertThat(Training.defaults()
                        .changed(t -> t.withMembers(2), t -> t.withEpochs(3))
                        .get())
                .isEqualTo(Training.defaults().withMembers(2).withEpochs(3));
        assertThatThrownBy(() -> Architecture.random(0, 2, 8, 5000))
                .hasMessageContainingAll("hidden layers, not 0", "not 5,000");
        assertThatThrownBy(() -> new Plan.Entry(Training.defaults(), -1, 99))
                .hasMessageContainingAll("but is -1", "but is 99");
    }

    @Test
    void splitSeedsDifferWhateverTheirPath() {
        Seq<Seed> seeds = Vector.range(0, 20)
                .flatMap(a -> Vector.range(0, 20)
                        .flatMap(b ->
                                Vector.range(0, 20).map(c -> Seed.of(a).split(b).split(c))));

        assertThat(seeds.distinct()).hasSize(8000);
    }

    @Test
    void samplesNameTheirBadCell() {
        assertThatThrownBy(() -> Samples.of(new double[][] {{1, 2}, {3}}, new double[2]))
                .hasMessage("row 1 has 1 inputs, but row 0 has 2");
        assertThatThrownBy(() -> Samples.of(new double[2][1], new double[] {0, Double.NaN}))
                .hasMessage("target 0 of row 1 is NaN");
    }

    @Test
    void testRowsAreNeverTrainedOnAndNoRowIsLost() {
        Series series = Series.of(
                Samples.tabulate(95, row -> new double[] {row}, row -> new double[1]), new double[1], Seed.of(1));

        assertThat(series.testSamples().rows()).isEqualTo(9);
        assertThat(Vector.ofAll(Columns.input(series.samples(), 0))
                        .appendAll(Vector.ofAll(Columns.input(series.testSamples(), 0)))
                        .sorted())
                .isEqualTo(Vector.tabulate(95, Integer::doubleValue));
    }
}
