package io.github.nnpt.io.internal.onnx.rules;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.internal.onnx.program.Expr;
import io.github.nnpt.io.internal.onnx.program.Op;
import io.github.nnpt.io.internal.onnx.tensor.Dims;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor;
import io.github.nnpt.io.internal.onnx.tensor.OnnxTensor.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** RNN, GRU and LSTM in one direction, unrolled over the length of their input. */
final class RecurrentRule {
    /** The operators, with their gates in the order of the weights and their default activations. */
    enum Cell {
        RNN(1, "Tanh"),
        GRU(3, "Sigmoid Tanh"),
        LSTM(4, "Sigmoid Tanh Tanh");

        private final int gates;
        private final String activations;

        Cell(int gates, String activations) {
            this.gates = gates;
            this.activations = activations;
        }
    }

    private final Call call;
    private final Cell cell;
    private final int hidden;
    private final int direction;
    private final List<UnaryOperator<Expr>> activations;
    private final UnaryOperator<Expr[]> input;
    private final List<UnaryOperator<Expr[]>> recurrence;

    private RecurrentRule(Call call, Cell cell, int direction, List<UnaryOperator<Expr>> activations) {
        int width = call.input(1).shape().dim(2);
        this.call = call;
        this.cell = cell;
        this.hidden = call.input(2).shape().dim(2);
        this.direction = direction;
        this.activations = activations;
        int rows = cell.gates * hidden;
        this.input = call.linear(call.input(1), rows, width, direction * rows * width, width, 1);
        this.recurrence = IntStream.range(0, cell.gates)
                .mapToObj(gate -> call.linear(
                        call.input(2), hidden, hidden, (direction * rows + gate * hidden) * hidden, hidden, 1))
                .toList();
    }

    /** All hidden states, the last hidden state, and the last state of an LSTM's cells. */
    static List<OnnxTensor> apply(Call call, Cell cell) {
        String way = call.text("direction", "forward");
        if (!Set.of("forward", "reverse", "bidirectional").contains(way)) {
            throw Call.unsupported("direction", way);
        }
        int directions = way.equals("bidirectional") ? 2 : 1;
        OnnxTensor x = timeFirst(call, call.input(0));
        int steps = x.shape().dim(0);
        int samples = x.shape().dim(1);
        int width = x.shape().dim(2);
        int hidden = call.input(2).shape().dim(call.input(2).shape().axis(2));
        Dims state = Dims.of(directions, samples, hidden);
        long rows = (long) cell.gates * hidden;
        Require.that(state.size() > 0, "its state has the empty shape %s", state);
        requireShape(call, 1, "W", directions, rows, width);
        requireShape(call, 2, "R", directions, rows, hidden);
        requireShape(call, 3, "B", directions, 2 * rows);
        requireShape(call, 4, "sequence_lens", samples);
        requireShape(call, 7, "P", directions, 3L * hidden);
        Dims history = Dims.of(steps).followedBy(state);
        Expr[] all = call.cells(history.size(), unset -> Expr.ZERO);
        Expr[] h = initial(call, 5, state);
        Expr[] c = initial(call, 6, state);
        List<UnaryOperator<Expr>> functions = activations(call, cell, directions);
        for (int d = 0; d < directions; d++) {
            int each = functions.size() / directions;
            RecurrentRule rule = new RecurrentRule(call, cell, d, functions.subList(d * each, (d + 1) * each));
            for (int k = 0; k < steps * samples; k++) {
                int time = d == 1 || way.equals("reverse") ? steps - 1 - k / samples : k / samples;
                int sample = k % samples;
                int first = (d * samples + sample) * hidden;
                Expr running = call.optionalInput(4)
                        .map(lengths -> lengths.get(sample).held().greaterThan(Expr.of(time)))
                        .orElse(Expr.ONE);
                Expr[] memory = Arrays.copyOfRange(c, first, first + hidden);
                Expr[] next = rule.step(
                        call.cells(width, m -> x.at(time, sample, m)),
                        Arrays.copyOfRange(h, first, first + hidden),
                        memory);
                for (int n = 0; n < hidden; n++) {
                    all[time * state.size() + first + n] = running.select(next[n], Expr.ZERO);
                    h[first + n] = running.select(next[n], h[first + n]);
                    c[first + n] = running.select(memory[n], c[first + n]);
                }
            }
        }
        OnnxTensor y = call.tabulate(Kind.REAL, history, k -> all[k]);
        return List.of(
                call.flag("layout") ? IndexRules.transpose(call, y, 2, 0, 1, 3) : y,
                timeFirst(call, call.tabulate(Kind.REAL, state, k -> h[k])),
                timeFirst(call, call.tabulate(Kind.REAL, state, k -> c[k])));
    }

