package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.rules.OperatorRule.Single;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Operators that move elements about. They record no step, so they cost nothing in an expansion. */
final class IndexRules {
    private IndexRules() {}

    static @Nullable Single find(String operator) {
        return switch (operator) {
            case "Transpose" -> IndexRules::transpose;
            case "Concat" -> call -> concat(call, call.inputs(), call.integer("axis", 1));
            case "Slice" -> IndexRules::slice;
            case "Expand" -> IndexRules::expand;
            case "Tile" -> IndexRules::tile;
            case "Trilu" -> IndexRules::triangle;
            case "Pad" -> IndexRules::pad;
            case "DepthToSpace" -> IndexRules::depthToSpace;
            case "SpaceToDepth" -> IndexRules::spaceToDepth;
            default -> null;
        };
    }

    /** An index that may count from the end, forced into a range. */
    static long clamp(long index, int size, long lowest, long highest) {
        return Math.min(Math.max(index < 0 ? index + size : index, lowest), highest);
    }

    private static OnnxTensor transpose(Call call) {
        int rank = call.input(0).rank();
        long[] reversed = LongStream.range(0, rank).map(axis -> rank - 1 - axis).toArray();
        return transpose(call, call.input(0), call.integers("perm").orElse(reversed));
    }

    static OnnxTensor transpose(Call call, OnnxTensor x, long... order) {
        Require.that(order.length == x.rank(), "it permutes %d axes, but there are %d", order.length, x.rank());
        Dims.marked(order, x.rank());
        int[] sources = Arrays.stream(order).mapToInt(x.shape()::axis).toArray();
        Dims shape = Dims.of(Arrays.stream(sources).mapToLong(x.shape()::dim).toArray());
        return call.generate(x.kind(), shape, at -> {
            int[] from = new int[at.length];
            for (int axis = 0; axis < at.length; axis++) {
                from[sources[axis]] = at[axis];
            }
            return x.at(from);
        });
    }

    static OnnxTensor concat(Call call, List<OnnxTensor> parts, long along) {
        Dims first = parts.get(0).shape();
        int axis = first.axis(along);
        NavigableMap<Long, OnnxTensor> byStart = new TreeMap<>();
        long length = 0;
        for (OnnxTensor part : parts) {
            Require.that(
                    part.rank() == first.rank() && part.shape().with(axis, 1).equals(first.with(axis, 1)),
                    "the shapes %s and %s cannot be joined along axis %d",
                    first,
                    part.shape(),
                    axis);
            byStart.put(length, part);
            length += part.shape().dim(axis);
        }
        return call.generate(parts.get(0).kind(), first.with(axis, length), at -> {
            Map.Entry<Long, OnnxTensor> part = Objects.requireNonNull(byStart.floorEntry((long) at[axis]));
            at[axis] -= part.getKey().intValue();
            return part.getValue().at(at);
        });
    }

    static List<OnnxTensor> split(Call call) {
        OnnxTensor x = call.input(0);
        int axis = x.shape().axis(call.integer("axis", 0));
        long length = x.shape().dim(axis);
        int count = call.outputCount();
        long share = (length + count - 1) / count;
        long[] sizes = call.integers("split", 1)
                .orElseGet(() -> LongStream.range(0, count)
                        .map(part -> Math.max(0, Math.min(share, length - part * share)))
                        .toArray());
        Require.that(
                sizes.length == count
                        && Arrays.stream(sizes).allMatch(size -> size >= 0 && size <= length)
                        && Arrays.stream(sizes).sum() == length,
                "its sizes do not split a length of %d into %d parts",
                length,
                count);
        List<OnnxTensor> parts = new ArrayList<>();
        long start = 0;
        for (long size : sizes) {
            parts.add(stride(call, x, axis, start, 1, size));
            start += size;
        }
        return parts;
    }

    private static OnnxTensor slice(Call call) {
        OnnxTensor x = call.input(0);
        long[] starts = call.integers("starts", 1).orElseThrow(() -> Call.missing("starts"));
        long[] ends = call.integers("ends", 2).orElseThrow(() -> Call.missing("ends"));
        long[] axes = call.integers("axes", 3)
                .orElseGet(() -> LongStream.range(0, starts.length).toArray());
        long[] steps = call.integers("steps", 4)
                .orElseGet(() -> Arrays.stream(starts).map(any -> 1).toArray());
        Require.that(
                ends.length == starts.length && axes.length == starts.length && steps.length == starts.length,
                "its starts, ends, axes and steps differ in length");
        Dims.marked(axes, x.rank());
        for (int k = 0; k < starts.length; k++) {
            int axis = x.shape().axis(axes[k]);
            int size = x.shape().dim(axis);
            long step = steps[k];
            Require.that(step != 0, "one of its steps is 0");
            long last = step > 0 ? size : size - 1;
            long start = clamp(starts[k], size, 0, last);
            long end = clamp(ends[k], size, step > 0 ? 0 : -1, last);
            x = stride(call, x, axis, start, step, Math.max(0, (long) Math.ceil((end - start) / (double) step)));
        }
        return x;
    }

    private static OnnxTensor stride(Call call, OnnxTensor x, int axis, long start, long step, long count) {
        return call.generate(x.kind(), x.shape().with(axis, count), at -> {
            at[axis] = (int) (start + at[axis] * step);
            return x.at(at);
        });
    }

    private static OnnxTensor expand(Call call) {
        OnnxTensor x = call.input(0);
        return call.generate(x.kind(), x.shape().broadcast(Dims.of(call.input(1).longs("shape"))), x::at);
    }

