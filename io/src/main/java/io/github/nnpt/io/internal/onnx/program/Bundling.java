package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.internal.block.Weights;
import io.github.nnpt.ad.internal.flow.Flow;
import io.github.nnpt.ad.internal.flow.Mixture;
import io.github.nnpt.ad.internal.flow.Mixture.Ingredient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vectors in a program of single numbers. Steps that do the same to entries of the same bundles form a bundle,
 * and each bundle becomes one flow. A bundle reads only bundles that began before it, so their sequence is sound.
 */
final class Bundling {
    /** A matrix with fewer rows, such as that of a sum, would leave most of a kernel's tile empty. */
    private static final int FEWEST_DENSE_ROWS = 3;

    private static final Object CONSTANT = "constant";

    private static final class Bundle {
        final List<Step> steps = new ArrayList<>();

        @Nullable
        Flow flow;
    }

    /** What the steps of a bundle share: an operation or a curve's formula, and the bundles of their operands. */
    private record Signature(Object work, List<Object> sources) {}

    private final Map<Signature, Bundle> bundles = new LinkedHashMap<>();
    private final Flow one = Flow.constant(1);
    private final Bundle[] bundleOf;
    private final int[] entryOf;
    private final IdentityHashMap<double[][], Weights> matrices = new IdentityHashMap<>();

    private Bundling(int steps) {
        this.bundleOf = new Bundle[steps];
        this.entryOf = new int[steps];
    }

    static Flow of(Program program, Flow input) {
        Bundling bundling = new Bundling(program.tapeLength());
        program.schedule.stream().filter(step -> step.op != Op.DENSE).forEach(bundling::place);
        bundling.bundles.values().forEach(bundle -> bundle.flow = bundling.flow(bundle.steps, input));
        return bundling.gather(program.outputs);
    }

    private void place(Step step) {
        Bundle bundle = bundles.computeIfAbsent(signature(step), first -> new Bundle());
        bundleOf[step.id] = bundle;
        entryOf[step.id] = step.op == Op.INPUT || step.op == Op.ROW ? step.index : bundle.steps.size();
        bundle.steps.add(step);
    }

    private Signature signature(Step step) {
        if (step.op == Op.ROW) {
            return new Signature(step.operands[0], List.of());
        }
        return new Signature(
                step.endsCurve() ? Curve.endingAt(step).formula() : step.op,
                operands(step).stream()
                        .map(operand -> operand instanceof Step from ? bundleOf[from.id] : CONSTANT)
                        .toList());
    }

    private static List<Expr> operands(Step step) {
        return step.endsCurve() ? List.of(step.curveStart()) : Arrays.asList(step.operands);
    }

    private Flow flow(List<Step> steps, Flow input) {
        Step first = steps.get(0);
        if (first.op == Op.INPUT) {
            return input;
        }
        if (first.op == Op.ROW) {
            return multiply((Step) first.operands[0]);
        }
        List<Flow> operands = IntStream.range(0, operands(first).size())
                .mapToObj(k -> gatherOrRepeat(
                        steps.stream().map(step -> operands(step).get(k)).toList()))
                .toList();
        return first.endsCurve()
                ? operands.get(0).apply(StepFlows.profile(Curve.endingAt(first)))
                : StepFlows.apply(first, operands);
    }

    private Flow multiply(Step dense) {
        if (dense.weights.length >= FEWEST_DENSE_ROWS) {
            return gather(Arrays.asList(dense.operands))
                    .affine(matrices.computeIfAbsent(dense.weights, Weights::new), 0);
        }
        return new Mixture(Arrays.stream(dense.weights)
                .map(row -> IntStream.range(0, row.length)
                        .filter(m -> row[m] != 0)
                        .mapToObj(m -> ingredient(dense.operands[m], row[m]))
                        .toList())
                .toList());
    }

    /** One number that all steps of a bundle read, such as a mean, stays one number. */
    private Flow gatherOrRepeat(List<Expr> numbers) {
        return gather(numbers.stream().allMatch(numbers.get(0)::equals) ? numbers.subList(0, 1) : numbers);
    }

    private Flow gather(List<Expr> numbers) {
        if (numbers.stream().allMatch(Expr.Constant.class::isInstance)) {
            return Flow.constant(numbers.stream()
                    .mapToDouble(number -> ((Expr.Constant) number).value())
                    .toArray());
        }
        return new Mixture(
                numbers.stream().map(number -> List.of(ingredient(number, 1))).toList());
    }

    private Ingredient ingredient(Expr number, double weight) {
        if (number instanceof Step step) {
            Flow flow = Objects.requireNonNull(bundleOf[step.id].flow);
            return new Ingredient(flow, flow.width() == 1 ? 0 : entryOf[step.id], weight);
        }
        return new Ingredient(one, 0, weight * ((Expr.Constant) number).value());
    }
}
