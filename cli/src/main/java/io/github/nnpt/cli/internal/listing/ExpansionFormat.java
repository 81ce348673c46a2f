package io.github.nnpt.cli.internal.listing;

import static io.github.nnpt.ad.internal.text.TextTable.left;
import static io.github.nnpt.ad.internal.text.TextTable.right;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.graphs.Share;
import io.github.nnpt.io.internal.json.JsonOutput;
import io.github.nnpt.io.internal.json.PolynomialWriter;
import io.github.nnpt.io.internal.table.CsvOutput;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.stream.IntStream;

/** The ways to print a finite expansion. Each streams its terms. */
public enum ExpansionFormat {
    TABLE {
        @Override
        public void print(Writer out, Polynomial total, Option<ReachListing> reach) throws IOException {
            Iterable<TermRow> rows = TermRow.all(total, Vector.empty());
            TextTable.of(left("output"), right("order"), left("term"), right("derivative"), right("coefficient"))
                    .print(
                            out,
                            () -> Iterator.ofAll(rows)
                                    .<Seq<String>>map(row -> label(row)
                                            .append(rounded(row.derivative()))
                                            .append(rounded(row.coefficient()))));
            for (ReachListing listing : reach) {
                listing.print(out);
            }
        }

        @Override
        public void print(Writer out, Polynomial total, Seq<Share> shares, Option<ReachListing> reach)
                throws IOException {
            Iterable<TermRow> rows = TermRow.all(total, shares);
            TextTable.of(
                            left("output"),
                            right("order"),
                            left("term"),
                            left("diagram"),
                            right("derivative"),
                            right("coefficient"),
                            right("share"))
                    .print(out, () -> Iterator.ofAll(rows).flatMap(ExpansionFormat::ranked));
            for (ReachListing listing : reach) {
                listing.print(out);
            }
        }
    },

    JSON {
        @Override
        public void print(Writer out, Polynomial total, Option<ReachListing> reach) throws IOException {
            JsonOutput.Value document = json -> {
                PolynomialWriter.writeKeys(json, total, term -> true);
                finish(json, reach);
            };
            JsonOutput.content(document).writeTo(out);
        }

        @Override
        public void print(Writer out, Polynomial total, Seq<Share> shares, Option<ReachListing> reach)
                throws IOException {
            JsonOutput.Value document = json -> {
                json.writeStartObject();
                JsonOutput.numbers(
                        json,
                        "value",
                        IntStream.range(0, total.outputs())
                                .mapToDouble(n -> total.output(n).derivative())
                                .toArray());
                json.writeArrayFieldStart("diagrams");
                for (Share share : shares) {
                    int order = share.forest().order();
                    JsonOutput.startItem(json);
                    json.writeStringField("diagram", share.forest().toString());
                    json.writeNumberField("order", order);
                    json.writeNumberField("multiplicity", share.forest().multiplicity());
                    json.writeFieldName("polynomial");
                    PolynomialWriter.write(json, share.polynomial(), term -> term.order() == order);
                    json.writeEndObject();
                }
                json.writeEndArray();
                finish(json, reach);
            };
            JsonOutput.content(document).writeTo(out);
        }
    },

    CSV {
        @Override
        public void print(Writer out, Polynomial total, Option<ReachListing> reach) throws IOException {
            out.write("output,order,indices,term,derivative,coefficient\n");
            CsvOutput csv = new CsvOutput(out);
            for (TermRow row : TermRow.all(total, Vector.empty())) {
                label(csv, row)
                        .number(row.derivative())
                        .number(row.coefficient())
                        .endRow();
            }
        }

        @Override
        public void print(Writer out, Polynomial total, Seq<Share> shares, Option<ReachListing> reach)
                throws IOException {
            out.write("output,order,indices,term,diagram,derivative,coefficient\n");
            CsvOutput csv = new CsvOutput(out);
            for (TermRow row : TermRow.all(total, shares)) {
                if (row.order() == 0) {
                    label(csv, row)
                            .text(VALUE)
                            .number(row.derivative())
                            .number(row.coefficient())
                            .endRow();
                }
                for (TermRow.Part part : row.parts()) {
                    label(csv, row)
                            .text(part.forest().toString())
                            .number(part.derivative())
                            .number(part.coefficient())
                            .endRow();
                }
            }
        }
    };

    /** Stands in the place of a diagram for the term of order 0, which has none. */
    private static final String VALUE = "value";

    public abstract void print(Writer out, Polynomial total, Option<ReachListing> reach) throws IOException;

    /** With the share of each diagram. */
    public abstract void print(Writer out, Polynomial total, Seq<Share> shares, Option<ReachListing> reach)
            throws IOException;

    private static void finish(JsonGenerator json, Option<ReachListing> reach) throws IOException {
        for (ReachListing listing : reach) {
            listing.write(json);
        }
        json.writeEndObject();
    }

    private static CsvOutput label(CsvOutput csv, TermRow row) throws IOException {
        return csv.text(row.output())
                .text(String.valueOf(row.order()))
                .text(row.indices().mkString(" "))
                .text(row.term());
    }

    private static Vector<String> label(TermRow row) {
        return Vector.of(row.output(), String.valueOf(row.order()), row.term());
    }

    /** A line for the term, and under it one for each diagram that adds to it, the largest first. */
    private static Seq<Seq<String>> ranked(TermRow row) {
        Seq<String> sum = label(row)
                .appendAll(Vector.of(
                        row.order() == 0 ? VALUE : "total", rounded(row.derivative()), rounded(row.coefficient()), ""));
        return row.parts()
                .filter(part -> part.derivative() != 0)
                .sortBy(part -> -Math.abs(part.derivative()))
                .<Seq<String>>map(part -> Vector.of(
                        "",
                        "",
                        "",
                        part.forest().toString(),
                        rounded(part.derivative()),
                        rounded(part.coefficient()),
                        percent(part.derivative() / row.derivative())))
                .prepend(sum);
    }

    private static String rounded(double number) {
        return number == 0 ? "0" : String.format(Locale.ROOT, "%.10e", number);
    }

    /** Blank where the shares cancel, and a ratio to their sum says nothing. */
    private static String percent(double fraction) {
        return Math.abs(fraction) < 1e4 ? String.format(Locale.ROOT, "%.1f%%", 100 * fraction) : "";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
