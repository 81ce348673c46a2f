package io.github.nnpt.ad.internal.kernels.vector;

import static io.github.nnpt.ad.internal.kernels.BlockKernels.POINTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BlockTilesTest {
    /** Processors with few registers never choose it. */
    @Test
    void theTallTileIsRightOnAnyProcessor() {
        Random random = new Random(1);
        int columns = 7;
        double[][] weights = new double[9][];
        Arrays.setAll(weights, row -> random.doubles(columns).toArray());
        double[] bias = random.doubles(9).toArray();
        double[] memory = random.doubles((columns + 6L) * POINTS).toArray();
        BlockTiles.tile6(weights, bias, 3, memory, 0, columns * POINTS);
        for (int row = 0; row < 6; row++) {
            for (int point = 0; point < BlockTiles.WIDTH; point++) {
                double sum = bias[3 + row];
                for (int column = 0; column < columns; column++) {
                    sum += weights[3 + row][column] * memory[column * POINTS + point];
                }
                assertThat(memory[(columns + row) * POINTS + point]).isCloseTo(sum, within(1e-14));
            }
        }
    }
}
