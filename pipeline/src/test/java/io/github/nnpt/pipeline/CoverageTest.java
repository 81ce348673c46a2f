package io.github.nnpt.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.vavr.collection.Seq;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CoverageTest {

    private static Coverage coverage(int rows, Sampler sampler, int order, double... center) {
        return Coverage.of(Samples.draw(rows, sampler, x -> 0, Seed.of(4)), center, order);
    }

    private static String onlyWarning(Coverage coverage) {
        Seq<String> warnings = coverage.warnings();
        assertThat(warnings).hasSize(1);
        return warnings.head();
    }

    @Property(seed = "20", tries = 60)
    void samplesThatSurroundThePointRaiseNoAlarm(
            @ForAll @IntRange(min = 1, max = 10) int inputs, @ForAll long seed, @ForAll boolean box) {
        double[] center = new double[inputs];
        Sampler sampler = box ? Sampler.box(center, 1) : Sampler.around(center, 1);

        assertThat(Coverage.of(Samples.draw(200, sampler, x -> 0, Seed.of(seed)), center, 2)
                        .warnings())
                .isEmpty();
    }

    @Test
    void aGridWithRepeatedRowsRaisesNoAlarmUntilItRunsOutOfLevels() {
        Sampler grid = random -> new double[] {random.nextInt(4) - 1.5, random.nextInt(7) - 3};

        assertThat(coverage(500, grid, 3, 0, 0).warnings()).isEmpty();
        assertThat(onlyWarning(coverage(500, grid, 4, 0, 0))).startsWith("too few distinct values in 'x0':");
    }

    @Test
    void namesTheInputsInWhichThePointIsOutsideOrOnTheEdge() {
        Sampler box = Sampler.box(new double[] {0, 300}, 20);

        assertThat(onlyWarning(coverage(500, box, 2, 0, 0))).contains("outside the samples in 'x1',");
        assertThat(onlyWarning(coverage(500, box, 2, 19, 300))).contains("on the edge of the samples in 'x0',");
        assertThat(coverage(500, box, 2, 0, 0).middle()).containsExactly(new double[] {0, 300}, within(3.0));
    }

    @Test
    void seesAnEdgeThatNoSingleInputShows() {
        Sampler halfPlane = random -> {
            double along = random.nextDouble(-1, 1);
            double across = random.nextDouble();
            return new double[] {across + along, across - along};
        };

        assertThat(onlyWarning(coverage(500, halfPlane, 2, 0, 0))).contains("within the range of each input");
    }

    @Test
    void seesAHoleAndNamesAPointThatIsNotInIt() {
        Sampler ring = random -> {
            double angle = random.nextDouble(2 * Math.PI);
            double radius = random.nextDouble(1, 2);
            return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
        };
        Coverage coverage = coverage(500, ring, 2, 0, 0);

        assertThat(onlyWarning(coverage)).contains("in a gap");
        assertThat(coverage(500, ring, 2, coverage.middle()).warnings()).isEmpty();
    }

    @Test
    void namesCollinearAndConstantInputsAndNoOthers() {
        Sampler sum = random -> {
            double[] x = random.doubles(5, -1, 1).toArray();
            return new double[] {x[0], x[1], x[0] - x[1] / 2, x[3]};
        };
        Sampler constant = random -> new double[] {random.nextDouble(-1, 1), 0.1};

        assertThat(onlyWarning(coverage(500, sum, 1, 0, 0, 0, 0)))
                .startsWith("collinear inputs: 'x0', 'x1', 'x2' move");
        assertThat(onlyWarning(coverage(500, constant, 2, 0, 0.1))).startsWith("constant in the samples: 'x1';");
        assertThat(coverage(500, constant, 2, 0, 0).warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.contains("outside"));
    }

    @Test
    void countsRowsAgainstCoefficients() {
        assertThat(onlyWarning(coverage(100, Sampler.box(new double[5], 1), 3, new double[5])))
                .isEqualTo("too few rows: 100 to train on, where order 3 needs at least 112");
    }
}
