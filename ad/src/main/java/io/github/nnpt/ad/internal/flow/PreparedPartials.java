package io.github.nnpt.ad.internal.flow;

import io.github.nnpt.ad.BatchFunction;
import io.github.nnpt.ad.Partial;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.block.Machine;
import io.github.nnpt.ad.internal.kernels.BlockKernels;
import io.github.nnpt.ad.internal.rules.Composition;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Partials of a model at many points. The machine answers wherever all its numbers are finite. The few other points go
 * through the model's own expansion, which can tell a kink from a seam and from a fault that no output feels.
 *
 * <p>At high orders every point does: the machine sums powers, which there lose the digits that recurrences keep.
 */
public final class PreparedPartials implements BatchFunction {
    /** The most coefficients of an expansion that serves one point. */
    private static final int MAX_COEFFICIENTS = 1 << 19;

    private final FlowModel model;
    private final Seq<Partial> partials;
    private final BlockKernels kernels;
    private final @Nullable Machine machine;
    private final int order;

    /** The outputs that the partials read, which are all that the model keeps. */
    private final int[] outputs;

    /** The inputs that occur, or none if each derivative is to be expanded in its own. */
    private final List<Integer> joint;

    public PreparedPartials(FlowModel whole, Seq<Partial> partials, BlockKernels kernels) {
        Require.that(!partials.isEmpty(), "no derivative is asked for");
        Seq<Partial.Summand> summands = partials.toVector().flatMap(Partial::summands);
        Seq<Integer> inputs =
                summands.flatMap(Partial.Summand::inputs).distinct().sorted();
        int[] read = summands.map(Partial.Summand::output)
                .distinct()
                .sorted()
                .toJavaStream()
                .mapToInt(n -> n)
                .toArray();
        this.outputs = read.length == 0 ? new int[] {0} : read;
        Require.within("the position of an input", inputs.lastOption().getOrElse(0), 0, whole.inputs() - 1L);
        Require.choice(outputs, whole.outputs(), "output");
        this.model = outputs.length == whole.outputs() ? whole : whole.withOutputs(outputs);
        this.partials = partials.toVector().map(this::renumbered);
        this.kernels = kernels;
        this.order = partials.map(Partial::order).max().getOrElse(0);
        boolean high = order >= Composition.HIGH_ORDER;
        this.joint = high || !isSmall(inputs.size()) ? List.of() : inputs.toJavaList();
        this.machine = high ? null : machine();
        int widest = summands.map(summand -> summand.inputs().distinct().size())
                .max()
                .getOrElse(0);
        if (high && !isSmall(widest)) {
            throw Oversize.refusal(
                    "a derivative in %d inputs at order %d needs an expansion of more than the limit of %,d terms",
                    widest, order, MAX_COEFFICIENTS);
        }
    }

    private boolean isSmall(int inputs) {
        return Monomials.count(inputs, order).doubleValue() <= MAX_COEFFICIENTS;
    }

    private Machine machine() {
        Flow input = Flow.input(model.inputs());
        return Derivation.cheapest(partials)
                .machine(
                        input,
                        model.flow(input),
                        IntStream.range(0, outputs.length).toArray(),
                        order);
    }

    private Partial renumbered(Partial partial) {
        return Partial.ofSummands(partial.summands()
                .map(summand -> new Partial.Summand(
                        Arrays.binarySearch(outputs, summand.output()), summand.inputs(), summand.weight())));
    }

    @Override
    public int inputs() {
        return model.inputs();
    }

    @Override
    public int columns() {
        return partials.size();
    }

    @Override
    public double[] applyFlat(double[] points) {
        int inputs = inputs();
        Require.that(
                points.length % inputs == 0,
                "%,d numbers are no whole number of points of %,d coordinates",
                points.length,
                inputs);
        long size = (long) (points.length / inputs) * columns();
        Require.that(
                size <= Integer.MAX_VALUE - Long.BYTES,
                "%,d results do not fit one array; pass fewer points at once",
                size);
        double[] table = new double[(int) size];
        IntStream doubtful = machine == null
                ? IntStream.range(0, points.length / inputs)
                : machine.run(kernels, points, table).stream();
        doubtful.forEach(point -> {
            double[] row = settle(Arrays.copyOfRange(points, point * inputs, (point + 1) * inputs));
            System.arraycopy(row, 0, table, point * row.length, row.length);
        });
        return table;
    }

    private double[] settle(double[] point) {
        double[] row = new double[columns()];
        Map<List<Integer>, Polynomial> expansions = new HashMap<>();
        try {
            Arrays.setAll(
                    row,
                    column -> partials.get(column)
                            .summands()
                            .foldLeft(
                                    0.0,
                                    (sum, summand) -> sum + summand.weight() * derivative(summand, point, expansions)));
        } catch (RefusalException refusal) {
            if (Oversize.marks(refusal)) {
                throw refusal;
            }
            row[0] = Double.NaN;
        }
        if (!Arrays.stream(row).allMatch(Double::isFinite)) {
            Arrays.fill(row, Double.NaN);
        }
        return row;
    }

    private double derivative(Partial.Summand summand, double[] point, Map<List<Integer>, Polynomial> expansions) {
        List<Integer> inputs = joint.isEmpty() ? summand.inputs().distinct().toJavaList() : joint;
        // A value needs no input, but an expansion does.
        Polynomial expansion = expansions.computeIfAbsent(
                inputs,
                first -> inputs.isEmpty()
                        ? model.expand(point, 0, new int[] {0})
                        : model.expand(
                                point, order, inputs.stream().mapToInt(n -> n).toArray()));
        return expansion
                .output(summand.output())
                .derivative(summand.inputs()
                        .toJavaStream()
                        .mapToInt(inputs::indexOf)
                        .toArray());
    }

    @Override
    public String toString() {
        return "BatchFunction(" + Words.count(inputs(), "input") + " → " + Words.count(columns(), "column") + ")";
    }
}
