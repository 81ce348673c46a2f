package io.github.nnpt.io;

import io.github.nnpt.ad.internal.Require;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** The formats of model files, told by their content first and by their name second. */
enum ModelFormat {
    JSON,
    ONNX,
    SAFETENSORS;

    /** How many bytes from the start of a file are enough to tell. */
    static final int SIGNATURE = 64;

    private static final String FROM_PYTORCH = "export the model with torch.onnx.export(model, example, 'model.onnx'),"
            + " or its weights with safetensors.torch.save_file(model.state_dict(), 'model.safetensors')";
    private static final String PICKLE = "this is a Python pickle, which can run code and so is never loaded; "
            + FROM_PYTORCH + "; for scikit-learn, use skl2onnx";
    private static final String KERAS = "export it with model.export('model.onnx', format='onnx') or with tf2onnx";

    /** Refuses any other format, and says how to export from it where that is known. */
    static ModelFormat of(byte[] signature, Path path) {
        String start = new String(signature, StandardCharsets.ISO_8859_1);
        String name = path.toString().toLowerCase(Locale.ROOT);
        String extension = name.substring(name.lastIndexOf('.') + 1);
        // This comes first because the length of a header can begin with the bytes of any other signature.
        if (start.startsWith("\0\0{", 6)) {
            return SAFETENSORS;
        }
        Require.that(!start.matches("(?s)\200[\2-\5].*"), "%s", PICKLE);
        Require.that(!start.startsWith("\211HDF"), "this is an HDF5 file; if it holds a Keras model, %s", KERAS);
        Require.that(!start.startsWith("MATLAB"), "this is a MAT-file; export the network with exportONNXNetwork");
        Require.that(!start.startsWith("\037\213"), "this is a gzip archive; unpack it first");
        if (start.startsWith("PK\3\4")) {
            Require.that(!extension.equals("keras"), "this is a Keras archive; %s", KERAS);
            Require.that(!isPickleName(extension) && !start.contains(".pkl"), "%s", PICKLE);
            throw Require.refusal("this is a zip archive; unpack it, or if PyTorch saved it, %s", FROM_PYTORCH);
        }
        // An ONNX model begins with field 1, its version. JSON may follow a byte-order mark, in any Unicode encoding.
        if (start.startsWith("\b")) {
            return ONNX;
        }
        if (start.matches("(?s)[\\s\0\357\273\277\376\377]*[{\\[].*")) {
            return JSON;
        }
        Require.that(!isPickleName(extension), "%s", PICKLE);
        return switch (extension) {
            case "json" -> JSON;
            case "onnx" -> ONNX;
            case "safetensors" -> SAFETENSORS;
            default -> throw Require.refusal("this is not an ONNX model, a safetensors file or a network in JSON");
        };
    }

    private static boolean isPickleName(String extension) {
        return Set.of("pt", "pth", "pkl", "pickle", "ckpt", "joblib").contains(extension);
    }
}
