package io.github.nnpt.guard;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The files that the release's command lines name. Every model has two inputs. */
final class Inputs {
    private static final String NETWORK = """
            {"format": "nnpt-network", "version": 1, "layers": [
              {"weights": [[0.5, -1.0], [0.3, 0.8]], "bias": [0.0, 0.2], "activation": "%s"},
              {"weights": [[1.5, -0.6]], "activation": "tanh"}]}""";

    private Inputs() {}

    static Path writeTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("network.json"), NETWORK.formatted("gelu"));
        Files.writeString(folder.resolve("kinked.json"), NETWORK.formatted("relu"));
        Files.write(folder.resolve("model.onnx"), onnx(false));
        Files.write(folder.resolve("skip.onnx"), onnx(true));
        Files.write(folder.resolve("model.safetensors"), safetensors());
        Files.write(folder.resolve("weights.safetensors"), safetensors());
        Files.writeString(
                folder.resolve("points.csv"), "y,x,x[1],x[0],x1,x0\n0.1,1.4,0.1,1.4,0.1,1.4\n0,1.6,0,1.6,0,1.6\n");
        Files.writeString(folder.resolve("data.csv"), table(false));
        Files.writeString(folder.resolve("wide.csv"), table(true));
        return folder;
    }

    /** Samples about (1.5, 0). */
    private static String table(boolean wide) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(wide ? "x,y,energy,charge,serial\n" : "x,y,energy\n");
        for (int row = 0; row < 200; row++) {
            double x = 1 + random.nextDouble();
            double y = random.nextDouble() - 0.5;
            text.append(x + "," + y + "," + x * StrictMath.exp(y) + (wide ? "," + x * y + "," + row : "") + "\n");
        }
        return text.toString();
    }

    private static byte[] onnx(boolean skipConnection) {
        ModelProto.Builder model = ModelProto.newBuilder().setIrVersion(8);
        model.addOpsetImportBuilder().setVersion(17);
        GraphProto.Builder graph = model.getGraphBuilder();
        int type = DataType.DOUBLE.getNumber();
        graph.addInputBuilder()
                .setName("x")
                .getTypeBuilder()
                .getTensorTypeBuilder()
                .setElemType(type)
                .getShapeBuilder()
                .addDimBuilder()
                .setDimValue(2);
        graph.addInitializerBuilder()
                .setName("w")
                .setDataType(type)
                .addDims(2)
                .addDims(2)
                .addAllDoubleData(List.of(0.5, -1.0, 0.3, 0.8));
        graph.addNodeBuilder().setOpType("MatMul").addInput("x").addInput("w").addOutput("z");
        graph.addNodeBuilder().setOpType("Tanh").addInput("z").addOutput(skipConnection ? "h" : "y");
        if (skipConnection) {
            graph.addNodeBuilder().setOpType("Add").addInput("x").addInput("h").addOutput("y");
        }
        graph.addOutputBuilder().setName("y");
        return model.build().toByteArray();
    }

    private static byte[] safetensors() {
        byte[] header = """
                {"0.weight": {"dtype": "F64", "shape": [2, 2], "data_offsets": [0, 32]},
                 "2.weight": {"dtype": "F64", "shape": [1, 2], "data_offsets": [32, 48]}}""".getBytes(StandardCharsets.UTF_8);
        double[] weights = {0.5, -1.0, 0.3, 0.8, 1.5, -0.6};
        ByteBuffer file = ByteBuffer.allocate(Long.BYTES + header.length + Double.BYTES * weights.length);
        file.order(ByteOrder.LITTLE_ENDIAN)
                .putLong(header.length)
                .put(header)
                .asDoubleBuffer()
                .put(weights);
        return file.array();
    }
}
