package io.github.nnpt.ad.internal.kernels.vector;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.internal.kernels.FloatMatrix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatTilesTest {
    private final Random random = new Random(1);

    /** Each processor chooses only one set of tiles, so both are run here. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void everyTileAddsItsTermsInTheSameSequence(boolean wide, boolean transposed) {
        for (int columns = 1; columns < 130; columns += 8) {
            int inner = columns == 57 ? 300 : 5;
            FloatMatrix a = transposed ? matrix(inner, 7) : matrix(7, inner);
            FloatMatrix b = matrix(inner, columns);
            FloatMatrix first = matrix(1, columns);
            FloatMatrix c = matrix(7, columns);

            FloatTiles.multiply(a, transposed, b, first.data, c, wide);

            for (int i = 0; i < 7 * columns; i++) {
                int row = i / columns, column = i % columns;
                float sum = first.get(0, column);
                for (int k = 0; k < inner; k++) {
                    sum = Math.fma(transposed ? a.get(k, row) : a.get(row, k), b.get(k, column), sum);
                }
                assertThat(c.get(row, column)).isEqualTo(sum);
            }
        }
    }

    /** With NaN in the padding, which must reach no entry. */
    private FloatMatrix matrix(int rows, int columns) {
        FloatMatrix matrix = new FloatMatrix(rows, columns);
        Arrays.fill(matrix.data, Float.NaN);
        for (int i = 0; i < rows * columns; i++) {
            matrix.set(i / columns, i % columns, random.nextFloat() - 0.5f);
        }
        return matrix;
    }
}
