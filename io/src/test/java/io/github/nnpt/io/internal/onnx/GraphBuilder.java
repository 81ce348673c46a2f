package io.github.nnpt.io.internal.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.protobuf.ByteString;
import io.github.nnpt.ad.internal.Cost;
import java.nio.file.Path;
import java.util.Arrays;

/** Builds small ONNX models. Each method that makes a tensor returns its name. */
public final class GraphBuilder {
    private final ModelProto.Builder model = ModelProto.newBuilder().setIrVersion(8);
    private final GraphProto.Builder graph = model.getGraphBuilder();
    private int count;

    public GraphBuilder(int opset) {
        model.addOpsetImportBuilder().setVersion(opset);
    }

    public GraphBuilder() {
        this(17);
    }

    ModelProto.Builder model() {
        return model;
    }

    GraphProto.Builder graph() {
        return graph;
    }

    /** A size of −1 is symbolic. */
    public String input(String name, long... dims) {
        return input(name, DataType.FLOAT, dims);
    }

    String input(String name, DataType type, long... dims) {
        var tensor = graph.addInputBuilder().setName(name).getTypeBuilder().getTensorTypeBuilder();
        var shape = tensor.setElemType(type.getNumber()).getShapeBuilder();
        for (long dim : dims) {
            if (dim < 0) {
                shape.addDimBuilder().setDimParam("batch");
            } else {
                shape.addDimBuilder().setDimValue(dim);
            }
        }
        return name;
    }

    TensorProto.Builder tensor(DataType type, long... dims) {
        var tensor = graph.addInitializerBuilder().setName("w" + count++).setDataType(type.getNumber());
        Arrays.stream(dims).forEach(tensor::addDims);
        return tensor;
    }

    String shaped(long[] dims, double... values) {
        var tensor = tensor(DataType.DOUBLE, dims);
        Arrays.stream(values).forEach(tensor::addDoubleData);
        return tensor.getName();
    }

    String scalar(double value) {
        return shaped(dims(), value);
    }

    String single(float value) {
        return tensor(DataType.FLOAT).addFloatData(value).getName();
    }

    String vector(double... values) {
        return shaped(dims(values.length), values);
    }

    String matrix(double[]... rows) {
        return shaped(
                dims(rows.length, rows[0].length),
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    }

    String indices(long[] dims, long... values) {
        var tensor = tensor(DataType.INT64, dims);
        Arrays.stream(values).forEach(tensor::addInt64Data);
        return tensor.getName();
    }

    String ints(long... values) {
        return indices(dims(values.length), values);
    }

    static long[] dims(long... dims) {
        return dims;
    }

    /** A node named like its output. Its parts are input names and attributes; a domain stands before the operator. */
    public String node(String operator, Object... parts) {
        return named("n" + count++, operator, parts);
    }

    String named(String name, String operator, Object... parts) {
        int dot = operator.lastIndexOf('.');
        var node = graph.addNodeBuilder().setName(name).addOutput(name);
        node.setDomain(operator.substring(0, Math.max(dot, 0))).setOpType(operator.substring(dot + 1));
        for (Object part : parts) {
            if (part instanceof AttributeProto attribute) {
                node.addAttribute(attribute);
            } else {
                node.addInput((String) part);
            }
        }
        return name;
    }

    /** Gives the latest node one more output. */
    String nextOutput() {
        String name = "n" + count++;
        graph.getNodeBuilder(graph.getNodeCount() - 1).addOutput(name);
        return name;
    }

    /** A layer as PyTorch exports it. */
    String dense(String x, double[][] weights, double... bias) {
        return node("Gemm", x, matrix(weights), vector(bias), attribute("transB", 1));
    }

    static AttributeProto attribute(String name, Object value) {
        var attribute = AttributeProto.newBuilder().setName(name);
        if (value instanceof Integer number) {
            attribute.setType(AttributeType.INT).setI(number);
        } else if (value instanceof Double number) {
            attribute.setType(AttributeType.FLOAT).setF(number.floatValue());
        } else if (value instanceof long[] numbers) {
            Arrays.stream(numbers).forEach(attribute.setType(AttributeType.INTS)::addInts);
        } else if (value instanceof double[] numbers) {
            attribute.setType(AttributeType.FLOATS);
            Arrays.stream(numbers).forEach(number -> attribute.addFloats((float) number));
        } else if (value instanceof String[] texts) {
            attribute.setType(AttributeType.STRINGS);
            Arrays.stream(texts).map(ByteString::copyFromUtf8).forEach(attribute::addStrings);
        } else if (value instanceof GraphProto subgraph) {
            attribute.setType(AttributeType.GRAPH).setG(subgraph);
        } else {
            attribute.setType(AttributeType.STRING).setS(ByteString.copyFromUtf8((String) value));
        }
        return attribute.build();
    }

    public GraphBuilder outputs(String... names) {
        Arrays.stream(names).forEach(name -> graph.addOutputBuilder().setName(name));
        return this;
    }

    public byte[] bytes() {
        return model.build().toByteArray();
    }

    OnnxModel read() {
        return read(Path.of("model.onnx"));
    }

    OnnxModel read(Path path) {
        return OnnxReader.read(bytes(), path, new Cost.Meter("reading the model"));
    }
}
