package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.TableRow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The ways in which the words between spaces make up the cells of a row. */
enum Spacing {
    /** Each word is a cell. */
    WORDS,
    /** Numbers that touch count apart. */
    PARTED,
    /** 2.3 ± 0.1 and 2.345 (12) are one cell each. */
    JOINED,
    /** 2.3 ± 0.1 is two cells. */
    WITHOUT_SIGNS;

    TableRow cut(TableRow row) {
        return switch (this) {
            case WORDS -> row;
            case PARTED -> FixedWidths.parted(row);
            case JOINED -> joined(row);
            case WITHOUT_SIGNS ->
                row.withCells(IntStream.range(0, row.size())
                        .filter(k -> k == 0 || !row.isNumber(k - 1) || !CellNumber.isPlusMinus(row.cell(k)))
                        .mapToObj(row::cell)
                        .toList());
        };
    }

    private static TableRow joined(TableRow row) {
        List<String> cells = new ArrayList<>();
        for (int at = 0; at < row.size(); ) {
            int end = Math.min(row.size(), at + (CellNumber.isPlusMinus(row.cell(at + 1)) ? 3 : 2));
            String measured = row.isNumber(at) && !row.isNumber(at + 1)
                    ? String.join(" ", row.cells().subList(at, end))
                    : "";
            boolean joins = CellNumber.isNumber(measured);
            cells.add(joins ? measured : row.cell(at));
            at = joins ? end : at + 1;
        }
        return cells.size() == row.size() ? row : row.withCells(cells);
    }
}
