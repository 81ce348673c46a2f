package io.github.nnpt.io.internal.weights;

import static io.github.nnpt.ad.Activation.IDENTITY;
import static io.github.nnpt.ad.Activation.SIN;
import static io.github.nnpt.ad.Activation.TANH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.io.internal.model.ModelContent;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("small-heap")
class SafetensorsReaderTest {
    private final StateDict dict = new StateDict();

    private static ModelContent read(byte[] bytes, Activation... between) {
        return SafetensorsReader.read(bytes, Vector.of(between), new Cost.Meter("reading the model"));
    }

    private static void assertRefused(byte[] bytes, String words) {
        assertThatThrownBy(() -> read(bytes, TANH))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(words);
    }

    @Test
    void ordersLayersByNumber() {
        dict.floats("net.10.weight", "[1,1]", 7).floats("net.2.linear.weight", "[1,2]", 5, 6);
        dict.floats("net.0.weight", "[2,2]", 1, 2, 3, 4).floats("net.0.bias", "[2]", 8, 9);
        ModelContent model = read(dict.bytes(), TANH);
        assertThat(model.network())
                .isEqualTo(Mlp.of(
                        Layer.of(new double[][] {{1, 2}, {3, 4}}, new double[] {8, 9}, TANH),
                        Layer.of(new double[][] {{5, 6}}, TANH),
                        Layer.of(new double[][] {{7}}, IDENTITY)));
        assertThat(model.notes()).isEmpty();
    }

    @Test
    void ordersNamedLayersByWidthsAndSaysSo() {
        dict.layer("a", 4, 1).layer("fc2", 4, 4).layer("fc1", 2, 4);
        assertThat(read(dict.bytes(), TANH).notes())
                .containsExactly("the layers are taken in the order 'fc1', 'fc2', 'a'");
    }

    @Test
    void namesDecideWhereWidthsDoNot() {
        dict.layer("hidden.0", 4, 4).layer("input_layer", 4, 4).layer("fc_out", 4, 4);
        assertThat(read(dict.bytes(), TANH).notes().head()).endsWith("'input_layer', 'hidden.0', 'fc_out'");
    }

    @ParameterizedTest
    @CsvSource({"left,right", "block.0.up,block.0.down"})
    void doesNotGuessAnOrder(String first, String second) {
        assertRefused(dict.layer(first, 2, 3).layer(second, 3, 2).bytes(), "neither names nor widths give the order");
    }

    @Test
    void takesAnActivationForEachGapOrLayer() {
        byte[] file = dict.layer("0", 1, 1).layer("1", 1, 1).layer("2", 1, 1).bytes();
        assertThat(read(file, TANH, SIN).network().layers().flatMap(Layer::activations))
                .containsExactly(TANH, SIN, IDENTITY);
        assertThat(read(file, TANH, SIN, SIN).network().layers().flatMap(Layer::activations))
                .containsExactly(TANH, SIN, SIN);
        assertThatThrownBy(() -> read(file, SIN, SIN, SIN, SIN))
                .hasMessageContaining("4 activations do not fit 3 layers");
        assertThatThrownBy(() -> read(file)).hasMessageContaining("name the activation");
    }

    @ParameterizedTest
    @CsvSource({
        "F64,000000000000f8bf", "F32,0000c0bf", "F16,00be", "BF16,c0bf",
        "F8_E4M3,bc", "F8_E5M2,be", "F8_E4M3FNUZ,c4", "F8_E5M2FNUZ,c2"
    })
    void readsEveryFloatType(String dtype, String hex) {
        byte[] file = dict.tensor("weight", dtype, "[1,1]", HexFormat.of().parseHex(hex))
                .bytes();
        assertThat(read(file).network().evaluate(1)).containsExactly(-1.5);
    }

    @Test
    void refusesWidthsThatDoNotChain() {
        assertRefused(
                dict.layer("0", 2, 3).layer("2", 4, 1).bytes(), "layer '0' has 3 outputs, but layer '2' has 4 inputs");
    }

    @Test
    void refusesTensorsThatItWouldHaveToIgnore() {
        assertRefused(
                dict.layer("0", 2, 1).floats("1.running_mean", "[1]", 0).bytes(),
                "'1.running_mean'; export such a model to ONNX");
    }

    @Test
    void aBufferDrawsANote() {
        assertThat(read(dict.layer("0", 2, 1).floats("x_mean", "[2]", 1, 2).bytes())
                        .notes())
                .singleElement()
                .asString()
                .contains("not applied: 'x_mean'");
    }

    @Test
    void aSingleLayerKeepsItsActivation() {
        byte[] file = dict.floats("weight", "[1,1]", 2).floats("bias", "[1]", 3).bytes();
        assertThat(read(file, Activation.SIGMOID).network().evaluate(0)[0])
                .isCloseTo(1 / (1 + Math.exp(-3)), within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"head body tail", "fc1 hidden fc2", "head.0 tail.0", "input post output"})
    void namesDoNotDecideWhatTheyLeaveOpen(String names) {
        List.of(names.split(" ", -1)).forEach(name -> dict.layer(name, 2, 2));
        assertRefused(dict.bytes(), "neither names nor widths give the order");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fc1 hidden fc2", "h g f e d c b a", "block.0.up block.0.down", "fc2 fc1"})
    void theOnlyOrderThatChainsIsTaken(String names) {
        Seq<String> order = Vector.of(names.split(" ", -1));
        order.forEachWithIndex((name, k) -> dict.layer(name, k + 1, k + 2));
        assertThat(read(dict.bytes(), TANH).notes().head()).endsWith(order.mkString("'", "', '", "'"));
    }

    @ParameterizedTest
    @CsvSource({"'[4,12]','[0,8]'", "'[0,4]','[1,5]'", "'[4,12]','[8,16]'"})
    void refusesTensorsThatOverlapOrLeaveGaps(String sound, String other) {
        String file = new String(dict.layer("0", 2, 1).bytes(), StandardCharsets.ISO_8859_1);
        String changed = file.replace(sound, other.length() < sound.length() ? other + " " : other);
        assertRefused(changed.getBytes(StandardCharsets.ISO_8859_1), "neither overlap nor leave gaps");
    }

    @Test
    void refusesABiasOfAnotherWidth() {
        assertRefused(
                dict.floats("weight", "[1,1]", 1).floats("bias", "[2]", 1, 2).bytes(), "'bias' has the shape [2]");
    }

    @Test
    void refusesWeightsThatAreNotFinite() {
        assertRefused(dict.floats("weight", "[1,1]", Double.NaN).bytes(), "tensor 'weight': it holds NaN");
    }

    @Test
    void refusesAShapeThatClaimsGigabytes() {
        assertRefused(dict.floats("weight", "[50000,50000]", 1).bytes(), "needs 10,000,000,000 bytes, but it holds 4");
    }

    @ParameterizedTest
    @ValueSource(longs = {5_000_000_000L, Long.MAX_VALUE, -1})
    void refusesAHeaderThatClaimsGigabytes(long length) {
        byte[] file = dict.layer("0", 1, 1).bytes();
        assertRefused(
                ByteBuffer.wrap(file)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(length)
                        .array(),
                "the header claims");
    }

    @Test
    void refusesEveryTruncation() {
        byte[] file = dict.layer("0", 2, 2).bytes();
        for (int length = 0; length < file.length; length++) {
            assertRefused(Arrays.copyOf(file, length), "cut short");
        }
    }
}
