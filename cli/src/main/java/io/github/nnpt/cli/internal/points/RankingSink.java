package io.github.nnpt.cli.internal.points;

import io.github.nnpt.io.internal.table.CsvOutput;
import io.vavr.collection.Seq;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;

/** Ranks the columns by their mean size over the rows that are not NaN. */
public final class RankingSink implements RowSink {
    private final Seq<String> titles;
    private final Writer out;
    private final double[] meanSizes;
    private final double[] means;
    private final double[] largest;
    private long rows;

    public RankingSink(Seq<String> titles, Writer out) {
        this.titles = titles;
        this.out = out;
        this.meanSizes = new double[titles.size()];
        this.means = new double[titles.size()];
        this.largest = new double[titles.size()];
    }

    /** Row by row on one thread, so that the sums do not depend on how the rows fell into blocks. */
    @Override
    public Delivery prepare(double[] cells) {
        return () -> {
            for (int start = 0; start < cells.length; start += means.length) {
                if (!Double.isNaN(cells[start])) {
                    add(cells, start);
                }
            }
        };
    }

    private void add(double[] cells, int start) {
        double share = 1.0 / (double) ++rows;
        for (int column = 0; column < means.length; column++) {
            double cell = cells[start + column];
            means[column] += share * cell - share * means[column];
            meanSizes[column] += share * (Math.abs(cell) - meanSizes[column]);
            largest[column] = Math.max(largest[column], Math.abs(cell));
        }
    }

    @Override
    public void finish() throws IOException {
        CsvOutput csv = new CsvOutput(out);
        csv.text("term").text("mean_size").text("mean").text("largest_size").endRow();
        Integer[] ranking = new Integer[means.length];
        Arrays.setAll(ranking, column -> column);
        Arrays.sort(ranking, Comparator.comparingDouble(column -> -meanSizes[column]));
        for (int column : ranking) {
            csv.text(titles.get(column));
            for (double[] figures : new double[][] {meanSizes, means, largest}) {
                csv.number(rows == 0 ? Double.NaN : figures[column]);
            }
            csv.endRow();
        }
    }
}
