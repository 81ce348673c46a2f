package io.github.nnpt.io;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.array.Archive;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/** The formats of model files, told by their content first and by their name second. */
enum ModelFormat {
    JSON,
    ONNX,
    SAFETENSORS,
    PICKLE,
    HDF5,
    ZIP;

    /** How many bytes from the start of a file are enough to tell. */
    static final int SIGNATURE = 64;

    /** Refuses any other format, and says how to export from it where that is known. */
    static ModelFormat of(byte[] signature, Path path) {
        String start = new String(signature, StandardCharsets.ISO_8859_1);
        String name = path.toString().toLowerCase(Locale.ROOT);
        String extension = name.substring(name.lastIndexOf('.') + 1);
        // This comes first because the length of a header can begin with the bytes of any other signature.
        if (start.startsWith("\0\0{", 6)) {
            return SAFETENSORS;
        }
        if (start.matches("(?s)\200[\2-\5].*")) {
            return PICKLE;
        }
        if (start.startsWith("\211HDF")) {
            return HDF5;
        }
        if (Archive.startsWithSignature(start)) {
            return ZIP;
        }
        Require.that(!start.startsWith("MATLAB"), "this is a MAT-file; export the network with exportONNXNetwork");
        Require.that(!start.startsWith("\037\213"), "this is a gzip archive; unpack it first");
        Require.that(
                !name.endsWith("saved_model.pb"), "this is a TensorFlow SavedModel; convert its folder with tf2onnx");
        // An ONNX model begins with field 1, its version. JSON may follow a byte-order mark, in any Unicode encoding.
        if (start.startsWith("\b")) {
            return ONNX;
        }
        if (start.matches("(?s)[\\s\0\357\273\277\376\377]*[{\\[].*")) {
            return JSON;
        }
        return switch (extension) {
            case "json" -> JSON;
            case "onnx" -> ONNX;
            case "safetensors" -> SAFETENSORS;
            case "pt", "pth", "pkl", "pickle", "ckpt", "joblib" ->
                throw Require.refusal("this is not a file that torch.save writes, and other pickles are never loaded;"
                        + " export the model with torch.onnx.export, or from scikit-learn with skl2onnx");
            default ->
                throw Require.refusal(
                        "this is not an ONNX model, a file of PyTorch or Keras, safetensors, .npz or a network in JSON");
        };
    }
}
