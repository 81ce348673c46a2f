package io.github.nnpt.graphs.internal.evaluation;

import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Numbers the sorted index lists k₁ ≤ … ≤ k_N on the legs of a diagram, and tells which list two of them join into.
 * Positions count within one order. The tables are built on demand and belong to one evaluation.
 */
final class Legs {
    private record Orders(int fewer, int more) {}

    private final Monomials monomials;
    private final Map<Orders, int[][]> tables = new HashMap<>();

    Legs(Monomials monomials) {
        this.monomials = monomials;
    }

    int count(int order) {
        return monomials.countWithin(order, monomials.variables());
    }

    /** Entry [a][b] is the position of the union of list a, of {@code fewer} legs, and list b, of {@code more}. */
    int[][] joined(int fewer, int more) {
        Orders key = new Orders(fewer, more);
        int[][] table = tables.get(key);
        if (table == null) {
            table = switch (fewer) {
                case 0 -> new int[][] {IntStream.range(0, count(more)).toArray()};
                case 1 -> withOneLeg(more);
                default -> legByLeg(fewer, more);
            };
            tables.put(key, table);
        }
        return table;
    }

    /** Lists are sorted by their last index, so those that end in k form a block that starts at a known place. */
    private int[][] withOneLeg(int order) {
        int inputs = monomials.variables();
        int[][] table = new int[inputs][count(order)];
        for (int k = 0; k < inputs; k++) {
            int[] row = table[k];
            int position = monomials.countWithin(order, k + 1);
            int endingInK = monomials.countWithin(order + 1, k);
            for (int b = 0; b < position; b++) {
                row[b] = endingInK + b;
            }
            if (position < row.length) {
                int[] shorter = joined(1, order - 1)[k];
                for (int last = k + 1; last < inputs; last++) {
                    int block = monomials.countWithin(order + 1, last);
                    for (int b = 0, end = monomials.countWithin(order - 1, last + 1); b < end; b++) {
                        row[position++] = block + shorter[b];
                    }
                }
            }
        }
        return table;
    }

    private int[][] legByLeg(int fewer, int more) {
        int[][] withoutLast = joined(fewer - 1, more);
        int[][] addingLast = joined(1, fewer + more - 1);
        int[][] table = new int[count(fewer)][count(more)];
        int position = 0;
        for (int last = 0; last < addingLast.length; last++) {
            int[] adding = addingLast[last];
            for (int a = 0; a < monomials.countWithin(fewer - 1, last + 1); a++) {
                int[] partial = withoutLast[a];
                Arrays.setAll(table[position++], b -> adding[partial[b]]);
            }
        }
        return table;
    }
}
