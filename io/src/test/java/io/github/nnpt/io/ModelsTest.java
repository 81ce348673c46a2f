package io.github.nnpt.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.io.internal.onnx.GraphBuilder;
import io.github.nnpt.io.internal.weights.StateDict;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("small-heap")
class ModelsTest {
    private static final String JSON = """
            {"format": "nnpt-network", "version": 1, "layers": [{"weights": [[2, 3]], "activation": "relu"}]}""";

    @TempDir
    Path folder;

    private Path file(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private static byte[] onnx(String operator) {
        GraphBuilder g = new GraphBuilder();
        return g.outputs(g.node(operator, g.input("speed", -1, 1))).bytes();
    }

    private static void assertRefused(Either<Failure, ?> result, Path path, String words) {
        assertThat(result.getLeft().kind()).isEqualTo(Failure.Kind.BAD_INPUT);
        assertThat(result.getLeft().message()).startsWith(path + ": ").contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32"})
    void readsJsonUnderAnyName(String encoding) throws IOException {
        Model model =
                Models.read(file("net.onnx", ("\n " + JSON).getBytes(encoding))).get();
        Polynomial expansion = model.expand(new double[] {1, 1}, 2).get();
        assertThat(expansion.gradient()).containsExactly(2, 3);
        assertThat(expansion.inputNames()).containsExactly("x0", "x1");
        assertThat(model.outputNames()).containsExactly("y0");
        assertThat(model.notes(1)).isEmpty();
        assertThat(model.notes(2)).singleElement().asString().contains("piecewise linear");
    }

    @Test
    void readsOnnxUnderAnyName() throws IOException {
        Model model = Models.read(file("model.pt", onnx("Sin"))).get();
        Polynomial expansion = model.expand(new double[1], 3).get();
        assertThat(expansion.derivative(0, 0, 0)).isEqualTo(-1);
        assertThat(expansion.inputNames()).containsExactly("speed");
        assertThat(model.notes(3)).isEmpty();
        assertThat(model.toString()).endsWith("model.pt (1 input, 1 output)");
    }

    @Test
    void readsSafetensorsWhoseLengthLooksLikeAPickle() throws IOException {
        int spare = 0x280
                - ByteBuffer.wrap(new StateDict().layer("", 2, 1).bytes())
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getInt();
        byte[] bytes = new StateDict().layer("n".repeat(spare / 2), 2, 1).bytes();
        assertThat(bytes).startsWith(0x80, 2);
        assertThat(Models.read(file("model.bin", bytes)).get().network().get().evaluate(1, 10))
                .containsExactly(21);
    }

    @Test
    void modelsAreEqualIfFileAndFunctionAre() throws IOException {
        Model sine = Models.read(file("m.onnx", onnx("Sin"))).get();
        Model again = Models.read(file("m.onnx", onnx("Sin"))).get();
        assertThat(sine).isEqualTo(again).hasSameHashCodeAs(again);
        assertThat(sine).isNotEqualTo(Models.read(file("m.onnx", onnx("Cos"))).get());
    }

    @Test
    void everyFailureNamesTheFile() throws IOException {
        GraphBuilder g = new GraphBuilder();
        Path path = file(
                "m.onnx", g.outputs(g.node("Softmax", g.input("speed", -1, 2))).bytes());
        assertRefused(Models.read(path).get().expand(new double[3], 1), path, "3 coordinates");
        assertRefused(Models.read(path).get().network(), path, "(Softmax)");
        assertRefused(Models.read(path, Vector.of(Activation.TANH)), path, "only for safetensors");
    }

    @ParameterizedTest
    @CsvSource({
        "m.onnx,'',is empty",
        "m.onnx,76657273696f6e2068747470733a2f2f6769742d6c66732e,Git LFS pointer",
        "m.onnx,08083affffffff07,cut short",
        "m.onnx,3c68746d6c3e,not a whole ONNX file",
        "m.onnx,80049500,the pickle is cut short",
        "m.pkl,80027d2e,holds no PyTorch layers",
        "m.pth,504b0304,cut short or damaged",
        "m.pt,2864703000,never loaded",
        "saved_model.pb,0801,tf2onnx",
        "m.h5,89484446,HDF5",
        "m.safetensors,ffffffffffffff7f7b,the header claims",
        "m.csv,612c620a,not an ONNX model"
    })
    void saysWhatAFileIsInstead(String name, String hex, String words) throws IOException {
        Path path = file(name, HexFormat.of().parseHex(hex));
        assertRefused(Models.read(path), path, words);
    }

    @Test
    void refusesAFileLargerThanTheHeapUnread() throws IOException {
        Path path = file("m.onnx", onnx("Sin"));
        try (RandomAccessFile sparse = new RandomAccessFile(path.toFile(), "rw")) {
            sparse.setLength(1L << 30);
        }
        assertRefused(Models.read(path), path, "needs about 2,048 MiB");
    }
}
