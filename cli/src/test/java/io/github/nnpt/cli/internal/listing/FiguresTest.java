package io.github.nnpt.cli.internal.listing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "1.23456, 0.0123, 1.235 ± 0.012",
        "-7072.4, 54.2, -7072 ± 54",
        "2.834e-5, 1.69e-6, (2.83 ± 0.17)e-5",
        "1e-9, 3.5e-4, (0.0 ± 3.5)e-4",
        "-1e-6, 0.0039, 0.0000 ± 0.0039",
        "12346, 678, (1.235 ± 0.068)e4",
        "0.5, 0, 0.500000 ± 0"
    })
    void aValueEndsAtTheSecondDigitOfItsError(double value, double error, String text) {
        assertThat(Figures.measured(value, error)).isEqualTo(text);
    }
}
