package io.github.nnpt.ad.internal.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvolutionTest {
    /** On small whole numbers every sum is exact, whatever its sequence. */
    @Property(seed = "37", tries = 100)
    void everyConvolutionAddsTheSameTerms(
            @ForAll @IntRange(min = 1, max = 5) int variables,
            @ForAll @IntRange(min = 1, max = 6) int order,
            @ForAll long seed) {
        Monomials monomials = Monomials.of(variables, order);
        SplittableRandom random = new SplittableRandom(seed);
        double[] a = whole(random, monomials);
        double[] b = whole(random, monomials);
        double[] start = whole(random, monomials);
        double[] product = byDefinition(monomials, a, b);
        List<Convolution> all = List.of(
                Convolution.of(monomials),
                new Convolution.Tabulated(monomials),
                new BlockConvolution(monomials),
                new BlockConvolution(monomials, 60),
                new BlockConvolution(monomials, 0));
        for (int from = 0; from <= order; from++) {
            for (int to = from; to <= order; to++) {
                double[] expected = start.clone();
                for (int i = monomials.start(from); i < monomials.start(to + 1); i++) {
                    expected[i] += product[i];
                }
                for (Convolution convolution : all) {
                    double[] sum = start.clone();
                    convolution.add(a, b, sum, from, to);
                    assertThat(sum).isEqualTo(expected);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 95", "3, 32", "10, 8", "130, 3", "1500, 2"})
    void pastTheFullTableBlocksGiveTheSameProduct(int variables, int order) {
        Monomials monomials = Monomials.of(variables, order);
        SplittableRandom random = new SplittableRandom(5);
        double[] a = whole(random, monomials);
        double[] b = whole(random, monomials);
        double[] expected = new double[a.length];
        double[] sum = new double[a.length];

        new Convolution.Tabulated(monomials).add(a, b, expected, 0, order);
        Convolution.of(monomials).add(a, b, sum, 0, order);

        assertThat(Convolution.of(monomials)).isInstanceOf(BlockConvolution.class);
        assertThat(Arrays.mismatch(sum, expected)).isEqualTo(-1);
    }

    private static double[] byDefinition(Monomials monomials, double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int i = 1; i < a.length; i++) {
            int[] left = monomials.indices(i);
            for (int j = 1; j < monomials.start(monomials.order() - left.length + 1); j++) {
                int[] both = IntStream.concat(Arrays.stream(left), Arrays.stream(monomials.indices(j)))
                        .toArray();
                product[monomials.checkedRank(both)] += a[i] * b[j];
            }
        }
        return product;
    }

    private static double[] whole(SplittableRandom random, Monomials monomials) {
        return random.ints(monomials.size(), -9, 10).asDoubleStream().toArray();
    }
}
