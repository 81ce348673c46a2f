package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.TableRow;
import java.util.regex.Pattern;

/** Knows the rows that sum a table up by their labels. */
final class Totals {
    private static final int LONGEST_LABEL = 30;
    private static final String REST = "\\.?( ?\\(.*\\)| (of|for|over|all) .*)? ?[:=]?";
    private static final Pattern SUM =
            Pattern.compile("(?iu)((grand |sub-?)?totals?|totale|totaal|sums?|summe|gesamt|somme|Σ|∑|合计|合計)" + REST);

    /** These count only before the first number. After it they tell how a sample was measured. */
    private static final Pattern STATISTIC = Pattern.compile(
            "(?i)(mean|average|avg|mittelwert|moyenne|median|std|st(d|andard)?[. _]*dev(iation)?)" + REST);

    /** These may as well name a sample. */
    private static final Pattern POSSIBLE =
            Pattern.compile("(?i)(min(imum)?|max(imum)?|count|n|sd|sem?|var(iance)?|range|all)\\.?:?");

    private Totals() {}

    /**
     * The label of a row of totals, or else the empty string.
     *
     * @param inFooter whether the row follows others that are no data
     */
    static String label(TableRow row, RowShape shape, boolean inFooter) {
        boolean leading = true;
        for (int k = 0; k < row.size(); k++) {
            String cell = row.cell(k);
            if (row.isNumber(k)) {
                leading = false;
            } else if (!cell.isEmpty() && cell.length() <= LONGEST_LABEL && !Character.isDigit(cell.charAt(0))) {
                boolean possible = (inFooter || shape.isNumeric(k))
                        && POSSIBLE.matcher(cell).matches();
                if (SUM.matcher(cell).matches()
                        || (leading && (possible || STATISTIC.matcher(cell).matches()))) {
                    return cell;
                }
            }
        }
        return "";
    }
}
