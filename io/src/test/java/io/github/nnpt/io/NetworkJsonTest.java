package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkJsonTest {
    private static final Path STORED = Path.of("src/test/resources/version1/network.json");
    private static final Mlp NETWORK = Mlp.of(
            Layer.of(
                    new double[][] {{1, -0.5}, {0.25, 2}},
                    new double[] {0.125, -1},
                    List.of(Activation.TANH, Activation.SIN)),
            Layer.of(new double[][] {{3, -1.5}}, Activation.IDENTITY));

    @TempDir
    Path folder;

    private Either<Failure, Mlp> read(String text) throws IOException {
        return NetworkJson.read(Files.writeString(folder.resolve("net.json"), text));
    }

    @Test
    void opensAFileOfVersionOne() {
        assertThat(NetworkJson.read(STORED).get()).isEqualTo(NETWORK);
    }

    @Test
    void writesARowOfWeightsOnALine() {
        assertThat(NetworkJson.toJson(Mlp.of(NETWORK.layers().head()))).isEqualTo("""
                {"format": "nnpt-network",
                 "version": 1,
                 "layers": [
                  {"activation": ["tanh", "sin"], "bias": [0.125, -1.0], "weights": [
                    [1.0, -0.5],
                    [0.25, 2.0]]}]}
                """);
    }

    @Test
    void everyBitSurvivesARoundTrip() {
        double[] anyBits = new Random(1)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        double[] edges = {-0.0, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, 2.0 * Math.pow(10, 23), 0.1f};
        for (double[] row : new double[][] {anyBits, edges}) {
            Mlp network = Mlp.of(Layer.of(new double[][] {row}, Activation.GELU_TANH));
            assertThat(NetworkJson.write(network, folder.resolve("net.json"))
                            .flatMap(NetworkJson::read)
                            .get())
                    .isEqualTo(network);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEachEncodingWithAndWithoutItsMark(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            Path file = Files.write(folder.resolve("net.json"), (mark + Files.readString(STORED)).getBytes(charset));
            assertThat(NetworkJson.read(file).get()).isEqualTo(NETWORK);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [0.25, 2.0]   | [0.25]        | line 2, layers[0].weights[1]: this row has 1 weight, but row 0 has 2
            [3.0, -1.5]   | [3, 1, 2]     | line 3, layers[1].weights[0]: this row has 3 weights, but layer 0 has 2 neurons
            -0.5          | NaN           | line 2, layers[0].weights[0][1]: 'NaN' is not a finite number
            -0.5          | -Infinity     | '-Infinity' is not a finite number
            0.125         | 1e999         | layers[0].bias[0]: '1e999' is not a finite number
            0.125         | "0.125"       | expected a number, but found the text '0.125'
            0.125         | null          | expected a number, but found null
            0.125         | 0, 1          | layers[0]: 'bias' has 3 items, but 'weights' has 2 rows
            "tanh", "sin" | "tanh"        | 'activation' has 1 item, but 'weights' has 2 rows
            "sin"         | "swish"       | layers[0].activation[1]: unknown activation 'swish'; choose from identity, gelu,
            "version": 1  | "version": 2  | line 1, version: version 2 needs a newer nnpt
            "version": 1, | ``            | the key 'version' is missing
            nnpt-network  | nnpt-summary  | expected 'nnpt-network', but this file is 'nnpt-summary'
            "format"      | "kind"        | not an nnpt-network file
            "bias"        | "biases"      | layers[0].biases: unknown key; rename it if 'bias' is meant
            "bias"        | "weights"     | Duplicate field 'weights'
            "layers"      | "Layers"      | the key 'layers' is missing; the keys here are 'format', 'version', 'Layers'
            [[3.0, -1.5]] | [3.0, -1.5]   | layers[1].weights[0]: expected a list of numbers, but found 3.0
            [[3.0, -1.5]] | []            | a layer needs at least one row
            [[3.0, -1.5]] | [[]]          | a row needs at least one weight
            }]}           | }]} {}        | more follows the end of the document
            }]}           | }]            | the file ends too soon
            """)
    void namesThePlaceAndTheCause(String sound, String faulty, String message) throws IOException {
        Failure failure = read(Files.readString(STORED).replace(sound, faulty)).getLeft();
        assertThat(failure.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
        assertThat(failure.message())
                .startsWith(folder.resolve("net.json") + ": ")
                .contains(message);
    }

    @Test
    void aNewerVersionIsTheCauseEvenWhereItStandsLast() throws IOException {
        String text = "{\"format\": \"nnpt-network\", \"layers\": [{\"weights\": [[{}]]}], \"version\": 7}";
        assertThat(read(text).getLeft().message()).contains("version 7 needs a newer nnpt");
        assertThat(read(text.replace('7', '1')).getLeft().message()).contains("weights[0][0]: expected a number");
    }

    @Test
    void ignoresRemarksUnderOtherKeys() throws IOException {
        String text = Files.readString(STORED)
                .replace("{\"weights\"", "{\"name\": \"dense\", \"weights\"")
                .replace("\"layers\"", "\"loss\": [1, 2], \"layers\"");
        assertThat(read(text).get()).isEqualTo(NETWORK);
    }

    @Test
    void refusesDeepNesting() throws IOException {
        assertThat(read("{\"notes\": " + "[".repeat(100_000)).getLeft().message())
                .contains("nesting depth", "64");
    }

    @Test
    void aDamagedFileGivesANetworkOrAFailure() throws IOException {
        String text = Files.readString(STORED);
        String replacements = "{}[],:\"-0e. \\";
        Random random = new Random(2);
        for (int at = 0; at < text.strip().length(); at++) {
            assertThat(read(text.substring(0, at)).getLeft().message()).hasLineCount(1);
            char other = replacements.charAt(random.nextInt(replacements.length()));
            read(text.substring(0, at) + other + text.substring(at + 1))
                    .peekLeft(failure ->
                            assertThat(failure.message()).hasLineCount(1).doesNotContain("Feature", "Source"));
        }
    }

    @Test
    void aUserDefinedActivationIsRefusedAndTheOldFileKept() throws IOException {
        Path file = Files.writeString(folder.resolve("net.json"), "old");
        Mlp network = Mlp.of(Layer.of(new double[][] {{1}}, Activation.of("square", x -> x.times(x))));
        assertThat(NetworkJson.write(network, file).getLeft().message())
                .contains("layer 0 has the user-defined activation 'square'");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(file);
        }
        assertThat(file).hasContent("old");
    }
}
