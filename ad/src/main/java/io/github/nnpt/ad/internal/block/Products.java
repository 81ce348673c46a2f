package io.github.nnpt.ad.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects Σ weight·a·b, row by row, into one instruction. Constant factors join the weights, and like terms merge. */
public final class Products {
    private record Factors(Plane a, Plane b) {}

    /** One weight for all rows, or one for each. */
    private final Map<Factors, double[]> terms = new LinkedHashMap<>();

    public Products add(double weight, Plane a, Plane b) {
        if (a.isZero() || b.isZero()) {
            return this;
        }
        double[] weights = new double[Math.max(a.isConstant() ? a.width() : 1, b.isConstant() ? b.width() : 1)];
        Arrays.setAll(weights, row -> weight * (a.isConstant() ? a.at(row) : 1) * (b.isConstant() ? b.at(row) : 1));
        Plane x = a.isConstant() ? Plane.UNIT_ROW : a;
        Plane y = b.isConstant() ? Plane.UNIT_ROW : b;
        Factors swapped = new Factors(y, x);
        terms.merge(terms.containsKey(swapped) ? swapped : new Factors(x, y), weights, Products::plus);
        return this;
    }

    public Plane sum() {
        if (terms.isEmpty()) {
            return Plane.ZERO;
        }
        if (terms.size() == 1) {
            Factors only = terms.keySet().iterator().next();
            double[] weights = terms.values().iterator().next();
            boolean first = only.a.equals(Plane.UNIT_ROW);
            boolean second = only.b.equals(Plane.UNIT_ROW);
            if (first && second) {
                return Plane.constant(weights);
            }
            if ((first || second) && weights.length == 1 && weights[0] == 1) {
                return first ? only.b : only.a;
            }
        }
        return write(terms.entrySet().stream()
                .mapToInt(term -> Math.max(
                        term.getValue().length,
                        Math.max(term.getKey().a.width(), term.getKey().b.width())))
                .max()
                .orElseThrow());
    }

    /** The sum as an instruction, even where none is needed to know it. */
    Plane write(int rows) {
        int count = terms.size();
        int weightRows = terms.values().stream().anyMatch(weights -> weights.length > 1) ? rows : 1;
        double[] table = new double[weightRows * count];
        List<Plane> operands = new ArrayList<>();
        terms.forEach((factors, weights) -> {
            for (int row = 0; row < weightRows; row++) {
                table[row * count + operands.size() / 2] = at(weights, row);
            }
            operands.addAll(List.of(factors.a, factors.b));
        });
        int weightStride = weightRows == 1 ? 0 : count;
        return Plane.of(new Instruction(operands, rows, table.length + 2 * count, (from, to) -> {
            int[] factors = new int[2 * from.length];
            Arrays.setAll(
                    factors, k -> k % 2 == 0 ? from[k / 2] : operands.get(k / 2).stride());
            return (kernels, memory) -> kernels.combine(memory, factors, table, weightStride, to, rows);
        }));
    }

    private static double[] plus(double[] a, double[] b) {
        double[] sum = new double[Math.max(a.length, b.length)];
        Arrays.setAll(sum, row -> at(a, row) + at(b, row));
        return sum;
    }

    private static double at(double[] weights, int row) {
        return weights[weights.length == 1 ? 0 : row];
    }
}
