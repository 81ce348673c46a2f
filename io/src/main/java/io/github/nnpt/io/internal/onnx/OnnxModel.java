package io.github.nnpt.io.internal.onnx;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.io.internal.model.ModelContent;
import io.github.nnpt.io.internal.onnx.program.Program;
import io.vavr.collection.Seq;

/** An ONNX graph, compiled. */
public record OnnxModel(Program program, Seq<String> inputNames, Seq<String> outputNames, Seq<String> notes)
        implements ModelContent {
    @Override
    public Mlp network() {
        return program.network();
    }

    @Override
    public Polynomial expand(double[] point, int order) {
        return program.expand(point, order);
    }

    @Override
    public boolean isPiecewiseLinear() {
        return program.isPiecewiseLinear();
    }
}
