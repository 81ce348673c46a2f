package io.github.nnpt.io.internal.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorReaderTest {
    /** 1.5 and −2 as little-endian floats. */
    private static final byte[] FLOATS = {0, 0, (byte) 0xC0, 0x3F, 0, 0, 0, (byte) 0xC0};

    @TempDir
    Path root;

    private Path folder;
    private final GraphBuilder g = new GraphBuilder();

    @BeforeEach
    void writeData() throws IOException {
        folder = Files.createDirectory(root.resolve("model"));
        Files.write(root.resolve("secret.bin"), FLOATS);
        Files.write(
                folder.resolve("w.bin"),
                ByteBuffer.allocate(12).putInt(7).put(FLOATS).array());
    }

    private double[] weights(TensorProto.Builder tensor) {
        g.outputs(g.node("MatMul", g.input("x", 2), tensor.getName()));
        return g.read(folder.resolve("m.onnx")).expand(new double[2], 1).gradient();
    }

    private TensorProto.Builder external(String location, String offset) {
        var tensor = g.tensor(DataType.FLOAT, 2).setDataLocation(TensorProto.DataLocation.EXTERNAL);
        tensor.addExternalDataBuilder().setKey("location").setValue(location);
        tensor.addExternalDataBuilder().setKey("offset").setValue(offset);
        return tensor;
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT,0000c03f000000c0",
        "FLOAT16,003e00c0",
        "BFLOAT16,c03f00c0",
        "FLOAT8E4M3FN,3cc0",
        "FLOAT8E5M2,3ec0"
    })
    void readsRawFloats(DataType type, String hex) {
        assertThat(weights(g.tensor(type, 2).setRawData(ByteString.fromHex(hex))))
                .containsExactly(1.5, -2);
    }

    @ParameterizedTest
    @CsvSource({"FLOAT16,0x3e00", "BFLOAT16,0x3fc0"})
    void readsHalfFloatsListedAsBits(DataType type, int bits) {
        assertThat(weights(g.tensor(type, 2).addInt32Data(bits).addInt32Data(0xC000)))
                .containsExactly(1.5, -2);
    }

    @Test
    void readsExternalDataBesideTheModel() {
        assertThat(weights(external("./w.bin", "4"))).containsExactly(1.5, -2);
    }

    @ParameterizedTest
    @CsvSource({
        "../secret.bin,0,only from the model's own folder",
        "gone.bin,0,no such file",
        ".,0,not a plain file",
        "w.bin,8,'8 bytes are needed, and 4 left'",
        "w.bin,-4,not a number of bytes"
    })
    void refusesBadExternalData(String location, String offset, String cause) {
        assertThatThrownBy(() -> weights(external(location, offset)))
                .hasMessageStartingWith("tensor 'w0': external data '" + location + "'")
                .hasMessageContaining(cause);
    }

    @Test
    void refusesAnAbsolutePath() {
        assertThatThrownBy(() -> weights(external(root.resolve("secret.bin").toString(), "0")))
                .hasMessageContaining("this path is absolute");
    }

    @Test
    void refusesALinkThatLeadsOut() throws IOException {
        Files.createSymbolicLink(folder.resolve("link"), root);
        assertThatThrownBy(() -> weights(external("link/secret.bin", "0"))).hasMessageContaining("leads out");
    }
}
