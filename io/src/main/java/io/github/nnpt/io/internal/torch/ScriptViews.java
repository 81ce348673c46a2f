package io.github.nnpt.io.internal.torch;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.Tracer;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** PyTorch's operations that rearrange the elements of their first argument. */
final class ScriptViews {
    private final Tracer tracer;

    ScriptViews(Tracer tracer) {
        this.tracer = tracer;
    }

    /** A tensor, an array of them, or null for any other operation. */
    @Nullable
    Object find(String name, ScriptArguments a) {
        return switch (name) {
            case "chunk" -> parts(a, Math.ceil(a.size(a.whole(2, 0)) / a.number(1, 0)));
            case "split", "split_with_sizes" ->
                a.get(1) instanceof Object[] ? parts(a, a.longs(1)) : parts(a, a.number(1, 0));
            case "unbind" ->
                IntStream.range(0, a.size(a.whole(1, 0)))
                        .mapToObj(k -> a.first().view(picked(a.whole(1, 0), OnnxTensor.scalar(k))))
                        .toArray();
            case "slice" ->
                a.first().view(sliced(a.whole(1, 0), a.number(2, 0), a.number(3, Long.MAX_VALUE), a.number(4, 1)));
            case "select" -> a.first().view(picked(a.whole(1, 0), a.tensor(2)));
            case "index" -> new ScriptTensor(indexed(a).apply(a.first().value()));
            case "index_select" ->
                new ScriptTensor(
                        picked(a.whole(1, 0), a.tensor(2)).apply(a.first().value()));
            case "index_put" -> {
                Require.that(a.number(3, 0) == 0, "nnpt lacks its form that accumulates");
                a.first().view(indexed(a)).replace(a.tensor(2), tracer);
                yield a.first();
            }
            case "view" -> a.first().view(with("Reshape", a.longs(1)));
            case "reshape" -> a.first().viewOrCopy(with("Reshape", a.longs(1)));
            case "contiguous" -> a.first().viewOrCopy(x -> x);
            case "unsqueeze" -> a.first().view(with("Unsqueeze", a.longs(1)));
            case "squeeze" -> {
                int rank = a.tensor(0).rank();
                long[] axes = a.has(1) ? a.longs(1) : LongStream.range(0, rank).toArray();
                long[] ones =
                        Arrays.stream(axes).filter(axis -> a.size(axis) == 1).toArray();
                yield a.first().view(x -> x.reshape(x.shape().without(Dims.marked(ones, rank))));
            }
            case "flatten" -> a.first().viewOrCopy(flattened(a.whole(1, 0), a.whole(2, -1)));
            case "t", "numpy_T" -> a.first().view(x -> tracer.apply("Transpose", x));
            case "transpose" -> a.first().view(swapped(a.whole(1, 0), a.whole(2, 0)));
            case "permute" -> a.first().view(x -> tracer.transposed(x, a.longs(1)));
            case "expand_as" ->
                a.first().view(with("Expand", a.tensor(1).shape().dims()));
            // A size of -1 keeps that of the tensor, as 1 does in a broadcast.
            case "expand" ->
                a.first()
                        .view(with(
                                "Expand",
                                Arrays.stream(a.longs(1))
                                        .map(n -> n == -1 ? 1 : n)
                                        .toArray()));
            default -> null;
        };
    }

    private UnaryOperator<OnnxTensor> with(String operator, long[] numbers) {
        return x -> tracer.apply(operator, x, OnnxTensor.integers(numbers));
    }

    private UnaryOperator<OnnxTensor> picked(long axis, OnnxTensor positions) {
        return x -> tracer.apply("Gather", Map.of("axis", axis), x, positions);
    }

    private UnaryOperator<OnnxTensor> sliced(long axis, double start, double end, double step) {
        return x -> tracer.apply("Slice", Map.of("starts", start, "ends", end, "axes", axis, "steps", step), x);
    }

    private Object[] parts(ScriptArguments a, double each) {
        long axis = a.whole(2, 0);
        Require.that(each >= 1, "its parts are empty");
        return IntStream.range(0, (int) Math.ceil(a.size(axis) / each))
                .mapToObj(k -> a.first().view(sliced(axis, k * each, (k + 1) * each, 1)))
                .toArray();
    }

    private Object[] parts(ScriptArguments a, long[] sizes) {
        long axis = a.whole(2, 0);
        long[] ends = sizes.clone();
        Arrays.parallelPrefix(ends, Long::sum);
        Require.that(
                Arrays.stream(sizes).sum() == a.size(axis), "its parts do not add up to the size %d", a.size(axis));
        return IntStream.range(0, sizes.length)
                .mapToObj(k -> a.first().view(sliced(axis, (double) ends[k] - sizes[k], (double) ends[k], 1)))
                .toArray();
    }

    /** As in x[:, positions]. A mask would look the same but for its type. */
    private UnaryOperator<OnnxTensor> indexed(ScriptArguments a) {
        Seq<Object> axes = Vector.ofAll(ScriptArguments.listOf(a.get(1)));
        int axis = axes.indexWhere(ScriptTensor.class::isInstance);
        if (axes.count(ScriptTensor.class::isInstance) == 1
                && axes.get(axis) instanceof ScriptTensor positions
                && positions.value().kind() == Kind.INTEGER) {
            return picked(axis, positions.value());
        }
        throw Require.refusal("nnpt has it only with stored integers along one axis");
    }

    UnaryOperator<OnnxTensor> swapped(long first, long second) {
        return x -> {
            long[] order = LongStream.range(0, x.rank()).toArray();
            order[x.shape().axis(first)] = x.shape().axis(second);
            order[x.shape().axis(second)] = x.shape().axis(first);
            return tracer.transposed(x, order);
        };
    }

    private static UnaryOperator<OnnxTensor> flattened(long first, long last) {
        return x -> {
            Dims shape = x.shape();
            int from = shape.axis(first);
            int to = Math.max(from, shape.axis(last)) + 1;
            return x.reshape(shape.axes(0, from)
                    .followedBy(Dims.of(shape.axes(from, to).size()))
                    .followedBy(shape.axes(to, x.rank())));
        };
    }
}
