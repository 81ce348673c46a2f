package io.github.nnpt.pipeline;

import static io.github.nnpt.pipeline.Examples.ORIGIN;
import static io.github.nnpt.pipeline.Examples.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Polynomial;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BaselineTest {

    private static Series trained(Samples samples, double[] center, int order, Training training) {
        return Stages.round(training, order)
                .apply(Series.of(samples, center, Seed.of(1)))
                .get();
    }

    @Test
    void findsTheDegreeOfAPolynomialAndCutsItAboutTheCenter() {
        Samples samples = Examples.samples(300, x -> 5 + Math.pow(x[0], 3) * x[1] - 2 * x[1]);

        Baseline baseline = Baseline.of(trained(samples, new double[] {0.1, 0.2}, 2, SMALL.withEpochs(2)))
                .get();

        // Normal equations in a well-conditioned basis lose a few digits.
        assertThat(baseline.polynomial().derivatives(0))
                .containsExactly(new double[] {4.6002, 0.006, -1.999, 0.12, 0.03, 0}, within(1e-11));
        assertThat(baseline.degree()).isEqualTo(4);
        assertThat(baseline.verdict()).isEqualTo(Baseline.Verdict.LEAST_SQUARES_WINS);
    }

    @Test
    void noiseKeepsTheDegreeLowAndEndsInATie() {
        Random random = new Random(2);
        Samples samples = Examples.samples(2000, x -> x[0] + 0.02 * random.nextGaussian());

        Baseline baseline =
                Baseline.of(trained(samples, ORIGIN, 2, SMALL.withEpochs(5))).get();

        assertThat(baseline.degree()).isEqualTo(1);
        assertThat(baseline.polynomial().order()).isEqualTo(2);
        assertThat(baseline.verdict()).isEqualTo(Baseline.Verdict.TIE);
    }

    @Test
    void claimsNoOrderThatItsSizeDidNotLetItTry() {
        Samples samples = Samples.draw(100, Sampler.box(new double[20], 1), x -> x[0] * x[1] + x[2], Seed.of(3));

        Polynomial polynomial = Baseline.of(trained(samples, new double[20], 2, SMALL.withEpochs(1)))
                .get()
                .polynomial();

        assertThat(polynomial.order()).isEqualTo(1);
    }

    @Test
    void saysWhyThereIsNone() {
        Samples twins =
                Samples.draw(100, random -> Sampler.box(new double[1], 1).draw(random), x -> x[0], Seed.of(3));
        Samples samples =
                Samples.tabulate(100, row -> new double[] {twins.input(row, 0), -twins.input(row, 0)}, twins::targets);

        assertThat(Baseline.of(trained(samples, ORIGIN, 1, SMALL.withEpochs(1))).getLeft())
                .isEqualTo("the inputs are collinear");
    }
}
