package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.flow.Flow;
import io.github.nnpt.ad.internal.flow.FlowModel;
import io.github.nnpt.ad.internal.kernels.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A program as flows. They follow its own steps, so no digit is lost to folded weights. */
public record ProgramFlow(Program program) implements FlowModel {
    @Override
    public int inputs() {
        return program.inputs;
    }

    @Override
    public int outputs() {
        return program.outputs.size();
    }

    @Override
    public FlowModel withOutputs(int[] outputs) {
        return new ProgramFlow(program.withOutputs(outputs));
    }

    @Override
    public Flow flow(Flow input) {
        return Bundling.of(HarmlessTies.removedFrom(program), input);
    }

    @Override
    public Polynomial expand(double[] point, int order, int[] inputs) {
        boolean all = Arrays.equals(inputs, IntStream.range(0, inputs()).toArray());
        return (all ? program : program.restrict(point, inputs))
                .expandStepByStep(Matrices.picked(point, inputs), order);
    }
}
