package io.github.nnpt.io;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.files.InputFiles;
import io.github.nnpt.io.internal.keras.KerasReader;
import io.github.nnpt.io.internal.model.DenseModel;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.ActivationFormula;
import io.github.nnpt.io.internal.onnx.OnnxReader;
import io.github.nnpt.io.internal.torch.TorchReader;
import io.github.nnpt.io.internal.weights.NpzReader;
import io.github.nnpt.io.internal.weights.SafetensorsReader;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads a network from a file of ONNX, PyTorch or Keras, from weights in safetensors or .npz, or from an
 * {@code nnpt-network} JSON file.
 *
 * <p>The content tells the format, and the extension only where the content does not. Nothing in a file is ever run: a
 * pickle is read as data, and no class that it names is loaded or called. ONNX's external data is read only from the
 * model's own folder. A failure names the file, the place and the cause.
 */
public final class Models {
    /** About the longest array, and protobuf's own limit. */
    private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

    private Models() {}

    /**
     * An activation as people spell it: a built-in name or a usual alias, such as {@code swish} or {@code linear};
     * {@code leaky-relu}, or {@code leaky-relu:0.2} with its slope; or a name with a factor, as {@code sin:30} and
     * {@code sin(30x)} are for sin(30x).
     */
    public static Either<Failure, Activation> activation(String spelling) {
        return Failure.catching(() -> ActivationFormula.parse(spelling));
    }

    /** For a file that stores its activations, which a file of weights does not. */
    public static Either<Failure, Model> read(Path path) {
        return read(path, Vector.empty());
    }

    /**
     * For a file of weights, with what stands between its layers: one activation for all gaps, one for each gap, or one
     * for each layer, the last included. A single layer takes a single activation after it. For ONNX and JSON the list
     * must be empty.
     */
    public static Either<Failure, Model> read(Path path, Seq<Activation> between) {
        return read(path, between, Vector.empty());
    }

    /**
     * With only some outputs, as {@link Model#withOutputs} takes them, or all if there are none. What only the other
     * tensors need is not read, so it may hold operators that nnpt lacks.
     */
    public static Either<Failure, Model> read(Path path, Seq<Activation> between, Seq<String> outputs) {
        Either<Failure, Model> read = InputFiles.read(path, stream -> {
            try {
                return new Model(path.toString(), content(stream, path, between, outputs));
            } catch (OutOfMemoryError e) {
                // Protobuf builds its objects before any of them can be counted. All are garbage by now.
                throw Require.refusal("the model does not fit the Java heap (-Xmx)");
            }
        });
        return outputs.isEmpty() ? read : read.flatMap(model -> model.withOutputs(outputs));
    }

    private static ModelContent content(InputStream source, Path path, Seq<Activation> between, Seq<String> outputs)
            throws IOException {
        PushbackInputStream stream = new PushbackInputStream(source, ModelFormat.SIGNATURE);
        byte[] signature = stream.readNBytes(ModelFormat.SIGNATURE);
        stream.unread(signature);
        ModelFormat format = ModelFormat.of(signature, path);
        Remedy.OMIT_ACTIVATION.unless(
                between.isEmpty() || (format != ModelFormat.JSON && format != ModelFormat.ONNX),
                "this file stores its own activations");
        Cost.Meter budget = new Cost.Meter("reading the model");
        return switch (format) {
            case JSON -> DenseModel.fromJson(stream);
            case ONNX -> OnnxReader.read(bytes(stream, path, budget), path, budget, outputs);
            case SAFETENSORS -> SafetensorsReader.read(bytes(stream, path, budget), between, budget);
            case PICKLE -> TorchReader.read(bytes(stream, path, budget), between, budget);
            case HDF5 -> KerasReader.read(bytes(stream, path, budget), between, budget);
            case ZIP -> unzipped(Archive.read(stream, budget), between, budget);
        };
    }

    private static ModelContent unzipped(Archive archive, Seq<Activation> between, Cost.Meter budget) {
        if (TorchReader.accepts(archive)) {
            return TorchReader.read(archive, between, budget);
        }
        if (KerasReader.accepts(archive)) {
            return KerasReader.read(archive, between, budget);
        }
        Require.that(
                NpzReader.accepts(archive),
                "this zip archive is not a file of PyTorch, Keras or NumPy; unpack it, and name the model in it. It holds %s",
                archive.names().isEmpty()
                        ? "nothing"
                        : Words.quote(archive.names().take(10)));
        return NpzReader.read(archive, between, budget);
    }

    private static byte[] bytes(InputStream stream, Path path, Cost.Meter budget) throws IOException {
        long size = Files.size(path);
        Require.that(size <= MAX_BYTES, "the file has %,d bytes, and the limit is %,d", size, MAX_BYTES);
        budget.spend(2.0 * size);
        return stream.readNBytes(MAX_BYTES);
    }
}
