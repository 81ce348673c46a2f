package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.flow.FlowModel;
import io.github.nnpt.ad.internal.precise.PreciseCost;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.program.PreciseRun;
import io.github.nnpt.io.internal.onnx.program.Program;
import io.github.nnpt.io.internal.onnx.program.ProgramFlow;
import io.vavr.collection.Seq;

/** An ONNX graph, or the layers of another format in its operators, compiled. */
public record OnnxModel(Program program, Seq<String> inputNames, Seq<String> outputNames, Seq<String> notes, int batch)
        implements ModelContent {
    OnnxModel with(Program other) {
        return new OnnxModel(other, inputNames, outputNames, notes, batch);
    }

    @Override
    public Mlp network() {
        return program.network();
    }

    @Override
    public Polynomial expand(double[] point, int order) {
        return program.expand(point, order);
    }

    @Override
    public Polynomial expandPrecisely(double[] point, int order, int[] inputs) {
        return PreciseRun.expand(program, point, order, inputs);
    }

    @Override
    public PreciseCost preciseCost() {
        return PreciseRun.cost(program);
    }

    @Override
    public boolean isPiecewiseLinear() {
        return program.isPiecewiseLinear();
    }

    @Override
    public OnnxModel restrict(double[] point, int[] inputs) {
        return new OnnxModel(
                program.restrict(point, inputs), ModelContent.picked(inputNames, inputs), outputNames, notes, 1);
    }

    @Override
    public OnnxModel withOutputs(int[] outputs) {
        return new OnnxModel(
                program.withOutputs(outputs), inputNames, ModelContent.picked(outputNames, outputs), notes, batch);
    }

    @Override
    public FlowModel flows() {
        return new ProgramFlow(program);
    }
}
