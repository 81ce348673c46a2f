package io.github.nnpt.ad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;

/** Comparisons of arrays of derivatives or coefficients. */
final class Closeness {
    /** A few dozen roundings. */
    static final double ROUNDING = 1e-14;

    private Closeness() {}

    /** Each number to its own size, so that a 0 in place of 1e-17 fails. An expected 0 must be exact. */
    static void assertRelative(double[] actual, double tolerance, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int k = 0; k < expected.length; k++) {
            assertThat(actual[k])
                    .as("entry %d of %s", k, Arrays.toString(actual))
                    .isCloseTo(expected[k], within(tolerance * Math.abs(expected[k])));
        }
    }

    /** Each number to the size of the largest: for sums whose terms may cancel. */
    static void assertNormwise(double[] actual, double tolerance, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        double size = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        assertThat(size).isFinite();
        for (int k = 0; k < expected.length; k++) {
            if (!(Math.abs(actual[k] - expected[k]) <= tolerance * size)) {
                assertThat(actual[k]).as("entry %d", k).isCloseTo(expected[k], within(tolerance * size));
            }
        }
    }

    static void assertNormwise(Jet actual, double tolerance, Jet expected) {
        assertNormwise(actual.coefficients(), tolerance, expected.coefficients());
    }
}
