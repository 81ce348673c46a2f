package io.github.nnpt.ad.internal.kernels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds both implementations to Commons Math or to the textbook formula, at sizes that hit every tile and edge. */
class KernelsTest {
    private static final List<int[]> SIZES = List.of(
            new int[] {1, 1, 1},
            new int[] {3, 5, 7},
            new int[] {5, 2, 17},
            new int[] {7, 19, 33},
            new int[] {67, 4, 47},
            new int[] {4, 31, 65},
            new int[] {13, 6, 136},
            new int[] {64, 6, 256},
            new int[] {7, 547, 33},
            new int[] {2, 273, 290});

    private final Random random = new Random(7);

    static Stream<Kernels> kernels() {
        return Stream.of(Kernels.plain(), Kernels.preferred());
    }

    @Test
    void theseTestsRunOnTheVectorKernelsToo() {
        assertThat(Kernels.preferred().name()).startsWith("vector");
    }

    @Test
    void withoutTheModuleThePlainKernelsServeInSilence() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), PrintKernels.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> !line.startsWith("Picked up")))
                .containsExactly("plain");
    }

    static final class PrintKernels {
        public static void main(String[] arguments) {
            System.out.println(Kernels.preferred().name());
        }
    }

    /** Small whole numbers make every product exact, so no tolerance is needed. */
    @ParameterizedTest
    @MethodSource("kernels")
    void productsAreExactOnWholeNumbers(Kernels kernels) {
        for (int[] size : SIZES) {
            RealMatrix a = wholeNumbers(size[0], size[1]);
            RealMatrix b = wholeNumbers(size[1], size[2]);
            double[][] expected = a.multiply(b).getData();
            RealMatrix offsets = wholeNumbers(1, size[2]);
            RealMatrix ones = MatrixUtils.createRealMatrix(size[0], 1).scalarAdd(1);
            double[][] shifted = a.multiply(b).add(ones.multiply(offsets)).getData();
            double[][] product = wholeNumbers(size[0], size[2]).getData();
            FloatMatrix straight = floats(wholeNumbers(size[0], size[2]));
            FloatMatrix transposed = floats(wholeNumbers(size[0], size[2]));
            FloatMatrix flipped = new FloatMatrix(size[1], size[0]);

            kernels.multiply(a.getData(), b.getData(), product);
            kernels.multiply(floats(a), floats(b), floats(offsets), straight);
            kernels.transpose(floats(a), flipped);
            kernels.multiplyTransposed(flipped, floats(b), floats(offsets), transposed);

            assertThat(product).isEqualTo(expected);
            assertThat(doubles(straight)).isEqualTo(shifted);
            assertThat(doubles(transposed)).isEqualTo(shifted);
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void scalesAndSumsColumns(Kernels kernels) {
        RealMatrix gradients = wholeNumbers(5, 19);
        RealMatrix slopes = wholeNumbers(5, 19);
        FloatMatrix scaled = floats(gradients);
        FloatMatrix sums = floats(wholeNumbers(1, 19));

        kernels.scaleAndSum(scaled, floats(slopes), sums);

        for (int column = 0; column < 19; column++) {
            assertThat((double) sums.get(0, column))
                    .isEqualTo(gradients.getColumnVector(column).dotProduct(slopes.getColumnVector(column)));
            assertThat((double) scaled.get(4, column))
                    .isEqualTo(gradients.getEntry(4, column) * slopes.getEntry(4, column));
        }
    }

    @Test
    void geluKeepsItsBoundAndLeavesNoSubnormals() {
        NormalDistribution normal = new NormalDistribution();
        FloatMatrix x = new FloatMatrix(41, 37);
        for (int i = 0; i < 41 * 37; i++) {
            x.set(i / 37, i % 37, (i - 758) / 50f);
        }
        x.set(0, 0, -1e30f);
        x.set(0, 1, 1e30f);

        FloatMatrix values = floats(MatrixUtils.createRealMatrix(doubles(x)));
        FloatMatrix slopes = x.blank();

        Kernels.preferred().activation("gelu").get().apply(values, slopes);

        for (int row = 0; row < x.rows; row++) {
            for (int column = 0; column < x.columns; column++) {
                float z = x.get(row, column);
                double below = normal.cumulativeProbability(z);
                assertThat((double) values.get(row, column))
                        .isCloseTo(z * below, within(1e-6 * Math.max(1, Math.abs(z))));
                assertThat((double) slopes.get(row, column)).isCloseTo(below + z * normal.density(z), within(2e-6));
                assertThat(slopes.get(row, column)).matches(slope -> slope == 0 || Math.abs(slope) > 1e-12);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void adamWFollowsItsDefinition(Kernels kernels) {
        float[] parameters = new float[32];
        float[] gradients = new float[32];
        float[] means = new float[32];
        float[] variances = new float[32];
        double[] expected = new double[32];
        double[] m = new double[32];
        double[] v = new double[32];
        for (int step = 1; step <= 20; step++) {
            for (int i = 0; i < 32; i++) {
                gradients[i] = (float) (random.nextGaussian() * Math.pow(10, -i / 3.0));
                m[i] = 0.9 * m[i] + 0.1 * gradients[i];
                v[i] = 0.999 * v[i] + 0.001 * gradients[i] * gradients[i];
                double mean = m[i] / (1 - Math.pow(0.9, step));
                double deviation = Math.sqrt(v[i] / (1 - Math.pow(0.999, step)));
                expected[i] -= 0.01 * (mean / (deviation + 1e-8) + 0.5 * expected[i]);
            }
            kernels.adamW(AdamStep.of(step, 0.01, 0.5), parameters, gradients, means, variances);
        }

        for (int i = 0; i < 32; i++) {
            // Twenty roundings of a float near 0.1.
            assertThat((double) parameters[i]).isCloseTo(expected[i], within(20 * 1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void momentsOfADeadNeuronNeverTurnSubnormal(Kernels kernels) {
        float[] means = new float[16];
        float[] variances = new float[16];
        float[] gradients = new float[16];
        means[0] = 1e-3f;
        gradients[1] = 1e-20f;
        for (int step = 1; step <= 1000; step++) {
            kernels.adamW(AdamStep.of(step, 0.01, 0), new float[16], gradients, means, variances);
            for (int i = 0; i < 2; i++) {
                assertThat(means[i] == 0 || Math.abs(means[i]) >= Float.MIN_NORMAL)
                        .isTrue();
                assertThat(variances[i]).isGreaterThan(Float.MIN_NORMAL);
            }
        }
    }

    private RealMatrix wholeNumbers(int rows, int columns) {
        return MatrixUtils.createRealMatrix(Stream.generate(() ->
                        random.ints(columns, -4, 4).mapToDouble(n -> 2 * n + 1).toArray())
                .limit(rows)
                .toArray(double[][]::new));
    }

    private static FloatMatrix floats(RealMatrix source) {
        FloatMatrix matrix = new FloatMatrix(source.getRowDimension(), source.getColumnDimension());
        for (int i = 0; i < matrix.rows * matrix.columns; i++) {
            matrix.set(i / matrix.columns, i % matrix.columns, (float)
                    source.getEntry(i / matrix.columns, i % matrix.columns));
        }
        return matrix;
    }

    private static double[][] doubles(FloatMatrix matrix) {
        double[][] rows = new double[matrix.rows][matrix.columns];
        for (int i = 0; i < matrix.rows * matrix.columns; i++) {
            rows[i / matrix.columns][i % matrix.columns] = matrix.get(i / matrix.columns, i % matrix.columns);
        }
        return rows;
    }
}
