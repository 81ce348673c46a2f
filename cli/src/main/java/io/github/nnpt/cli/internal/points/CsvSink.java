package io.github.nnpt.cli.internal.points;

import io.github.nnpt.io.internal.table.CsvOutput;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.Writer;

/** The header waits for the first rows, so that a table that fails at once prints nothing. */
public final class CsvSink implements RowSink {
    private final Seq<String> titles;
    private final Writer out;
    private boolean begun;

    public CsvSink(Seq<String> titles, Writer out) {
        this.titles = titles;
        this.out = out;
    }

    @Override
    public Delivery prepare(double[] cells) throws IOException {
        StringBuilder text = new StringBuilder();
        CsvOutput csv = new CsvOutput(text);
        int columns = titles.size();
        for (int k = 0; k < cells.length; k++) {
            csv.number(cells[k]);
            if ((k + 1) % columns == 0) {
                csv.endRow();
            }
        }
        return () -> {
            begin();
            out.append(text);
        };
    }

    private void begin() throws IOException {
        if (!begun) {
            CsvOutput csv = new CsvOutput(out);
            for (String title : titles) {
                csv.text(title);
            }
            csv.endRow();
            begun = true;
        }
    }
}
