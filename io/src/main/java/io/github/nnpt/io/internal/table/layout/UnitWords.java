package io.github.nnpt.io.internal.table.layout;

import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.Cells;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a row of units from a row of names. */
final class UnitWords {
    private static final Pattern BRACKETED = Pattern.compile("\\[.*]|\\(.*\\)");
    private static final Pattern SYMBOL = Pattern.compile(
            "[fpnuµμmcdhkMGT]?(m|g|s|A|K|mol|Hz|N|Pa|J|W|C|V|F|S|T|H|L|l|M|eV|Wh|Ah|Nm|bar|cal|rad|pc|Jy|Gy|Sv|Bq|[Oo]hm|Ω|Ω|b|yr)"
                    + "|[°º][CFK]?|Å|Å|%|‰|h|d|G|Oe|Ry|Ha|Eh|dBm?|a\\.?u\\.?|AU"
                    + "|(?i:arb\\.?|units?|deg(rees?)?[_.]?[CFK]?|sec|seconds?|min|minutes?|hr|hours?|days?|years?|counts?|cps|cts"
                    + "|pp[mb]|rpm|psi|atm|torr|mmHg|ang(strom)?s?|bohr|hartree|amu|kelvin|celsius|volts?|amps?|met(er|re)s?"
                    + "|mag|arcsec|mas|erg|emu|barn|sr|in|ft|lbs?|mph|percent|px|pixels?|none|unitless|dimensionless|USD|EUR)");
    private static final Pattern BETWEEN_SYMBOLS = Pattern.compile("[\\h\\d/*·⋅^(){}⁻¹²³⁴+-]+");

    private UnitWords() {}

    static boolean isBracketed(String cell) {
        return BRACKETED.matcher(cell).matches();
    }

    /** The unit in a cell, without brackets. It is empty for a dash. */
    static String bare(String cell) {
        String unit = isBracketed(cell) ? Cells.strip(cell.substring(1, cell.length() - 1)) : cell;
        return Cells.isMissing(unit) ? "" : unit;
    }

    /** Most of the cells must be units, or all be dashes. A single letter may as well be a name, and counts for less. */
    static boolean areUnits(List<String> cells) {
        if (cells.contains("-") && cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals("-"))) {
            return true;
        }
        List<String> filled = cells.stream()
                .filter(cell -> !Cells.isMissing(cell) && !cell.equals("1"))
                .toList();
        List<String> units = filled.stream().filter(UnitWords::isUnit).toList();
        boolean certain = units.stream().anyMatch(unit -> unit.length() > 1);
        // (1) may count a column, but (2.5) is a cell of data.
        return filled.stream().noneMatch(cell -> CellNumber.isNumber(cell) || cell.matches("\\(\\d+[.,][\\d.,]+\\)"))
                && 2 * units.size() + (certain ? 1 : 0) > filled.size();
    }

    private static boolean isUnit(String cell) {
        List<String> symbols = BETWEEN_SYMBOLS
                .splitAsStream(cell)
                .filter(symbol -> !symbol.isEmpty())
                .toList();
        // V1 and T2 are names, though m2 and cm3 are units.
        boolean numbered = cell.matches("[A-Z]\\d+");
        return isBracketed(cell)
                || (!symbols.isEmpty() && !numbered && symbols.stream().allMatch(SYMBOL.asMatchPredicate()));
    }
}
