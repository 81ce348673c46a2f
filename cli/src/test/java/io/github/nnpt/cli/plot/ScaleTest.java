package io.github.nnpt.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.cli.plot.Scale.Tick;
import io.github.nnpt.cli.plot.Trace.Point;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleTest {
    @ParameterizedTest
    @CsvSource({
        "LINEAR, -0.3, 0.9, y, −0.4 −0.2 0 0.2 0.4 0.6 0.8 1",
        "LINEAR, 0, 2.5e-30, y / 10⁻³⁰, 0 0.5 1 1.5 2 2.5",
        "LINEAR, 1000000, 1000003, y − 1000000, 0 0.5 1 1.5 2 2.5 3",
        "LINEAR, 0, 0, y, −1 −0.5 0 0.5 1",
        "LINEAR, NaN, Infinity, y, −1 −0.5 0 0.5 1",
        "WHOLE, 1, 3, y, 1 2 3",
        "WHOLE, 1, 1, y, 1",
        "LOG, 0.3, 4, y, 0.2 0.5 1 2 5",
        "LOG, 2e-7, 3e-4, y, 10⁻⁷ 10⁻⁶ 10⁻⁵ 10⁻⁴ 10⁻³",
        "LOG, 0, 0, y, −1 −0.5 0 0.5 1"
    })
    void hasRoundTicks(Axis.Kind kind, double low, double high, String label, String ticks) {
        Scale scale = Scale.of(new Axis("y", kind), Vector.of(low, high));
        assertThat(scale.ticks().map(Tick::text).mkString(" ")).isEqualTo(ticks);
        assertThat(scale.label()).isEqualTo(label);
    }

    @Property(seed = "8", tries = 500)
    void spansItsValuesWithAFewShortDistinctLabels(
            @ForAll boolean log,
            @ForAll @IntRange(min = -999, max = 999) int digits,
            @ForAll @IntRange(min = -200, max = 200) int power,
            @ForAll @IntRange(min = -18, max = 60) int width) {
        double low = digits * Math.pow(10, power);
        double high = low + Math.pow(10, power + width);
        Scale scale = Scale.of(log ? Axis.log("y") : Axis.linear("y"), Vector.of(low, high));

        assertThat(Vector.of(low, high).filter(scale::canShow))
                .isNotEmpty()
                .allSatisfy(value -> assertThat(value).isBetween(scale.low(), scale.high()));
        assertThat(scale.fraction(scale.high())).isOne();
        assertThat(scale.ticks().map(Tick::text))
                .hasSizeBetween(2, 8)
                .doesNotHaveDuplicates()
                .allMatch(text -> text.length() <= 8);
    }

    @Test
    void aHistogramCountsEachPositiveValueInItsBin() {
        Seq<Double> values = Vector.of(1.0, 1.01, 1.02, 40.0, 0.0, Double.NaN);
        Seq<Point> tops =
                Trace.histogram("h", Pen.BLUE, values, values).points().filter(point -> point.y() > 0);

        assertThat(tops.map(Point::y)).containsExactly(3.0, 3.0, 1.0, 1.0);
        assertThat(40.0).isBetween(tops.get(2).x(), tops.get(3).x());
    }
}
