package io.github.nnpt.ad.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Collects a plane whose rows are weighted sums of any rows of others: a gather, a concatenation, a reduction. */
public final class RowSums {
    private record Pick(int operand, int row, double weight) {}

    private final Map<Plane, Integer> operands = new LinkedHashMap<>();
    private final List<Pick> picks = new ArrayList<>();
    private final double[] bias;
    private final int[] starts;
    private int row;

    public RowSums(int rows) {
        this.bias = new double[rows];
        this.starts = new int[rows + 1];
    }

    /** Adds to the current row. */
    public void add(double weight, Plane plane, int from) {
        if (plane.isConstant()) {
            bias[row] += weight * plane.at(from);
        } else {
            picks.add(new Pick(
                    operands.computeIfAbsent(plane, added -> operands.size()), plane.width() == 1 ? 0 : from, weight));
        }
    }

    public void endRow() {
        starts[++row] = picks.size();
    }

    public Plane sum() {
        if (picks.isEmpty()) {
            return Plane.constant(bias);
        }
        List<Plane> planes = List.copyOf(operands.keySet());
        if (isSlice()) {
            return planes.get(0).rows(picks.get(0).row, bias.length);
        }
        if (bias.length > 1 && isUniform()) {
            RowSums one = new RowSums(1);
            one.bias[0] = bias[0];
            picks.subList(0, starts[1]).forEach(pick -> one.add(pick.weight, planes.get(pick.operand), pick.row));
            one.endRow();
            return one.sum();
        }
        // Copies, so that the instruction does not hold on to this builder.
        int[] rowStarts = starts;
        double[] offsets = bias;
        int[] sources = picks.stream().mapToInt(Pick::operand).toArray();
        int[] distances = picks.stream()
                .mapToInt(pick -> pick.row * planes.get(pick.operand).stride())
                .toArray();
        double[] weights = picks.stream().mapToDouble(Pick::weight).toArray();
        return Plane.of(new Instruction(planes, offsets.length, weights.length + offsets.length, (from, to) -> {
            int[] addresses = new int[weights.length];
            Arrays.setAll(addresses, k -> from[sources[k]] + distances[k]);
            return (kernels, memory) -> kernels.mix(memory, rowStarts, addresses, weights, offsets, to);
        }));
    }

    /** Whether all rows are the same, as in the adjoint of a mean. */
    private boolean isUniform() {
        List<Pick> first = picks.subList(0, starts[1]);
        return IntStream.range(1, bias.length)
                .allMatch(k -> bias[k] == bias[0]
                        && picks.subList(starts[k], starts[k + 1]).equals(first));
    }

    /** Whether the rows already stand side by side in one plane. */
    private boolean isSlice() {
        return picks.size() == bias.length
                && IntStream.range(0, bias.length)
                        .allMatch(k -> starts[k] == k
                                && bias[k] == 0
                                && picks.get(k).equals(new Pick(0, picks.get(0).row + k, 1)));
    }
}
