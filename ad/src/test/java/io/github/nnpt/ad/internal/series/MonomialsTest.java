package io.github.nnpt.ad.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonomialsTest {
    private static final double[] PRIMES = {2, 3, 5, 7, 11, 13, 17};

    @ParameterizedTest
    @CsvSource({"0, 3", "1, 9", "3, 0", "3, 6", "7, 4"})
    void everyMonomialHasOneRank(int variables, int order) {
        Monomials monomials = Monomials.of(variables, order);
        double[] values = new double[monomials.size()];
        monomials.evaluate(PRIMES, values);
        Set<Double> seen = new HashSet<>();

        monomials.forEach((rank, indices) -> {
            assertThat(indices).isSorted().isEqualTo(monomials.indices(rank));
            assertThat(monomials.rank(indices)).isEqualTo(rank);
            assertThat(values[rank])
                    .isEqualTo(
                            Arrays.stream(indices).mapToDouble(k -> PRIMES[k]).reduce(1, (a, b) -> a * b));
            seen.add(values[rank]);
        });

        // Products of primes are distinct exactly when the monomials are.
        assertThat(seen).hasSize((int) CombinatoricsUtils.binomialCoefficient(variables + order, order));
    }
}
