package io.github.nnpt.io.internal.table;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.Remedy;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.array.Archive;
import io.github.nnpt.io.internal.table.cells.CellNumber;
import io.github.nnpt.io.internal.table.cells.Cells;
import io.github.nnpt.io.internal.table.cells.RowSplitter;
import io.github.nnpt.io.internal.table.cells.TableRow;
import io.github.nnpt.io.internal.table.layout.TableSource;
import io.github.nnpt.io.internal.table.layout.Tables;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The table on a sheet of an .xlsx file. A formula gives its stored value, and a date is text, as it is in CSV. */
final class Workbook {
    /** What the parser's objects take for a byte of shared strings or styles, all of which it keeps. */
    private static final int BYTES_PER_BYTE = 3;

    private static final Pattern LITERAL_IN_FORMAT =
            Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|General|Standard");
    private static final Pattern DATE_IN_FORMAT = Pattern.compile("(?i)[ymdhs]");

    private final Map<String, Boolean> isDateFormat = new HashMap<>();
    private final Iterator<Row> rows;
    private final int skipped;

    private Workbook(Sheet sheet, int skipped) {
        this.rows = parsing(() -> sheet.openStream().iterator());
        this.skipped = skipped;
    }

    /** Without a name, the first visible sheet that has numbers. */
    static OpenTable open(Archive archive, TableHints hints, Cost.Meter memory) throws IOException {
        archive.names()
                .filter(name -> name.matches(".*(sharedStrings|styles)\\.xml"))
                .forEach(name -> memory.spend((double) BYTES_PER_BYTE * archive.size(name)));
        InputStream bytes = archive.verified();
        ReadingOptions options = new ReadingOptions(archive.names().exists(name -> name.endsWith("styles.xml")), true);
        // The workbook is in memory, and holds nothing that needs closing.
        Seq<Sheet> sheets = parsing(() -> Vector.ofAll(new ReadableWorkbook(bytes, options).getSheets()));
        Seq<String> names = sheets.map(sheet -> String.valueOf(sheet.getName()));
        Seq<Integer> visible =
                Vector.range(0, sheets.size()).filter(k -> sheets.get(k).getVisibility() == SheetVisibility.VISIBLE);
        Seq<Integer> candidates =
                hints.choose(names, "sheet").<Seq<Integer>>map(Vector::of).getOrElse(visible);
        for (int k : candidates) {
            Workbook sheet = new Workbook(sheets.get(k), hints.skipLines().getOrElse(0));
            for (TableSource table :
                    Tables.inGrid(sheet::next, hints.skipLines().isDefined())) {
                String note =
                        "read the sheet " + Words.quote(names.get(k)) + " of " + Words.quote(visible.map(names::get));
                return new OpenTable(
                        table,
                        () -> candidates.size() > 1 ? Vector.of(Remedy.CHOOSE_SHEET.after(note)) : Vector.empty());
            }
        }
        Require.that(!candidates.isEmpty(), "the workbook has no visible sheet");
        throw Require.refusal(
                "there is no table of numbers on the sheet%s %s",
                candidates.size() > 1 ? "s" : "", Words.quote(candidates.map(names::get)));
    }

    private @Nullable TableRow next() {
        while (parsing(rows::hasNext)) {
            Row row = parsing(rows::next);
            Require.that(
                    row.getCellCount() <= RowSplitter.MAX_COLUMNS,
                    "there are more columns than the limit of %,d",
                    RowSplitter.MAX_COLUMNS);
            List<String> cells = new ArrayList<>();
            row.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            if (row.getRowNum() > skipped && !cells.isEmpty()) {
                return TableRow.of(row.getRowNum(), row.getRowNum(), String.join(" ", cells), cells);
            }
        }
        return null;
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "").strip();
        if (cell.getType() == CellType.FORMULA && value == null && raw.isEmpty()) {
            return "=" + cell.getFormula() + " (a formula with no stored value)";
        }
        if (!(value instanceof BigDecimal)) {
            return value == null ? raw : Cells.strip(value.toString());
        }
        if (isDate(cell.getDataFormatString())) {
            return "date " + raw;
        }
        // A stored number has no mark between thousands, which a further zero makes plain.
        CellNumber number = CellNumber.parse(raw);
        return number != null && number.form() == CellNumber.Form.AMBIGUOUS ? raw + "0" : raw;
    }

    private boolean isDate(@Nullable String format) {
        return format != null
                && isDateFormat.computeIfAbsent(
                        format,
                        code -> DATE_IN_FORMAT
                                .matcher(LITERAL_IN_FORMAT.matcher(code).replaceAll(""))
                                .find());
    }

    @FunctionalInterface
    private interface Parse<T> {
        T get() throws IOException;
    }

    /** The library reports damage by whatever exception it runs into. */
    private static <T> T parsing(Parse<T> parse) {
        try {
            return parse.get();
        } catch (IOException | RuntimeException e) {
            throw Require.refusal("this is not an .xlsx workbook, or it is damaged");
        }
    }
}
