package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.TableRow;

/** Knows a last row of totals that has no label by its numbers. */
final class RunningSums {
    /** Fewer rows add up by chance, as 1, 2 and 3 do. */
    private static final int FEWEST_ROWS = 4;

    /** A total is often rounded apart from its terms. */
    private static final double ROUNDING = 1e-3;

    private final int[] columns;
    private final double[] sums;
    private long rows;
    private boolean endInTotal;

    RunningSums(int[] columns) {
        this.columns = columns;
        this.sums = new double[columns.length];
    }

    void add(TableRow row) {
        boolean all = ++rows >= FEWEST_ROWS;
        boolean any = false;
        for (int k = 0; k < columns.length; k++) {
            CellNumber number = row.number(columns[k]);
            if (number != null) {
                all &= Math.abs(number.value() - sums[k]) <= ROUNDING * Math.abs(sums[k]);
                any |= sums[k] != 0;
                sums[k] += number.value();
            }
        }
        endInTotal = all && any;
    }

    /** Whether each number of the latest row is the sum of those above it. */
    boolean endInTotal() {
        return endInTotal;
    }
}
