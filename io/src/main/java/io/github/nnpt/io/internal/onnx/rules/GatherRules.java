package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Operators that read or write elements at listed positions. The positions must be constant. */
final class GatherRules {
    private GatherRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "Gather" -> call -> gather(call, call.input(0), call.input(1), call.integer("axis", 0));
            case "GatherElements" -> GatherRules::gatherElements;
            case "GatherND" -> GatherRules::gatherBlocks;
            case "ScatterND" -> GatherRules::scatterBlocks;
            default -> null;
        };
    }

    static OnnxTensor gather(Call call, OnnxTensor x, OnnxTensor indices, long along) {
        int axis = x.shape().axis(along);
        long[] picks = indices.longs("indices");
        OnnxTensor flat = call.generate(x.kind(), x.shape().with(axis, picks.length), at -> {
            at[axis] = Dims.wrap(picks[at[axis]], x.shape().dim(axis), "index");
            return x.at(at);
        });
        return flat.reshape(x.shape()
                .axes(0, axis)
                .followedBy(indices.shape())
                .followedBy(x.shape().axes(axis + 1, x.rank())));
    }

    private static OnnxTensor gatherElements(Call call) {
        OnnxTensor x = call.input(0);
        Dims shape = call.input(1).shape();
        long[] picks = call.input(1).longs("indices");
        int along = x.shape().axis(call.integer("axis", 0));
        Require.that(shape.rank() == x.rank(), "indices of the shape %s do not fit %s", shape, x.shape());
        return call.generate(x.kind(), shape, at -> {
            long pick = picks[shape.offset(at)];
            Arrays.setAll(
                    at,
                    axis -> Dims.wrap(axis == along ? pick : at[axis], x.shape().dim(axis), "index"));
            return x.at(at);
        });
    }

    private static OnnxTensor gatherBlocks(Call call) {
        Require.that(call.integer("batch_dims", 0) == 0, "its batch_dims must be 0");
        OnnxTensor x = call.input(0);
        OnnxTensor positions = positions(call);
        double[] offsets = positions.numbers("indices");
        return call.tabulate(x.kind(), positions.shape(), k -> x.get((int) offsets[k]));
    }

    /** PyTorch writes an assignment to a slice this way. */
    private static OnnxTensor scatterBlocks(Call call) {
        String reduction = call.text("reduction", "none");
        if (!reduction.equals("none")) {
            throw Call.unsupported("reduction", reduction);
        }
        OnnxTensor x = call.input(0);
        OnnxTensor positions = positions(call);
        OnnxTensor updates = call.input(2).reshape(positions.shape());
        double[] offsets = positions.numbers("indices");
        Expr[] cells = call.cells(x.size(), x::get);
        for (int k = 0; k < offsets.length; k++) {
            cells[(int) offsets[k]] = updates.get(k);
        }
        return call.tabulate(x.kind(), x.shape(), offset -> cells[offset]);
    }

    /** Each row of the indices holds the leading coordinates of a block. This lists the offsets of all their elements. */
    private static OnnxTensor positions(Call call) {
        Dims data = call.input(0).shape();
        Dims indices = call.input(1).shape();
        long[] picks = call.input(1).longs("indices");
        int depth = indices.dim(indices.axis(-1));
        Require.that(depth <= data.rank(), "indices of the shape %s do not fit %s", indices, data);
        Dims block = data.axes(depth, data.rank());
        return call.tabulate(Kind.INTEGER, indices.axes(0, indices.rank() - 1).followedBy(block), k -> {
            int offset = 0;
            for (int axis = 0; axis < depth; axis++) {
                long pick = picks[k / block.size() * depth + axis];
                offset = offset * data.dim(axis) + Dims.wrap(pick, data.dim(axis), "index");
            }
            return Expr.of(offset * block.size() + k % block.size());
        });
    }
}