    /** Layout 1 has the samples first. The swap is its own inverse. */
    private static OnnxTensor timeFirst(Call call, OnnxTensor x) {
        Require.that(x.rank() == 3, "it needs three axes, but has the shape %s", x.shape());
        return call.flag("layout") ? IndexRules.transpose(call, x, 1, 0, 2) : x;
    }

    private static void requireShape(Call call, int index, String name, long... dims) {
        call.optionalInput(index)
                .ifPresent(given -> Require.that(
                        given.shape().equals(Dims.of(dims)),
                        "its %s has the shape %s, but needs %s",
                        name,
                        given.shape(),
                        Dims.of(dims)));
    }

    private static Expr[] initial(Call call, int index, Dims state) {
        Optional<OnnxTensor> given =
                call.optionalInput(index).map(x -> timeFirst(call, x).reshape(state));
        return call.cells(state.size(), k -> given.isPresent() ? given.get().get(k) : Expr.ZERO);
    }

    /** The next hidden state. An LSTM changes its memory in place. */
    private Expr[] step(Expr[] x, Expr[] h, Expr[] memory) {
        Expr[] driven = input.apply(x);
        return switch (cell) {
            case RNN -> activate(0, gate(0, driven, h));
            case GRU -> gatedStep(driven, h);
            case LSTM -> memoryStep(driven, h, memory);
        };
    }

    private Expr[] gatedStep(Expr[] driven, Expr[] h) {
        Expr[] update = activate(0, gate(0, driven, h));
        Expr[] reset = activate(0, gate(1, driven, h));
        Expr[] candidate;
        if (call.flag("linear_before_reset")) {
            Expr[] recalled = recalled(2, h);
            candidate = activate(1, call.cells(hidden, n -> driven(2, driven, n).plus(reset[n].times(recalled[n]))));
        } else {
            candidate = activate(1, gate(2, driven, call.cells(hidden, n -> reset[n].times(h[n]))));
        }
        return call.cells(
                hidden, n -> Expr.ONE.minus(update[n]).times(candidate[n]).plus(update[n].times(h[n])));
    }

    private Expr[] memoryStep(Expr[] driven, Expr[] h, Expr[] memory) {
        Expr[] in = activate(0, peeping(0, gate(0, driven, h), memory));
        Expr[] forget = call.flag("input_forget")
                ? ReductionRules.each(in, Expr.ONE::minus)
                : activate(0, peeping(2, gate(2, driven, h), memory));
        Expr[] candidate = activate(1, gate(3, driven, h));
        Arrays.setAll(memory, n -> forget[n].times(memory[n]).plus(in[n].times(candidate[n])));
        Expr[] out = activate(0, peeping(1, gate(1, driven, h), memory));
        return call.cells(hidden, n -> out[n].times(activations.get(2).apply(memory[n])));
    }

    private Expr[] gate(int gate, Expr[] driven, Expr[] h) {
        Expr[] recalled = recalled(gate, h);
        return call.cells(hidden, n -> driven(gate, driven, n).plus(recalled[n]));
    }

    private Expr driven(int gate, Expr[] driven, int n) {
        return driven[gate * hidden + n].plus(bias(gate, n));
    }

