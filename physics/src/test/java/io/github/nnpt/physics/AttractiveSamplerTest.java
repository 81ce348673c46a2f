package io.github.nnpt.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.pipeline.Seed;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttractiveSamplerTest {

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15})
    void drawsUnboundWellsWithUniformLengthsAndTheCorrelationAskedFor(double length) {
        UniformRandomProvider random = Seed.of(9).generator();
        List<double[]> drawn = Stream.generate(() -> new AttractiveSampler(20, length).draw(random))
                .limit(2000)
                .toList();
        double[] lengths = drawn.stream()
                .mapToDouble(heights -> Potential.of(heights).scatteringLength())
                .toArray();
        // The depth cancels in a ratio of steps, whose logarithm is (g − g′)/2. These two are 0.15 apart.
        double[] ratios = drawn.stream()
                .mapToDouble(heights -> Math.log(heights[5] / heights[8]))
                .toArray();

        assertThat(drawn)
                .allMatch(heights -> Arrays.stream(heights).allMatch(height -> height < 0)
                        && Potential.of(heights).boundStates() == 0);
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(-1, 0), lengths))
                .isGreaterThan(0.01);
        double expected = (1 - (length == 0 ? 0 : Math.exp(-0.5))) / 2;
        // Three standard errors of a variance from 2,000 draws.
        assertThat(StatUtils.variance(ratios)).isCloseTo(expected, within(0.095 * expected));
    }
}
