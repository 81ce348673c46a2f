package io.github.nnpt.bench;

import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.nnpt.io.Model;
import io.github.nnpt.io.Models;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * A random tanh network with a linear output, as an ONNX graph and as numbers for PyTorch.
 *
 * @param residual whether each pair of inner layers is a block, h + linear(tanh(linear(layerNorm(h))))
 */
record TanhNetwork(Seq<Integer> widths, boolean residual) {
    int inputs() {
        return widths.head();
    }

    double[] points(int count) {
        return new SplittableRandom(2).doubles((long) count * inputs(), -1, 1).toArray();
    }

    /** The tensors in the sequence of their use, and then the points. */
    double[] flattened(int points) {
        DoubleStream tensors = onnx().getGraph().getInitializerList().stream()
                .flatMap(tensor -> tensor.getDoubleDataList().stream())
                .mapToDouble(Double::doubleValue);
        return DoubleStream.concat(tensors, Arrays.stream(points(points))).toArray();
    }

    Model model() {
        try {
            Path file = Files.write(Files.createTempFile("nnpt-bench", ".onnx"), onnx().toByteArray());
            Model model = Models.read(file).get();
            Files.delete(file);
            return model;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ModelProto onnx() {
        ModelProto.Builder model = ModelProto.newBuilder().setIrVersion(8);
        model.addOpsetImportBuilder().setVersion(17);
        GraphProto.Builder graph = model.getGraphBuilder();
        var shape = graph.addInputBuilder()
                .setName("x")
                .getTypeBuilder()
                .getTensorTypeBuilder()
                .setElemType(DataType.DOUBLE_VALUE)
                .getShapeBuilder();
        shape.addDimBuilder().setDimParam("batch");
        shape.addDimBuilder().setDimValue(inputs());
        int last = widths.size() - 1;
        String h = linear(graph, "x", 1);
        for (int l = 2; l < last; l += residual ? 2 : 1) {
            if (residual) {
                String normal = node(
                        graph,
                        "LayerNormalization",
                        h,
                        tensor(graph, 1, 0.2, widths.get(l)),
                        tensor(graph, 0, 0.1, widths.get(l)));
                h = node(graph, "Add", h, linear(graph, node(graph, "Tanh", linear(graph, normal, l)), l + 1));
            } else {
                h = linear(graph, node(graph, "Tanh", h), l);
            }
        }
        String y = linear(graph, residual ? h : node(graph, "Tanh", h), last);
        graph.addOutputBuilder().setName(y);
        return model.build();
    }

    private String linear(GraphProto.Builder graph, String x, int layer) {
        int rows = widths.get(layer);
        int columns = widths.get(layer - 1);
        String y = node(
                graph,
                "Gemm",
                x,
                tensor(graph, 0, Math.sqrt(3.0 / columns), rows, columns),
                tensor(graph, 0, 0.1, rows));
        graph.getNodeBuilder(graph.getNodeCount() - 1)
                .addAttributeBuilder()
                .setName("transB")
                .setType(AttributeType.INT)
                .setI(1);
        return y;
    }

    private static String node(GraphProto.Builder graph, String operator, String... inputs) {
        NodeProto.Builder node = graph.addNodeBuilder().setOpType(operator).addAllInput(Arrays.asList(inputs));
        return node.addOutput("n" + graph.getNodeCount()).getOutput(0);
    }

    private static String tensor(GraphProto.Builder graph, double center, double spread, long... dims) {
        var tensor = graph.addInitializerBuilder()
                .setName("w" + graph.getInitializerCount())
                .setDataType(DataType.DOUBLE_VALUE);
        Arrays.stream(dims).forEach(tensor::addDims);
        new SplittableRandom(100 + graph.getInitializerCount())
                .doubles(Arrays.stream(dims).reduce(1, Math::multiplyExact), center - spread, center + spread)
                .forEach(tensor::addDoubleData);
        return tensor.getName();
    }

    @Override
    public String toString() {
        return widths.head() + "-" + widths.get(1) + "×" + (widths.size() - 2) + "-" + widths.last()
                + (residual ? " in residual blocks" : "");
    }
}
