package io.github.nnpt.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nnpt.ad.Polynomial;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PotentialTest {

    @ParameterizedTest
    @CsvSource({"-1, -0.5574077246549022", "-2, -3.4788986158592196", "3, 0.4576961511541579"})
    void squareWellsDoNotDependOnTheirSteps(double height, double expected) {
        for (int steps : new int[] {1, 2, 32, 1000}) {
            // Each step adds a rounding, and the pole near −2 magnifies them.
            assertThat(Potential.constant(steps, height).scatteringLength())
                    .isCloseTo(expected, withinPercentage(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, -1e-12, 1e-200})
    void shallowPotentialsKeepTheirRelativeAccuracy(double height) {
        assertThat(Potential.constant(32, height).scatteringLength())
                .isCloseTo(height / 3 - 2 * height * height / 15, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e8, 1e300})
    void highBarriersApproachTheHardSphere(double height) {
        assertThat(Potential.constant(32, height).scatteringLength())
                .isCloseTo(1 - 1 / Math.sqrt(height), within(1e-13));
    }

    @Test
    void noPotentialScattersNothing() {
        assertThat(Potential.constant(5, 0).scatteringLength()).isZero();
        assertThat(Potential.constant(5, 0).boundStates()).isZero();
    }

    /** Attractive, repulsive and zero steps, on both sides of the switch from series to closed forms. */
    private static double[] mixedSteps(int steps, long seed) {
        Random random = new Random(seed);
        return random.doubles(steps, -60, 40)
                .map(height -> random.nextInt(4) == 0 ? 0 : height / Math.pow(10, random.nextInt(3)))
                .toArray();
    }

    @Property(seed = "31", tries = 100)
    void agreesWithAnIntegrationOfTheEquation(@ForAll @IntRange(min = 1, max = 12) int steps, @ForAll long seed) {
        double[] heights = mixedSteps(steps, seed);
        double[] state = {0, 1};
        for (double height : heights) {
            new DormandPrince853Integrator(1e-9, 1, 1e-14, 1e-14)
                    .integrate(new Schrodinger(height), 0, state, 1.0 / steps, state);
        }

        // As angles, which stay well conditioned at a pole; the integrator is good to about 1e-13 a step.
        assertThat(Math.atan(Potential.of(heights).scatteringLength()))
                .isCloseTo(Math.atan(1 - state[0] / state[1]), within(1e-10));
    }

    private record Schrodinger(double height) implements FirstOrderDifferentialEquations {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double r, double[] state, double[] slope) {
            slope[0] = state[1];
            slope[1] = height * state[0];
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 40})
    void aSquareWellGainsABoundStateAtEachOddQuarterWave(int before) {
        double threshold = -Math.pow((before + 0.5) * Math.PI, 2);
        for (int steps : new int[] {1, 32}) {
            assertThat(Potential.constant(steps, threshold * (1 - 1e-9)).boundStates())
                    .isEqualTo(before);
            assertThat(Potential.constant(steps, threshold * (1 + 1e-9)).boundStates())
                    .isEqualTo(before + 1);
        }
    }

    /** Bound states are as many as the negative eigenvalues of −u″ + Uu on [0, 1] with u(0) = 0 and u′(1) = 0. */
    @Property(seed = "32", tries = 25)
    void countsTheNegativeEigenvaluesOfTheHamiltonian(@ForAll long seed) {
        double[] heights =
                Arrays.stream(mixedSteps(6, seed)).map(height -> 4 * height).toArray();
        int cells = 120;
        double[] diagonal = new double[cells];
        Arrays.setAll(diagonal, i -> (i == 0 ? 3.0 : i == cells - 1 ? 1 : 2) * cells * cells + heights[i * 6 / cells]);
        double[] beside = new double[cells - 1];
        Arrays.fill(beside, -cells * cells);

        assertThat(Potential.of(heights).boundStates())
                .isEqualTo(Arrays.stream(new EigenDecomposition(diagonal, beside).getRealEigenvalues())
                        .filter(energy -> energy < 0)
                        .count());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, -2, 9})
    void expandsAboutAnyPotential(double height) {
        Polynomial series = Potential.of(height).expandScatteringLength(12);
        double k = Math.sqrt(Math.abs(height + 0.02));

        // The nearest pole is 0.47 away, so the first term left out is below 1e-16.
        assertThat(series.evaluate(height + 0.02)[0])
                .isCloseTo(1 - (height < 0 ? Math.tan(k) : Math.tanh(k)) / k, within(1e-13));
    }

    @Test
    void refusesStepsThatAreMissingOrNotFinite() {
        assertThatThrownBy(() -> Potential.of()).hasMessageContaining("at least one step");
        assertThatThrownBy(() -> Potential.of(1, Double.NaN)).hasMessage("step 1 of the potential is NaN");
    }
}
