package io.github.nnpt.io.internal.onnx.tensor;

import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.FileErrors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a tensor's bytes from a file in the model's own folder or below it, and from nowhere else. */
final class ExternalData {
    private ExternalData() {}

    static ByteBuffer read(Path model, TensorProto tensor, long bytes, Cost.Meter budget) {
        String location = entry(tensor, "location").orElse("");
        return Places.within("external data " + Words.quote(location), () -> {
            try (FileChannel file = FileChannel.open(locate(model, location))) {
                long offset = count(tensor, "offset", 0);
                long held = Math.max(0, file.size() - offset);
                long length = count(tensor, "length", bytes);
                Require.that(length == bytes, "the shape needs %,d bytes, but %,d are given", bytes, length);
                Require.that(held >= bytes, "the file is cut short: %,d bytes are needed, and %,d left", bytes, held);
                budget.spend((double) bytes);
                ByteBuffer data = ByteBuffer.allocate((int) bytes);
                while (data.hasRemaining()) {
                    Require.that(file.read(data, offset + data.position()) >= 0, "the file is cut short");
                }
                return data.flip();
            } catch (IOException e) {
                throw Require.refusal("cannot be read: %s; keep it beside the model", FileErrors.reason(e));
            } catch (InvalidPathException e) {
                throw Require.refusal("this is not a valid file name");
            }
        });
    }

    private static Path locate(Path model, String location) throws IOException {
        String outside = "external data is read only from the model's own folder";
        Path relative = model.getFileSystem().getPath(location);
        Require.that(relative.getRoot() == null, "%s, and this path is absolute", outside);
        for (Path part : relative) {
            Require.that(!part.toString().equals(".."), "%s, and this path has '..'", outside);
        }
        Path folder = model.toAbsolutePath().resolveSibling("").toRealPath();
        Path file = folder.resolve(relative).toRealPath();
        Require.that(file.startsWith(folder), "%s, and a link on this path leads out of it", outside);
        Require.that(Files.isRegularFile(file), "this is not a plain file");
        return file;
    }

    private static long count(TensorProto tensor, String key, long otherwise) {
        Optional<String> text = entry(tensor, key);
        if (text.isPresent() && !text.get().matches("[0-9]{1,18}")) {
            throw Require.refusal("its %s %s is not a number of bytes", key, Words.quote(text.get()));
        }
        return text.map(Long::parseLong).orElse(otherwise);
    }

    private static Optional<String> entry(TensorProto tensor, String key) {
        return tensor.getExternalDataList().stream()
                .filter(entry -> entry.getKey().equals(key))
                .map(StringStringEntryProto::getValue)
                .findFirst();
    }
}
