package io.github.nnpt.io.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.files.AtomicFiles;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.json.JsonInput;
import io.github.nnpt.io.internal.json.JsonOutput;
import io.github.nnpt.io.internal.json.NetworkCodec;
import io.vavr.control.Either;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** A network file with one more key: a checksum of the network and of a key for what it was trained from. */
final class MemberFile {
    private static final String CHECKSUM = "checksum";

    private MemberFile() {}

    static Either<Failure, Path> write(Path path, String key, Mlp network) {
        JsonOutput.Value checksum = json -> json.writeStringField(CHECKSUM, checksum(key, network));
        return AtomicFiles.write(
                path, out -> NetworkCodec.content(network, checksum).writeTo(out));
    }

    static Either<Failure, Mlp> read(Path path, String key) {
        StringBuilder stored = new StringBuilder();
        return InputFiles.readText(path, text -> {
            Mlp network = JsonInput.parse(
                    text,
                    json -> NetworkCodec.read(json, other -> {
                        if (other.equals(CHECKSUM)) {
                            stored.append(json.string());
                        } else {
                            json.skip();
                        }
                    }));
            Require.that(
                    checksum(key, network).contentEquals(stored),
                    "the checksum does not match: the file was changed, or belongs to another run");
            return network;
        });
    }

    /** Two CRCs with different polynomials give 64 bits against accidents, and cost far less than parsing. */
    private static String checksum(String key, Mlp network) {
        Checksum[] sums = {new CRC32(), new CRC32C()};
        update(sums, (key + "\n").getBytes(UTF_8));
        for (Layer layer : network.layers()) {
            String activations = layer.activations().map(Activation::name).mkString(",");
            update(sums, (layer.inputs() + ":" + activations + "\n").getBytes(UTF_8));
            for (double[] row : layer.weights()) {
                update(sums, bytes(row));
            }
            update(sums, bytes(layer.bias()));
        }
        return HexFormat.of().toHexDigits(sums[0].getValue() << 32 | sums[1].getValue());
    }

    private static void update(Checksum[] sums, byte[] bytes) {
        for (Checksum sum : sums) {
            sum.update(bytes);
        }
    }

    private static byte[] bytes(double[] numbers) {
        byte[] bytes = new byte[Double.BYTES * numbers.length];
        ByteBuffer.wrap(bytes).asDoubleBuffer().put(numbers);
        return bytes;
    }
}
