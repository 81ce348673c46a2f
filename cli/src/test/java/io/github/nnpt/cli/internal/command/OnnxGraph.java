package io.github.nnpt.cli.internal.command;

import ai.onnx.proto.OnnxMl.ModelProto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A small ONNX file, whose one input is x. */
final class OnnxGraph {
    private final ModelProto.Builder model = ModelProto.newBuilder().setIrVersion(8);

    OnnxGraph(int batch, int inputs) {
        model.addOpsetImportBuilder().setVersion(17);
        var shape = model.getGraphBuilder()
                .addInputBuilder()
                .setName("x")
                .getTypeBuilder()
                .getTensorTypeBuilder()
                .setElemType(1)
                .getShapeBuilder();
        shape.addDimBuilder().setDimValue(batch);
        shape.addDimBuilder().setDimValue(inputs);
    }

    OnnxGraph node(String result, String operator, String... operands) {
        model.getGraphBuilder()
                .addNodeBuilder()
                .setOpType(operator)
                .addAllInput(List.of(operands))
                .addOutput(result);
        return this;
    }

    OnnxGraph output(String result, String operator, String... operands) {
        model.getGraphBuilder().addOutputBuilder().setName(result);
        return node(result, operator, operands);
    }

    Path saveAs(Path file) throws IOException {
        return Files.write(file, model.build().toByteArray());
    }
}