    private Expr[] recalled(int gate, Expr[] h) {
        Expr[] product = recurrence.get(gate).apply(h);
        return call.cells(hidden, n -> product[n].plus(bias(cell.gates + gate, n)));
    }

    private Expr bias(int block, int n) {
        return call.optionalInput(3)
                .map(b -> b.at(direction, block * hidden + n))
                .orElse(Expr.ZERO);
    }

    private Expr[] peeping(int gate, Expr[] sums, Expr[] memory) {
        return call.optionalInput(7)
                .map(p -> call.cells(
                        hidden,
                        n -> sums[n].plus(p.at(direction, gate * hidden + n).times(memory[n]))))
                .orElse(sums);
    }

    private Expr[] activate(int which, Expr[] sums) {
        Expr[] clipped = call.attribute("clip")
                .map(clip -> Expr.of(Call.single(clip, "clip")))
                .map(clip -> ReductionRules.each(sums, x -> x.max(clip.negate()).min(clip)))
                .orElse(sums);
        return ReductionRules.each(clipped, activations.get(which));
    }

    /** Those of all directions. Each that has parameters takes the next from the two lists. */
    private static List<UnaryOperator<Expr>> activations(Call call, Cell cell, int directions) {
        List<String> usual =
                List.of((cell.activations + " ").repeat(directions).strip().split(" ", -1));
        List<String> names = call.texts("activations").orElse(usual);
        Require.that(names.size() >= usual.size(), "it needs %d activations, but has %d", usual.size(), names.size());
        DoubleUnaryOperator alpha = parameters(call, "activation_alpha");
        DoubleUnaryOperator beta = parameters(call, "activation_beta");
        List<UnaryOperator<Expr>> functions = new ArrayList<>();
        for (String name : names.subList(0, usual.size())) {
            functions.add(activation(name, alpha, beta));
        }
        return functions;
    }

    /** From a default to the next parameter of the list. */
    private static DoubleUnaryOperator parameters(Call call, String name) {
        Iterator<Double> rest = Arrays.stream(
                        call.attribute(name).map(list -> list.numbers(name)).orElse(new double[0]))
                .iterator();
        return otherwise -> rest.hasNext() ? rest.next() : otherwise;
    }

    private static UnaryOperator<Expr> activation(String name, DoubleUnaryOperator alpha, DoubleUnaryOperator beta) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "tanh" -> x -> x.apply(Op.TANH);
            case "sigmoid" -> x -> x.apply(Op.SIGMOID);
            case "softplus" -> x -> x.apply(Op.SOFTPLUS);
            case "relu" -> Expr::relu;
            case "softsign" -> ActivationRules::softsign;
            case "elu" -> with(alpha.applyAsDouble(1), Expr::elu);
            case "leakyrelu" -> with(alpha.applyAsDouble(0.01f), (x, a) -> ActivationRules.leaky(x, Expr.of(a)));
            case "thresholdedrelu" -> with(alpha.applyAsDouble(1), ActivationRules::thresholded);
            case "affine" -> affine(alpha.applyAsDouble(1), beta.applyAsDouble(0), x -> x);
            case "hardsigmoid" -> affine(alpha.applyAsDouble(0.2f), beta.applyAsDouble(0.5), ActivationRules::unitClip);
            case "scaledtanh" -> {
                double height = alpha.applyAsDouble(1);
                yield affine(beta.applyAsDouble(1), 0, x -> x.apply(Op.TANH).times(height));
            }
            default -> throw Call.unsupported("activation", name);
        };
    }

    private static UnaryOperator<Expr> with(double parameter, BiFunction<Expr, Double, Expr> function) {
        return x -> function.apply(x, parameter);
    }

    private static UnaryOperator<Expr> affine(double slope, double shift, UnaryOperator<Expr> after) {
        return x -> after.apply(x.times(slope).plus(shift));
    }
}
