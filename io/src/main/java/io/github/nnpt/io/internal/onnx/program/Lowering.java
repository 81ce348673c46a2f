package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Activation;
import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a program into dense layers without changing its function. Each curve becomes a neuron, and all that is affine
 * between curves folds into weights. Depth 0 is the inputs, and depth d the neurons of the d-th layer.
 */
final class Lowering {
    /** The most multiplications to spend on merging adjacent matrices: about a second. */
    private static final double MAX_WORK = 2e9;

    private static final int ANY_DEPTH = -1;

    /** bias + Σ weights[k] × (neuron first + k at the depth). */
    @SuppressWarnings("ArrayRecordComponent") // Private, never compared, and never changed.
    private record Affine(int depth, int first, double[] weights, double bias) {
        static Affine constant(double value) {
            return new Affine(ANY_DEPTH, 0, new double[0], value);
        }

        static Affine neuron(int depth, int index) {
            return new Affine(depth, index, new double[] {1}, 0);
        }

        boolean isNeuron(int index) {
            return first == index && weights.length == 1 && weights[0] == 1 && bias == 0;
        }
    }

    private record Neuron(Affine input, Activation activation) {}

    private final Program program;
    private final @Nullable Affine[] forms;
    private final List<List<Neuron>> layers = new ArrayList<>();
    private final Map<String, Activation> activations = new HashMap<>();
    private final Cost.Meter budget = new Cost.Meter("writing the graph as dense layers");
    private double work;

    private Lowering(Program program) {
        this.program = program;
        this.forms = new Affine[program.tapeLength()];
    }

    static Mlp lower(Program program) {
        Lowering lowering = new Lowering(program);
        for (Step step : program.schedule) {
            if (step.op != Op.DENSE) {
                lowering.forms[step.id] = lowering.lower(step);
            }
        }
        lowering.addOutputs();
        return Mlp.of(IntStream.range(0, lowering.layers.size())
                .mapToObj(lowering::layer)
                .toArray(Layer[]::new));
    }

    private Affine lower(Step step) {
        if (step.op == Op.INPUT) {
            return Affine.neuron(0, step.index);
        }
        if (step.op == Op.ROW) {
            Step dense = (Step) step.operands[0];
            return combine(step, dense.weights[step.index], dense.operands);
        }
        if (step.endsCurve()) {
            return addNeuron(formOf(step.curveStart()), activation(Curve.endingAt(step)));
        }
        if (!step.isAffine()) {
            throw broken(step, step.op == Op.MULTIPLY ? "multiplies two branches" : "is not linear in several neurons");
        }
        Expr a = step.operands[0];
        Expr b = step.operands[1];
        return switch (step.op) {
            case ADD -> combine(step, new double[] {1, 1}, a, b);
            case SUBTRACT -> combine(step, new double[] {1, -1}, a, b);
            case DIVIDE -> combine(step, new double[] {1 / formOf(b).bias}, a);
            default ->
                a instanceof Expr.Constant factor
                        ? combine(step, new double[] {factor.value()}, b)
                        : combine(step, new double[] {formOf(b).bias}, a);
        };
    }

    private Activation activation(Curve curve) {
        String formula = curve.formula();
        spend(200.0 * curve.end().treeSize);
        return activations.computeIfAbsent(formula, unknown -> {
            budget.spendDoubles(formula.length());
            return curve.activation(formula);
        });
    }

    private Affine combine(Step step, double[] factors, Expr... operands) {
        int depth = ANY_DEPTH;
        int first = Integer.MAX_VALUE;
        int end = 0;
        for (Expr operand : operands) {
            Affine form = formOf(operand);
            if (form.depth != ANY_DEPTH) {
                if (depth != ANY_DEPTH && depth != form.depth) {
                    throw broken(step, "joins values from different layers, as a skip connection does");
                }
                depth = form.depth;
                first = Math.min(first, form.first);
                end = Math.max(end, form.first + form.weights.length);
            }
        }
        budget.spendDoubles(end - first);
        double[] weights = new double[end - first];
        double bias = 0;
        for (int m = 0; m < operands.length; m++) {
            Affine form = formOf(operands[m]);
            spend(form.weights.length);
            bias += factors[m] * form.bias;
            for (int k = 0; k < form.weights.length; k++) {
                weights[form.first - first + k] += factors[m] * form.weights[k];
            }
        }
        boolean finite = Double.isFinite(bias);
        for (double weight : weights) {
            finite &= Double.isFinite(weight);
        }
        if (!finite) {
            throw broken(step, "has a weight that is not finite");
        }
        return new Affine(depth, first, weights, bias);
    }

    private void spend(double multiplications) {
        work += multiplications;
        if (work > MAX_WORK) {
            throw Require.refusal("writing the graph as dense layers takes more than %.0e multiplications", MAX_WORK);
        }
    }

    private Affine addNeuron(Affine input, Activation activation) {
        return addNeuron(input.depth + 1, input, activation);
    }

    private Affine addNeuron(int depth, Affine input, Activation activation) {
        if (layers.size() < depth) {
            layers.add(new ArrayList<>());
        }
        List<Neuron> layer = layers.get(depth - 1);
        layer.add(new Neuron(input, activation));
        return Affine.neuron(depth, layer.size() - 1);
    }

    /** An output that skips only the last activation passes that layer through an identity neuron. */
    private void addOutputs() {
        int depth = layers.size();
        List<Affine> outputs = new ArrayList<>();
        for (Expr output : program.outputs) {
            Affine form = formOf(output);
            if (output instanceof Step step && form.depth < depth - 1) {
                throw broken(step, "gives an output that bypasses later layers");
            }
            outputs.add(output instanceof Step && form.depth < depth ? addNeuron(form, Activation.IDENTITY) : form);
        }
        boolean areLastLayer = depth > 0
                && outputs.size() == layers.get(depth - 1).size()
                && IntStream.range(0, outputs.size())
                        .allMatch(n -> outputs.get(n).isNeuron(n));
        if (!areLastLayer) {
            outputs.forEach(output -> addNeuron(depth + 1, output, Activation.IDENTITY));
        }
    }

    private Layer layer(int index) {
        List<Neuron> neurons = layers.get(index);
        int inputs = index == 0 ? program.inputs : layers.get(index - 1).size();
        budget.spendDoubles(2.0 * neurons.size() * inputs);
        double[][] weights = new double[neurons.size()][inputs];
        double[] bias = new double[neurons.size()];
        for (int n = 0; n < bias.length; n++) {
            Affine form = neurons.get(n).input;
            System.arraycopy(form.weights, 0, weights[n], form.first, form.weights.length);
            bias[n] = form.bias;
        }
        return Layer.of(weights, bias, Vector.ofAll(neurons).map(Neuron::activation));
    }

    private Affine formOf(Expr expr) {
        return expr instanceof Step step
                ? Objects.requireNonNull(forms[step.id])
                : Affine.constant(((Expr.Constant) expr).value());
    }

    private static RefusalException broken(Step step, String reason) {
        return Require.refusal(
                "the graph is not a chain of dense layers, which diagrams need: %s %s; jets can expand it",
                step.place, reason);
    }
}
