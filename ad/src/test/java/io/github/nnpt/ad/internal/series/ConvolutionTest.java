package io.github.nnpt.ad.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConvolutionTest {
    /** On small whole numbers every sum is exact, whatever its sequence. */
    @Property(seed = "37", tries = 100)
    void everyConvolutionAddsTheSameTerms(
            @ForAll @IntRange(min = 1, max = 4) int variables,
            @ForAll @IntRange(min = 1, max = 6) int order,
            @ForAll long seed) {
        Monomials monomials = Monomials.of(variables, order);
        SplittableRandom random = new SplittableRandom(seed);
        double[] a = whole(random, monomials);
        double[] b = whole(random, monomials);
        double[] start = whole(random, monomials);
        for (int from = 0; from <= order; from++) {
            for (int to = from; to <= order; to++) {
                double[] expected = start.clone();
                new Convolution.Streamed(monomials).add(a, b, expected, from, to);
                for (Convolution twin : List.of(new Convolution.Tabulated(monomials), Convolution.of(monomials))) {
                    double[] sum = start.clone();
                    twin.add(a, b, sum, from, to);
                    assertThat(sum).containsExactly(expected);
                }
            }
        }
    }

    private static double[] whole(SplittableRandom random, Monomials monomials) {
        return random.ints(monomials.size(), -9, 10).asDoubleStream().toArray();
    }
}
