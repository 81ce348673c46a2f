package io.github.nnpt.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nnpt.ad.Polynomial;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BornSeriesTest {
    private static final Polynomial EXACT = BornSeries.exact(32, 2);

    @Test
    void aSquareWellHasTheSeriesOfTheTangent() {
        Polynomial series = BornSeries.exact(1, 6);
        double[] expected = {0, 1 / 3.0, -2 / 15.0, 17 / 315.0, -62 / 2835.0, 1382 / 155925.0, -21844 / 6081075.0};

        for (int order = 0; order <= 6; order++) {
            assertThat(series.coefficient(new int[order])).isCloseTo(expected[order], within(1e-15));
        }
    }

    @Test
    void theTensorsOfManyStepsAddUpToThatOfOne() {
        double[] well = new double[5];
        Arrays.fill(well, 1);
        Polynomial series = BornSeries.exact(5, 4);

        assertThat(series.minus(series.truncate(3)).evaluate(well)[0]).isCloseTo(-62 / 2835.0, within(1e-15));
    }

    @Test
    void theGradientAndHessianAreIntegralsOverTheSteps() {
        for (int i = 0; i < 32; i++) {
            assertThat(EXACT.derivative(i)).isCloseTo(moment(i, 2), withinPercentage(1e-11));
            // The closed form of the diagonal cancels to a part in 10⁴ of its terms.
            assertThat(EXACT.derivative(i, i))
                    .isCloseTo(-4 * (moment(i, 4) - Math.pow(i / 32.0, 3) * moment(i, 1)) / 3, withinPercentage(1e-9));
            for (int j = i + 1; j < 32; j++) {
                assertThat(EXACT.derivative(i, j)).isCloseTo(-2 * moment(i, 2) * moment(j, 1), withinPercentage(1e-10));
            }
        }
    }

    private static double moment(int step, int power) {
        return (Math.pow((step + 1) / 32.0, power + 1) - Math.pow(step / 32.0, power + 1)) / (power + 1);
    }

    @Test
    void alphaAndBetaAreTheFactorsOfThePapersKernels() {
        Polynomial kernels = BornSeries.paperKernels(32);

        assertThat(kernels.derivative(1, 2)).isEqualTo(-2 * 3 * 4 / Math.pow(32, 5));
        assertThat(BornSeries.alpha(kernels)).isCloseTo(Math.pow(32, -3), withinPercentage(1e-12));
        assertThat(BornSeries.beta(kernels)).isCloseTo(-Math.pow(32, -5), withinPercentage(1e-12));
        assertThat(BornSeries.alpha(EXACT)).isCloseTo(2.93595e-5, within(0.5e-10));
        assertThat(BornSeries.beta(EXACT)).isCloseTo(-2.79972e-8, within(0.5e-13));
    }
}
