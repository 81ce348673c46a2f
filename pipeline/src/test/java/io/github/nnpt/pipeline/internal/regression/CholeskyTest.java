package io.github.nnpt.pipeline.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class CholeskyTest {
    private static final int SIZE = 131;

    private static NormalEquations equations(UnaryOperator<double[]> change) {
        Random random = new Random(1);
        NormalEquations equations = new NormalEquations(SIZE);
        for (int row = 0; row < 301; row++) {
            equations.add(change.apply(random.doubles(SIZE, -1, 1).toArray()), random.nextDouble(), 1);
        }
        return equations;
    }

    @Test
    void agreesWithCommonsMathAcrossBlocks() {
        NormalEquations equations = equations(row -> row);
        CholeskyDecomposition peer = new CholeskyDecomposition(equations.gram(SIZE));
        Cholesky ours = new Cholesky(equations.triangle(), column -> 0);

        assertThat(ours.solve(equations.moments(SIZE).toArray()))
                .containsExactly(peer.getSolver().solve(equations.moments(SIZE)).toArray(), within(1e-13));
        assertThat(MatrixUtils.createRealMatrix(ours.inverseFactor())
                        .subtract(MatrixUtils.inverse(peer.getL()))
                        .getNorm())
                .isLessThan(1e-13);
    }

    @Test
    void aDependentColumnIsDroppedAndLeavesItsRelation() {
        Cholesky ours = new Cholesky(
                equations(row -> {
                            row[70] = row[3] - 2 * row[40];
                            return row;
                        })
                        .triangle(),
                column -> 1e-9);

        assertThat(IntStream.range(0, SIZE).filter(ours::isDropped)).containsExactly(70);
        assertThat(ours.inverseFactor()[70])
                .containsExactly(
                        Vectors.tabulate(SIZE, j -> j == 70 ? 1 : j == 3 ? -1 : j == 40 ? 2 : 0), within(1e-12));
    }
}
