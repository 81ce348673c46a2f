package io.github.nnpt.ad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReachTest {
    private final Random random = new Random(7);

    private double[] gaussian(int size, double deviation) {
        return DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit(size)
                .toArray();
    }

    private Layer layer(int inputs, int width, double gain, Activation activation) {
        double[][] weights = new double[width][];
        Arrays.setAll(weights, n -> gaussian(inputs, gain / Math.sqrt(inputs)));
        return Layer.of(weights, gaussian(width, 0.5), activation);
    }

    /** Three digits, rounded down. */
    private static void assertJustBelow(double found, double exact) {
        assertThat(found).isBetween(0.99 * exact, exact);
    }

    /** 1/(1 − x) less its series to order 2 is x³/(1 − x), which is 1/4 at 1/2 and −1/4 near −0.7607. */
    @Test
    void theTwoSidesOfAnInputDiffer() {
        Polynomial geometric = Polynomial.ofCoefficients(new double[1], 2, new double[][] {{1, 1, 1}});

        Reach reach = Reach.of(geometric, x -> new double[] {1 / (1 - x[0])}, 0.25);

        assertJustBelow(reach.above(0), 0.5);
        assertJustBelow(reach.below(0), 0.7607);
        assertThat(reach.radius()).isEqualTo(reach.above(0)).isEqualTo(reach.typicalRadius());
        assertThat(reach.direction()).containsExactly(1);
    }

    /** The remainder (w·x)⁴ grows fastest along w, which no input and no random direction comes near. */
    @ParameterizedTest
    @CsvSource({"1", "1e-15", "1e5"})
    void theWorstOfManyDirectionsIsFoundInAnyUnits(double unit) {
        double[] w = gaussian(40, 1 / unit);

        Reach reach = Reach.of(
                Polynomial.zero(new double[40], 2, 2),
                x -> new double[] {0, Math.pow(MathArrays.linearCombination(w, x), 4)},
                1e-4);

        assertJustBelow(reach.radius(), 0.1 / MathArrays.safeNorm(w));
        assertThat(Math.abs(MathArrays.cosAngle(reach.direction(), w))).isCloseTo(1, within(1e-3));
        assertThat(reach.typicalRadius()).isGreaterThan(1.5 * reach.radius());
    }

    @Test
    void theFirstFailureCountsThoughThePolynomialHoldsAgainBeyondIt() {
        Reach reach = Reach.of(Polynomial.zero(new double[1], 0, 1), x -> new double[] {Math.sin(40 * x[0])}, 0.9);

        assertJustBelow(reach.radius(), Math.asin(0.9) / 40);
    }

    @Test
    void aBumpIsFoundAtAnyDistanceIfItIsAFifthAsWide() {
        for (int k = 0; k < 20; k++) {
            double start = 1 + 0.05 * k;
            Reach reach = Reach.of(
                    Polynomial.zero(new double[1], 2, 1),
                    x -> new double[] {start < x[0] && x[0] < 1.2 * start ? 1 : 0},
                    0.5);

            assertThat(reach.radius()).isBetween(0.99 * start, start);
        }
    }

    @Test
    void whereTheModelHasNoValueThePolynomialFailsAndAnIdleInputNever() {
        Reach reach = Reach.of(Polynomial.zero(new double[2], 1, 1), x -> new double[] {0 * Math.log(x[0] + 2)}, 1);

        assertJustBelow(reach.below(0), 2);
        assertJustBelow(reach.radius(), 2);
        assertThat(Vector.of(reach.above(0), reach.below(1), reach.above(1))).containsOnly(reach.limit());
    }

    private long failures(Mlp network, Polynomial series, double tolerance, double radius, boolean inside) {
        return IntStream.range(0, 2000)
                .filter(ignored -> {
                    double[] direction = gaussian(series.inputs(), 1);
                    double distance = radius * (inside ? Math.pow(random.nextDouble(), 1.0 / direction.length) : 1);
                    double[] x = MathArrays.ebeAdd(
                            series.center(), MathArrays.scale(distance / MathArrays.safeNorm(direction), direction));
                    return MathArrays.distanceInf(network.evaluate(x), series.evaluate(x)) > tolerance;
                })
                .count();
    }

    @ParameterizedTest
    @CsvSource({"sin, 20, 2, 8, 1e-4", "tanh, 1, 5, 3, 1e-6", "elu, 1, 3, 4, 1e-8", "relu, 1, 3, 1, 1e-3"})
    void freshPointsHoldInsideTheRadiusAndSomeFailAtTwiceIt(
            String name, double gain, int inputs, int order, double tolerance) {
        Activation activation = Activation.named(name).get();
        Mlp network = Mlp.of(
                layer(inputs, 12, gain, activation),
                layer(12, 12, 1, activation),
                layer(12, 2, 1, Activation.IDENTITY));
        Polynomial series = Jets.expand(network, gaussian(inputs, 0.3), order);
        BatchFunction values = Jets.prepare(network, Vector.of(0, 1).map(Partial.of()::ofOutput));

        Reach reach = Reach.of(series, values, tolerance, Vector.empty());

        assertThat(failures(network, series, tolerance, reach.radius(), true)).isLessThanOrEqualTo(20);
        assertThat(failures(network, series, tolerance, 2 * reach.radius(), false))
                .isPositive();
        assertThat(Reach.of(series, values, tolerance, Vector.empty())).isEqualTo(reach);
    }

    @Test
    void aToleranceThatCannotBeMetIsRefused() {
        Polynomial one = Polynomial.ofCoefficients(new double[1], 0, new double[][] {{1}});

        assertThatThrownBy(() -> Reach.of(one, x -> x, 0)).hasMessageContaining("must be positive");
        assertThatThrownBy(() -> Reach.of(one, x -> x, 1e-17)).hasMessageContaining("below the rounding of 'y0'");
        assertThatThrownBy(() -> Reach.of(one, x -> x, 0.5)).hasMessageContaining("already at the center");
        assertThatThrownBy(() -> Reach.of(one, x -> new double[2], 1)).hasMessageContaining("takes 1 numbers to 2");
    }
}
