package io.github.nnpt.cli.internal.listing;

import static io.github.nnpt.ad.internal.text.TextTable.left;
import static io.github.nnpt.ad.internal.text.TextTable.right;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.graphs.Arborescence;
import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.Shape;
import io.github.nnpt.io.internal.json.JsonOutput;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.Writer;

/** The diagrams of one order as text or JSON. An order that is too large is refused before anything is written. */
public record DiagramListing(int order, Writer out) {
    private static final String LEGEND = """

            o is a vertex, and each bracket after it is one of its propagators with all that it leads to.
            factor: multiplicity / N!, with which the diagram enters the Taylor series.
            threshold: the paper's alpha. depth: the fewest activated layers on which it does not vanish.
            """;

    public void shapeTable() throws IOException {
        Seq<Forest> connected = Shape.all(order).map(Forest::of);
        table(connected, Words.count(connected.size(), "shape"), "arborescence");
    }

    public void forestTable() throws IOException {
        Seq<Forest> forests = Forest.all(order);
        table(forests, Words.count(forests.size(), "forest"), "summand");
    }

    /** Streams, since order 10 has fifteen million matrices. */
    public void matrixJson() throws IOException {
        json("arborescences", Arborescence.all(order), (json, arborescence) -> {
            json.writeArrayFieldStart("matrix");
            for (int[] row : arborescence.matrix()) {
                json.writeArray(row, 0, row.length);
            }
            json.writeEndArray();
            json.writeNumberField("threshold", arborescence.threshold());
        });
    }

    public void forestJson() throws IOException {
        json("forests", Forest.all(order), (json, forest) -> {
            json.writeStringField("diagram", forest.toString());
            json.writeNumberField("components", forest.components().size());
            json.writeNumberField("multiplicity", forest.multiplicity());
            json.writeNumberField("threshold", forest.threshold());
            json.writeNumberField("depth", forest.depth());
        });
    }

    private void table(Seq<Forest> forests, String rows, String counted) throws IOException {
        long all = forests.foldLeft(0L, (sum, forest) -> sum + forest.multiplicity());
        out.write("Order " + order + ": " + Words.count(all, counted) + " in " + rows + "\n\n");
        TextTable.of(left("diagram"), right("multiplicity"), right("factor"), right("threshold"), right("depth"))
                .print(out, forests.map(DiagramListing::row));
        out.write(LEGEND);
    }

    private static Seq<String> row(Forest forest) {
        return Vector.of(
                forest.toString(),
                String.valueOf(forest.multiplicity()),
                forest.coefficient().toString().replace(" ", ""),
                String.valueOf(forest.threshold()),
                String.valueOf(forest.depth()));
    }

    private interface Fields<T> {
        void write(JsonGenerator json, T item) throws IOException;
    }

    private <T> void json(String key, Iterable<T> items, Fields<T> fields) throws IOException {
        JsonOutput.content(json -> {
                    json.writeStartObject();
                    json.writeNumberField("order", order);
                    json.writeArrayFieldStart(key);
                    for (T item : items) {
                        JsonOutput.startItem(json);
                        fields.write(json, item);
                        json.writeEndObject();
                    }
                    json.writeEndArray();
                    json.writeEndObject();
                })
                .writeTo(out);
    }
}
