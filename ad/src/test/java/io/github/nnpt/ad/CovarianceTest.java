package io.github.nnpt.ad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

class CovarianceTest {
    private static final double[][] MATRIX = {{4, -1, 0}, {-1, 1, 0.5}, {0, 0.5, 9}};
    private static final Polynomial PLAIN = Polynomial.ofDerivatives(new double[] {1}, 2, new double[][] {{5, 6, 7}});
    private static final Polynomial FULL =
            PLAIN.withCovariances(Vector.<double[][]>empty().append(MATRIX));

    @Test
    void theDiagonalGivesTheStandardErrors() {
        assertThat(FULL.standardError(0, 0)).containsExactly(3.0);
    }

    /** At x = 3 the derivatives have the factors 1, 2 and 2. */
    @Test
    void theErrorOfAValueTakesCorrelationsIn() {
        assertThat(FULL.standardErrorsAt(3).get()).containsExactly(Math.sqrt(4 + 4 + 36 - 4 + 4));
    }

    @Test
    void withoutACovarianceTheErrorsAddUp() {
        Polynomial sizes = Polynomial.ofDerivatives(new double[] {1}, 2, new double[][] {{2, 1, 3}});
        assertThat(FULL.withStandardErrors(sizes).standardErrorsAt(3).get()).containsExactly(2 + 2 + 6);
        assertThat(PLAIN.standardErrorsAt(3)).isEmpty();
    }

    @Test
    void itFollowsAChangeOfUnitsAndATruncation() {
        assertThat(FULL.rescale(new double[] {-2}, new double[] {4})
                        .truncate(1)
                        .covariance(0)
                        .get())
                .isDeepEqualTo(new double[][] {{64, 8}, {8, 4}});
    }

    @Test
    void aSumHasNone() {
        assertThat(FULL.plus(FULL).hasCovariance()).isFalse();
    }

    @Test
    void aCorrelationAboveOneIsRefused() {
        double[][] matrix = {{1, 2, 0}, {2, 1, 0}, {0, 0, 1}};
        assertThatThrownBy(
                        () -> PLAIN.withCovariances(Vector.<double[][]>empty().append(matrix)))
                .hasMessageContaining("row 1 and column 0");
    }
}
