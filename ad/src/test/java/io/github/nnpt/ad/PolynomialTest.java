package io.github.nnpt.ad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PolynomialTest {
    private static final double[] CENTER = {1, -2};

    /** 3 + 2u − v + 4u² + 5uv + 7u²v, with u = x₀ − 1 and v = x₁ + 2. */
    private static final Polynomial CUBIC =
            Polynomial.ofCoefficients(CENTER, 3, new double[][] {{3, 2, -1, 4, 5, 0, 0, 7, 0, 0}});

    @Test
    void evaluatesAtAPointNotADisplacement() {
        assertThat(CUBIC.evaluate(3, 1)).containsExactly(3 + 4 - 3 + 16 + 30 + 84);
    }

    @Test
    void derivativesCarryTheirFactorials() {
        assertThat(CUBIC.derivative(0, 1, 0)).isEqualTo(14);
        assertThat(CUBIC.coefficient(0, 0, 1)).isEqualTo(7);
        assertThat(CUBIC.gradient()).containsExactly(2, -1);
        assertThat(CUBIC.hessian()).isEqualTo(new double[][] {{8, 5}, {5, 0}});
    }

    @Test
    void termsComeByRankWithSortedIndices() {
        assertThat(Vector.ofAll(CUBIC.truncate(2).terms(0)).mkString("; "))
                .isEqualTo("[] 3.0; [0] 2.0; [1] -1.0; [0,0] 8.0; [0,1] 5.0; [1,1] 0.0");
    }

    @Test
    void normCountsEveryEntryOfTheFullTensor() {
        assertThat(CUBIC.norm(2)).isCloseTo(Math.sqrt(64 + 2 * 25), withinPercentage(1e-13));
        assertThat(CUBIC.norm(3)).isCloseTo(Math.sqrt(3 * 196), withinPercentage(1e-13));
        assertThat(CUBIC.times(1e300).norm(1)).isCloseTo(Math.sqrt(5) * 1e300, withinPercentage(1e-13));
    }

    @Test
    void sumsTakeTheHigherOrder() {
        Polynomial rest = CUBIC.minus(CUBIC.truncate(1));

        assertThat(rest.evaluate(3, 1)).containsExactly(16 + 30 + 84);
        assertThat(CUBIC.truncate(1).plus(rest)).isEqualTo(CUBIC).hasSameHashCodeAs(CUBIC);
    }

    @Test
    void rescalingKeepsTheFunctionAndItsErrorsPositive() {
        Polynomial rescaled = CUBIC.withStandardErrors(CUBIC).rescale(new double[] {4, -0.5}, new double[] {8});

        assertThat(rescaled.evaluate(12, -0.5)).containsExactly(8 * 134);
        assertThat(rescaled.derivative(0, 1)).isEqualTo(-20);
        assertThat(rescaled.standardError(0, 1)).isEqualTo(Option.some(20.0));
    }

    @Test
    void derivativesComeBackBitForBitAtAnyOrder() {
        double[] derivatives = new Random(1).doubles(151).toArray();

        assertThat(Polynomial.ofDerivatives(new double[1], 150, new double[][] {derivatives})
                        .derivatives(0))
                .containsExactly(derivatives);
    }

    @Test
    void evaluatesWhereFactorialsOverflow() {
        double[] ones = new double[201];
        Arrays.fill(ones, 1);
        Polynomial geometric = Polynomial.ofCoefficients(new double[1], 200, new double[][] {ones});

        assertThat(geometric.coefficient(new int[200])).isEqualTo(1);
        assertThat(geometric.evaluate(1)).containsExactly(201);
    }

    @Test
    void onlyTermsThatWereGivenAnErrorHaveOne() {
        Polynomial built = Polynomial.builder(CENTER, 2, 2)
                .derivative(1, new int[] {1, 0}, 5)
                .standardError(1, new int[] {0, 1}, 0.25)
                .build();

        assertThat(built.output(1).derivative(0, 1)).isEqualTo(5);
        assertThat(built.output(1).standardError(0, 1)).isEqualTo(Option.some(0.25));
        assertThat(built.output(1).standardError(0)).isEmpty();
    }

    @Test
    void isNotChangedThroughItsArrays() {
        double[] center = {1};
        double[][] derivatives = {{2, 3}};
        Polynomial line = Polynomial.ofDerivatives(center, 1, derivatives);
        center[0] = derivatives[0][1] = line.center()[0] = line.derivatives(0)[0] = 99;

        assertThat(line.evaluate(2)).containsExactly(5);
    }

    @Test
    void refusesWhatDoesNotFit() {
        assertThatThrownBy(() -> CUBIC.plus(Polynomial.zero(new double[2], 3, 1)))
                .hasMessageContaining("centers");
        assertThatThrownBy(() -> CUBIC.derivative(0, 0, 0, 0)).hasMessageContaining("order 4");
        assertThatThrownBy(() -> CUBIC.derivative(2)).hasMessageContaining("index 2");
        assertThatThrownBy(() -> CUBIC.evaluate(1)).hasMessageContaining("1 coordinates");
        assertThatThrownBy(() -> Polynomial.zero(CENTER, 1, 2).gradient()).hasMessageContaining("output(n)");
        assertThatThrownBy(() -> CUBIC.withNames(Vector.of("a", "a"), Vector.of("y")))
                .hasMessageContaining("'a'");
        assertThatThrownBy(() -> Polynomial.zero(new double[100], 12, 1))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll("4,416,904,685,676,756 coefficients", "16,777,216");
    }
}
