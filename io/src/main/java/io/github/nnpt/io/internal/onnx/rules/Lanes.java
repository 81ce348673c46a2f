package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A tensor cut into lanes: the elements that differ only along the chosen axes, in their order. */
final class Lanes {
    private final Call call;
    private final OnnxTensor tensor;
    private final boolean[] chosen;

    private Lanes(Call call, OnnxTensor tensor, boolean[] chosen) {
        this.call = call;
        this.tensor = tensor;
        this.chosen = chosen;
    }

    static Lanes along(Call call, OnnxTensor tensor, long... axes) {
        return new Lanes(call, tensor, Dims.marked(axes, tensor.rank()));
    }

    /** Along this axis and all after it. */
    static Lanes from(Call call, OnnxTensor tensor, long axis) {
        return along(
                call,
                tensor,
                LongStream.range(tensor.shape().axis(axis), tensor.rank()).toArray());
    }

    /** Replaces each lane by one of the same length. */
    OnnxTensor map(UnaryOperator<Expr[]> function) {
        return transform(tensor.shape(), function);
    }

    /** Replaces each lane by one with this size along every chosen axis. */
    OnnxTensor resize(int size, UnaryOperator<Expr[]> function) {
        long[] dims = tensor.shape().dims();
        Arrays.setAll(dims, axis -> chosen[axis] ? size : dims[axis]);
        return transform(Dims.of(dims), function);
    }

    /** Replaces each lane by one number, and keeps the chosen axes with size 1. */
    OnnxTensor reduce(Function<Expr[], Expr> function) {
        return resize(1, lane -> new Expr[] {function.apply(lane)});
    }

    /** The shape without the chosen axes. */
    Dims others() {
        return tensor.shape().without(chosen);
    }

    private OnnxTensor transform(Dims shape, UnaryOperator<Expr[]> function) {
        Dims others = others();
        Dims before = laneOf(tensor.shape());
        Dims after = laneOf(shape);
        Expr[] result = call.cells(shape.size(), unset -> Expr.ZERO);
        for (int lane = 0; lane < others.size() && result.length > 0; lane++) {
            int[] outer = others.coordinates(lane);
            Expr[] changed = function.apply(call.cells(before.size(), k -> tensor.at(join(outer, before, k))));
            for (int k = 0; k < changed.length; k++) {
                result[shape.offset(join(outer, after, k))] = changed[k];
            }
        }
        return call.tabulate(tensor.kind(), shape, offset -> result[offset]);
    }

    private Dims laneOf(Dims shape) {
        return Dims.of(IntStream.range(0, chosen.length)
                .filter(axis -> chosen[axis])
                .mapToLong(shape::dim)
                .toArray());
    }

    private int[] join(int[] outer, Dims lane, int position) {
        int[] inner = lane.coordinates(position);
        int[] coordinates = new int[chosen.length];
        for (int axis = 0, i = 0, o = 0; axis < chosen.length; axis++) {
            coordinates[axis] = chosen[axis] ? inner[i++] : outer[o++];
        }
        return coordinates;
    }
}
