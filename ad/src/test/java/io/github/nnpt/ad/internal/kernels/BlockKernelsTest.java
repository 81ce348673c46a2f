package io.github.nnpt.ad.internal.kernels;

import static io.github.nnpt.ad.internal.kernels.BlockKernels.POINTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The vector kernels against their plain twins, whose functions are the JDK's and Commons Numbers'. */
class BlockKernelsTest {
    private static final BlockKernels VECTOR = Kernels.preferred().blocks();
    private static final BlockKernels PLAIN = Kernels.plain().blocks();
    private static final int ROWS = 20;
    private static final int COUNT = ROWS * POINTS;

    private final Random random = new Random(1);

    @Test
    void theTwinsDiffer() {
        assertThat(VECTOR).isNotInstanceOf(PlainBlockKernels.class);
    }

    @ParameterizedTest
    @CsvSource({"3,1", "6,17", "9,5", "15,20"})
    void productsAgree(int rows, int columns) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, row -> random.doubles(columns, -1, 1).toArray());
        double[] bias = random.doubles(16).toArray();
        double[] memory = agree((kernels, own) -> kernels.multiply(matrix, bias, own, 0, 2 * COUNT));
        double last = bias[rows - 1];
        for (int column = 0; column < columns; column++) {
            last += matrix[rows - 1][column] * memory[column * POINTS + 5];
        }
        assertThat(memory[2 * COUNT + (rows - 1) * POINTS + 5]).isCloseTo(last, within(1e-14));
    }

    @Test
    void sumsAndQuotientsAgree() {
        double[] weights = random.doubles(2 * ROWS).toArray();
        int[] term = {0, POINTS, COUNT, 0};
        agree((kernels, own) -> kernels.combine(own, term, weights, 1, 2 * COUNT, ROWS));
        agree((kernels, own) -> kernels.combine(
                own, new int[] {0, 0, COUNT, POINTS, 0, POINTS, 0, POINTS}, weights, 2, 2 * COUNT, ROWS));
        agree((kernels, own) -> kernels.divide(own, term, 2 * COUNT, ROWS));
        agree((kernels, own) -> kernels.mix(
                own, new int[] {0, 2, 2, 3}, new int[] {POINTS, COUNT, 0}, weights, new double[] {1, 2, 3}, 2 * COUNT));
    }

    @Test
    void aStepKeepsItsTiesAndNaNs() {
        for (BlockKernels kernels : new BlockKernels[] {VECTOR, PLAIN}) {
            double[] memory = Arrays.copyOf(new double[] {-2, -0.0, 0, Double.MIN_VALUE, Double.NaN}, 2 * POINTS);
            kernels.step(7, memory, 0, POINTS, 1);
            assertThat(Arrays.copyOfRange(memory, POINTS, POINTS + 5)).containsExactly(0, 7, 7, 1, Double.NaN);
        }
    }

    @ParameterizedTest
    @EnumSource
    void functionsKeepTheirRelativeAccuracy(Elementary function) {
        double[] vector = new double[3 * COUNT];
        Arrays.setAll(
                vector,
                i -> i % 2 == 0
                        ? 40 * (2 * random.nextDouble() - 1)
                        : Math.scalb(random.nextGaussian(), 1 - random.nextInt(i % 4 == 1 ? 4 : 60)));
        double[] special = {0, Double.NaN, 1e-300, -1e-300, 700, -700, -740, 800, -800, 0.5, -0.5, 1e8};
        System.arraycopy(special, 0, vector, 0, special.length);
        double[] plain = vector.clone();
        VECTOR.apply(function, vector, 0, COUNT, ROWS);
        PLAIN.apply(function, plain, 0, COUNT, ROWS);
        for (int i = COUNT; i < 3 * COUNT; i++) {
            double x = plain[i % COUNT];
            if (!Double.isFinite(plain[i])) {
                assertThat(Double.isFinite(vector[i])).as("finite at %s", x).isFalse();
                continue;
            }
            // A Gaussian magnifies the rounding of x², and a cosine is accurate only absolutely near its zeros.
            double roundings = function == Elementary.ERF || function == Elementary.NORMAL ? 50 + 2 * x * x : 8;
            double size = function == Elementary.SIN && i >= 2 * COUNT ? 1 : Math.abs(plain[i]);
            assertThat(vector[i])
                    .as("result %d at %s", i / COUNT, x)
                    .isCloseTo(plain[i], within(roundings * Math.ulp(size)));
        }
    }

    private double[] agree(BiConsumer<BlockKernels, double[]> call) {
        double[] vector = random.doubles(3 * COUNT, 0.5, 1.5).toArray();
        double[] plain = vector.clone();
        call.accept(VECTOR, vector);
        call.accept(PLAIN, plain);
        assertThat(vector).containsExactly(plain, within(1e-14));
        return vector;
    }
}
