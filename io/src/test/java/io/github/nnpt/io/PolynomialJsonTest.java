package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Polynomial;
import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolynomialJsonTest {
    private static final Path STORED = Path.of("src/test/resources/version1/polynomial.json");

    @TempDir
    Path folder;

    @Test
    void opensAFileOfVersionOne() {
        Polynomial polynomial = PolynomialJson.read(STORED).get();
        assertThat(polynomial.inputNames()).containsExactly("x", "θ");
        assertThat(polynomial.outputNames()).containsExactly("energy");
        assertThat(polynomial.standardError(0, 1)).containsExactly(0.001);
        assertThat(polynomial.standardError()).isEmpty();
        assertThat(polynomial.evaluate(3, -1)).containsExactly(1.5 - 0.25 * 2 * 1 + 12.0 / 6);
    }

    @Test
    void everyBitAndNameSurvivesARoundTrip() {
        Random random = new Random(3);
        int terms = 31 * 32 / 2; // Two inputs to order 30, whose factorials are past the range of exact doubles.
        double[][] derivatives = {
            random.doubles(terms, -1, 1).toArray(),
            random.doubles(terms, 0, 1e200).toArray()
        };
        Polynomial plain = Polynomial.ofDerivatives(new double[] {0.1, -1e-300}, 30, derivatives)
                .withNames(List.of("a \"b\"\n", "😀"), List.of("=1+1", ""));
        for (Polynomial polynomial : List.of(plain, plain.withStandardErrors(plain.times(0.3)))) {
            assertThat(PolynomialJson.write(polynomial, folder.resolve("p.json"))
                            .flatMap(PolynomialJson::read)
                            .get())
                    .isEqualTo(polynomial);
        }
    }

    @Test
    void takesKeysAndIndicesInAnySequence() throws IOException {
        Path file = Files.writeString(folder.resolve("p.json"), """
                {"outputs": [{"terms": [{"derivative": 4, "stderr": null, "indices": [1, 0]}], "name": "y"}],
                 "order": 2.0, "center": [0, 0], "inputs": ["a", "b"], "version": 1, "format": "nnpt-polynomial"}
                """);
        assertThat(PolynomialJson.read(file).get().derivatives(0)).containsExactly(0, 0, 0, 0, 4, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1, 1, 1]    | [1, 0]        | line 4, outputs[0].terms[2]: an earlier term has the indices [0, 1] too
            [1, 1, 1]    | [2]           | line 4, outputs[0].terms[2]: index 2 is not one of the 2 variables
            [1, 1, 1]    | [1, 1, 1, 1]  | terms[2]: a derivative of order 4 is beyond an expansion of order 3
            [1, 1, 1]    | [-1]          | terms[2].indices[0]: expected a whole number
            [1, 1, 1]    | [0.5]         | terms[2].indices[0]: expected a whole number
            0.001        | -1            | line 3, outputs[0].terms[1]: a standard error must not be negative
            "stderr"     | "std_err"     | terms[1].std_err: unknown key; rename it if 'stderr' is meant
            "derivative" | "coefficient" | terms[0]: the key 'derivative' is missing
            12.0         | NaN           | terms[2].derivative: 'NaN' is not a finite number
            [1.0, -2.0]  | [1.0]         | 'center' has 1 number, but 'inputs' has 2 names
            "θ"          | "x"           | line 1, inputs: two inputs are named 'x'
            "order": 3   | "order": 9999 | order 9,999 is above the limit
            """)
    void namesThePlaceAndTheCause(String sound, String faulty, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.json"), Files.readString(STORED).replace(sound, faulty));
        assertThat(PolynomialJson.read(file).getLeft().message())
                .startsWith(file + ": ")
                .contains(message);
    }

    @Test
    void refusesToWriteWhatJsonCannotHold() {
        Polynomial infinite =
                Polynomial.ofDerivatives(new double[1], 1, new double[][] {{1, Double.POSITIVE_INFINITY}});
        Path file = folder.resolve("p.json");
        assertThat(PolynomialJson.write(infinite, file).getLeft().message()).contains("'y0' is not finite", "[0]");
        assertThat(file).doesNotExist();
    }
}
