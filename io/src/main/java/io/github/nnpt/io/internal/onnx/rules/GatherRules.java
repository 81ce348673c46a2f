package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Operators that read or write elements at listed positions. */
final class GatherRules {
    private GatherRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "Gather" -> call -> gather(call, call.input(0), call.input(1), call.integer("axis", 0));
            case "GatherElements" -> GatherRules::gatherElements;
            case "GatherND" -> GatherRules::gatherBlocks;
            case "ScatterElements", "Scatter" -> GatherRules::scatterElements;
            case "ScatterND" -> GatherRules::scatterBlocks;
            case "OneHot" -> GatherRules::oneHot;
            default -> null;
        };
    }

    static OnnxTensor gather(Call call, OnnxTensor x, OnnxTensor indices, long along) {
        int axis = x.shape().axis(along);
        List<Choice> picks = choices(
                call,
                indices.size(),
                k -> Choice.of(call, indices.get(k), x.shape().dim(axis)));
        OnnxTensor flat = call.generate(
                x.kind(),
                x.shape().with(axis, picks.size()),
                at -> picks.get(at[axis]).read(k -> x.get(offset(x.shape(), at, axis, k))));
        return flat.reshape(x.shape()
                .axes(0, axis)
                .followedBy(indices.shape())
                .followedBy(x.shape().axes(axis + 1, x.rank())));
    }

    private static List<Choice> choices(Call call, int count, IntFunction<Choice> choice) {
        call.spendMemory(80.0 * count);
        return IntStream.range(0, count).mapToObj(choice).toList();
    }

    /** The offset of the coordinates, with another position along one axis. */
    private static int offset(Dims shape, int[] at, int axis, int position) {
        at[axis] = position;
        return shape.offset(at);
    }

    private static OnnxTensor gatherElements(Call call) {
        OnnxTensor x = call.input(0);
        OnnxTensor indices = call.input(1);
        int axis = elementAxis(call);
        return call.generate(
                x.kind(),
                indices.shape(),
                at -> Choice.of(call, indices.at(at), x.shape().dim(axis))
                        .read(k -> x.get(offset(x.shape(), at, axis, k))));
    }

    private static OnnxTensor scatterElements(Call call) {
        OnnxTensor x = call.input(0);
        OnnxTensor indices = call.input(1);
        OnnxTensor updates = call.input(2);
        int axis = elementAxis(call);
        Require.that(
                updates.shape().equals(indices.shape()),
                "updates of the shape %s do not fit indices of the shape %s",
                updates.shape(),
                indices.shape());
        BinaryOperator<Expr> merge = reduction(call);
        Expr[] cells = call.cells(x.size(), x::get);
        for (int k = 0; k < indices.size(); k++) {
            int[] at = indices.shape().coordinates(k);
            Expr update = updates.get(k);
            Choice.of(call, indices.get(k), x.shape().dim(axis))
                    .update(cells, position -> offset(x.shape(), at, axis, position), old -> merge.apply(old, update));
        }
        return call.tabulate(x.kind(), x.shape(), offset -> cells[offset]);
    }

    /** The axis that the indices pick along. On the others they must lie within the data. */
    private static int elementAxis(Call call) {
        Dims data = call.input(0).shape();
        Dims indices = call.input(1).shape();
        int along = data.axis(call.integer("axis", 0));
        Require.that(
                indices.rank() == data.rank()
                        && IntStream.range(0, data.rank())
                                .allMatch(axis -> axis == along || indices.dim(axis) <= data.dim(axis)),
                "indices of the shape %s do not fit %s",
                indices,
                data);
        return along;
    }

    private static BinaryOperator<Expr> reduction(Call call) {
        String name = call.text("reduction", "none");
        return switch (name) {
            case "none" -> (old, update) -> update;
            case "add" -> Expr::plus;
            case "mul" -> Expr::times;
            case "max" -> Expr::max;
            case "min" -> Expr::min;
            default -> throw Call.unsupported("reduction", name);
        };
    }

    private static OnnxTensor gatherBlocks(Call call) {
        OnnxTensor x = call.input(0);
        Blocks blocks = blocks(call);
        return call.tabulate(
                x.kind(),
                blocks.shape,
                k -> blocks.picks.get(k / blocks.size).read(block -> x.get(block * blocks.size + k % blocks.size)));
    }

    /** PyTorch writes an assignment to a slice this way. */
    private static OnnxTensor scatterBlocks(Call call) {
        OnnxTensor x = call.input(0);
        Blocks blocks = blocks(call);
        OnnxTensor updates = call.input(2).reshape(blocks.shape);
        BinaryOperator<Expr> merge = reduction(call);
        Expr[] cells = call.cells(x.size(), x::get);
        for (int k = 0; k < updates.size(); k++) {
            Expr update = updates.get(k);
            int within = k % blocks.size;
            blocks.picks
                    .get(k / blocks.size)
                    .update(cells, block -> block * blocks.size + within, old -> merge.apply(old, update));
        }
        return call.tabulate(x.kind(), x.shape(), offset -> cells[offset]);
    }

    /** Blocks of the data, each of so many elements, and the shape of them all. */
    private record Blocks(List<Choice> picks, int size, Dims shape) {}

    /** Each row of the indices holds the leading coordinates of a block, after those of its batch. */
    private static Blocks blocks(Call call) {
        Dims data = call.input(0).shape();
        OnnxTensor indices = call.input(1);
        int last = indices.shape().axis(-1);
        int depth = indices.shape().dim(last);
        int batch = Dims.wrap(call.integer("batch_dims", 0), indices.rank(), "batch_dims");
        Require.that(
                batch + depth <= data.rank() && indices.shape().axes(0, batch).equals(data.axes(0, batch)),
                "indices of the shape %s do not fit %s",
                indices.shape(),
                data);
        Dims rows = indices.shape().axes(0, last);
        Dims block = data.axes(batch + depth, data.rank());
        List<Choice> picks = choices(call, rows.size(), row -> {
            Choice pick = Choice.fixed(call, row / rows.axes(batch, last).size());
            for (int k = 0; k < depth; k++) {
                int size = data.dim(batch + k);
                pick = pick.then(Choice.of(call, indices.get(row * depth + k), size), size);
            }
            return pick;
        });
        return new Blocks(picks, block.size(), rows.followedBy(block));
    }

    /** An index out of range turns nothing on. */
    private static OnnxTensor oneHot(Call call) {
        OnnxTensor given = call.input(0);
        OnnxTensor indices = call.map(given, given.kind() == Kind.REAL ? Expr::truncate : Expr::held);
        long depth = (long) Call.single(call.input(1), "depth");
        OnnxTensor values = call.input(2).reshape(Dims.of(2));
        int axis = Dims.wrap(call.integer("axis", -1), indices.rank() + 1, "axis");
        Dims before = indices.shape().axes(0, axis);
        OnnxTensor spread = indices.reshape(
                before.followedBy(Dims.of(1)).followedBy(indices.shape().axes(axis, indices.rank())));
        double wrap = call.opset() < 11 ? 0 : (double) depth;
        return call.generate(
                        values.kind(),
                        spread.shape().with(axis, depth),
                        at -> spread.at(at)
                                .equalTo(Expr.of(at[axis]))
                                .select(Expr.ONE, spread.at(at).equalTo(Expr.of(at[axis] - wrap)))
                                .select(values.get(1), values.get(0)))
                .typed(values.type());
    }
}