    private static OnnxTensor tile(Call call) {
        OnnxTensor x = call.input(0);
        Dims repeats = Dims.of(call.input(1).longs("repeats"));
        Require.that(repeats.rank() == x.rank(), "the repeats %s do not fit the shape %s", repeats, x.shape());
        long[] dims = x.shape().dims();
        Arrays.setAll(dims, axis -> dims[axis] * repeats.dim(axis));
        return call.generate(x.kind(), Dims.of(dims), at -> {
            Arrays.setAll(at, axis -> at[axis] % x.shape().dim(axis));
            return x.at(at);
        });
    }

    private static OnnxTensor triangle(Call call) {
        OnnxTensor x = call.input(0);
        int rows = x.shape().axis(-2);
        double diagonal =
                call.optionalInput(1).map(k -> Call.single(k, "diagonal")).orElse(0.0);
        int side = call.integer("upper", 1) != 0 ? 1 : -1;
        return call.generate(
                x.kind(), x.shape(), at -> side * (at[rows + 1] - at[rows] - diagonal) >= 0 ? x.at(at) : Expr.ZERO);
    }

    private static OnnxTensor pad(Call call) {
        String mode = call.text("mode", "constant");
        OnnxTensor x = call.input(0);
        long[] pads = call.integers("pads", 1).orElseThrow(() -> Call.missing("pads"));
        long[] axes =
                call.integers("axes", 3).orElse(LongStream.range(0, x.rank()).toArray());
        Require.that(pads.length == 2 * axes.length, "it has %d pads for %d axes", pads.length, axes.length);
        Expr fill = call.argument("value", 2)
                .map(value -> value.reshape(Dims.SCALAR).get(0))
                .orElse(Expr.ZERO);
        for (int k = 0; k < axes.length; k++) {
            int axis = x.shape().axis(axes[k]);
            long before = pads[k];
            long after = pads[axes.length + k];
            x = mode.equals("constant")
                    ? pad(call, x, axis, before, after, fill)
                    : extend(call, x, axis, before, after, mode);
        }
        return x;
    }

    /** Pads with the tensor's own elements, once negative pads have cut it. */
    private static OnnxTensor extend(Call call, OnnxTensor whole, int axis, long before, long after, String mode) {
        OnnxTensor x = pad(call, whole, axis, Math.min(before, 0), Math.min(after, 0), Expr.ZERO);
        int size = x.shape().dim(axis);
        long start = Math.max(before, 0);
        Dims shape = x.shape().with(axis, (long) ((double) start + size + (double) Math.max(after, 0)));
        Require.that(size > 0 || shape.size() == 0, "it pads an empty axis with its own elements");
        int period = Math.max(1, 2 * size - 2);
        return call.generate(x.kind(), shape, at -> {
            long from = at[axis] - start;
            at[axis] = switch (mode) {
                case "edge" -> (int) Math.max(0, Math.min(size - 1, from));
                case "wrap" -> Math.floorMod(from, size);
                case "reflect" -> Math.min(Math.floorMod(from, period), Math.floorMod(-from, period));
                default -> throw Call.unsupported("mode", mode);
            };
            return x.at(at);
        });
    }

    private static OnnxTensor depthToSpace(Call call) {
        OnnxTensor x = call.input(0);
        long b = blockSize(call);
        long[] d = x.shape().dims();
        long depth = d[1] / b / b;
        String mode = call.text("mode", "DCR");
        OnnxTensor moved =
                switch (mode) {
                    case "DCR" -> transpose(call, x.reshape(Dims.of(d[0], b, b, depth, d[2], d[3])), 0, 3, 4, 1, 5, 2);
                    case "CRD" -> transpose(call, x.reshape(Dims.of(d[0], depth, b, b, d[2], d[3])), 0, 1, 4, 2, 5, 3);
                    default -> throw Call.unsupported("mode", mode);
                };
        return moved.reshape(Dims.of(d[0], depth, d[2] * b, d[3] * b));
    }

    private static OnnxTensor spaceToDepth(Call call) {
        OnnxTensor x = call.input(0);
        long b = blockSize(call);
        long[] d = x.shape().dims();
        OnnxTensor blocks = x.reshape(Dims.of(d[0], d[1], d[2] / b, b, d[3] / b, b));
        String mode = call.text("mode", "DCR");
        OnnxTensor moved =
                switch (mode) {
                    case "DCR" -> transpose(call, blocks, 0, 3, 5, 1, 2, 4);
                    case "CRD" -> transpose(call, blocks, 0, 1, 3, 5, 2, 4);
                    default -> throw Call.unsupported("mode", mode);
                };
        return moved.reshape(Dims.of(d[0], d[1] * b * b, d[2] / b, d[3] / b));
    }

    private static long blockSize(Call call) {
        long size = call.integer("blocksize");
        Dims shape = call.input(0).shape();
        Require.that(shape.rank() == 4 && size > 0, "blocks of size %d do not fit the shape %s", size, shape);
        return size;
    }

    static OnnxTensor pad(Call call, OnnxTensor x, int axis, long before, long after, Expr fill) {
        int size = x.shape().dim(axis);
        return call.generate(x.kind(), x.shape().with(axis, (long) ((double) before + size + (double) after)), at -> {
            long from = at[axis] - before;
            at[axis] = (int) from;
            return from >= 0 && from < size ? x.at(at) : fill;
        });
    }
}
