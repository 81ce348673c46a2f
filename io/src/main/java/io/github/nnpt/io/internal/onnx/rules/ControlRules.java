package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Branches and loops. A loop is unrolled, so its length must not depend on the inputs. */
final class ControlRules {
    static final Set<String> OPERATORS = Set.of("If", "Loop", "Scan");

    private static final OnnxTensor TRUE = OnnxTensor.scalar(1).as(Kind.BOOLEAN);

    private ControlRules() {}

    /**
     * PyTorch writes an If on a shape for squeeze(), when the batch size is dynamic; then only one branch is read. A
     * condition that comes from the inputs chooses between the results of both.
     */
    static List<OnnxTensor> branch(Call call) {
        Expr condition = call.input(0).reshape(Dims.SCALAR).get(0);
        if (condition instanceof Expr.Constant known) {
            return call.run(known.value() != 0 ? "then_branch" : "else_branch", List.of());
        }
        List<OnnxTensor> some = call.run("then_branch", List.of());
        List<OnnxTensor> others = call.run("else_branch", List.of());
        Require.that(
                shapes(some).equals(shapes(others)),
                "its condition depends on the inputs, so its branches must give the same shapes, but they give %s and %s",
                shapes(some),
                shapes(others));
        return IntStream.range(0, some.size())
                .mapToObj(k -> call.zip(some.get(k), others.get(k), condition::select)
                        .typed(some.get(k).type()))
                .toList();
    }

    private static List<Dims> shapes(List<OnnxTensor> tensors) {
        return tensors.stream().map(OnnxTensor::shape).toList();
    }

    static List<OnnxTensor> loop(Call call) {
        Optional<Double> trips = call.optionalInput(0).map(count -> Call.single(count, "trip count"));
        boolean conditional = call.optionalInput(1).isPresent();
        Require.that(trips.isPresent() || conditional, "it has neither a trip count nor a condition, and never ends");
        int carried = Math.max(0, call.inputCount() - 2);
        List<OnnxTensor> state = new ArrayList<>(List.of(call.optionalInput(1).orElse(TRUE)));
        IntStream.range(0, carried).forEach(k -> state.add(call.input(2 + k)));
        List<List<OnnxTensor>> history = new ArrayList<>();
        while (history.size() < trips.orElse(Double.POSITIVE_INFINITY)
                && (!conditional || Call.single(state.get(0), "condition") != 0)) {
            OnnxTensor trip = OnnxTensor.integers(history.size()).reshape(Dims.SCALAR);
            history.add(advance(call, state, Stream.concat(Stream.of(trip), state.stream())));
        }
        List<OnnxTensor> results = new ArrayList<>(state.subList(1, state.size()));
        for (int k = 0; !history.isEmpty() && k < history.get(0).size(); k++) {
            results.add(stack(call, history, k, 0, false));
        }
        return results;
    }

    static List<OnnxTensor> scan(Call call) {
        Require.that(call.opset() >= 9, "Scan of opset 8 is not supported; export with a later opset");
        List<OnnxTensor> inputs = call.inputs();
        long count = call.integer("num_scan_inputs");
        Require.within("its num_scan_inputs", count, 1, inputs.size());
        List<OnnxTensor> state = new ArrayList<>(inputs.subList(0, inputs.size() - (int) count));
        List<OnnxTensor> scanned = inputs.subList(state.size(), inputs.size());
        int[] axes = new int[scanned.size()];
        Arrays.setAll(axes, k -> scanned.get(k).shape().axis(entry(call, "scan_input_axes", k)));
        int length = scanned.get(0).shape().dim(axes[0]);
        Require.that(
                IntStream.range(0, axes.length)
                        .allMatch(k -> scanned.get(k).shape().dim(axes[k]) == length),
                "the sequences that it scans differ in length: %s",
                shapes(scanned));
        List<List<OnnxTensor>> history = new ArrayList<>();
        while (history.size() < length) {
            Stream<OnnxTensor> slices = IntStream.range(0, axes.length).mapToObj(k -> {
                int at = entry(call, "scan_input_directions", k) == 0 ? history.size() : length - 1 - history.size();
                OnnxTensor index = OnnxTensor.integers(at).reshape(Dims.SCALAR);
                return GatherRules.gather(call, scanned.get(k), index, axes[k])
                        .typed(scanned.get(k).type());
            });
            history.add(advance(call, state, Stream.concat(state.stream(), slices)));
        }
        for (int k = 0; !history.isEmpty() && k < history.get(0).size(); k++) {
            boolean reversed = entry(call, "scan_output_directions", k) != 0;
            state.add(stack(call, history, k, entry(call, "scan_output_axes", k), reversed));
        }
        return state;
    }

    /** Runs the body once. Its first results replace the state, and the rest are returned. */
    private static List<OnnxTensor> advance(Call call, List<OnnxTensor> state, Stream<OnnxTensor> arguments) {
        List<OnnxTensor> results = call.run("body", arguments.toList());
        Require.that(
                results.size() >= state.size(),
                "its body gives %d outputs for %d states",
                results.size(),
                state.size());
        Collections.copy(state, results.subList(0, state.size()));
        return results.subList(state.size(), results.size());
    }

    private static long entry(Call call, String name, int index) {
        return call.integers(name)
                .map(list -> list[Dims.wrap(index, list.length, name)])
                .orElse(0L);
    }

    /** One output of every trip, along a new axis. */
    private static OnnxTensor stack(
            Call call, List<List<OnnxTensor>> history, int output, long along, boolean reversed) {
        OnnxTensor first = history.get(0).get(output);
        int axis = Dims.wrap(along, first.rank() + 1, "axis");
        Dims slice = first.shape()
                .axes(0, axis)
                .followedBy(Dims.of(1))
                .followedBy(first.shape().axes(axis, first.rank()));
        List<OnnxTensor> slices = IntStream.range(0, history.size())
                .mapToObj(k -> history.get(reversed ? history.size() - 1 - k : k)
                        .get(output)
                        .reshape(slice))
                .toList();
        return IndexRules.concat(call, slices, axis).typed(first.type());
    }
}
