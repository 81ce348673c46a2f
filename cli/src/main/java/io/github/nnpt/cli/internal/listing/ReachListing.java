package io.github.nnpt.cli.internal.listing;

import static io.github.nnpt.ad.internal.text.TextTable.left;
import static io.github.nnpt.ad.internal.text.TextTable.right;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nnpt.ad.Reach;
import io.github.nnpt.ad.internal.text.TextTable;
import io.github.nnpt.io.Kink;
import io.github.nnpt.io.internal.json.JsonOutput;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Locale;

/** How far an expansion in these inputs holds, as a note, a table or a key of JSON. */
public record ReachListing(Reach reach, Seq<String> inputs) {
    public static String note(Kink kink) {
        return String.format(
                Locale.ROOT,
                "the nearest kink found is at a distance of %.3g, in %s, and the series does not see past it;"
                        + " --tolerance measures how far it holds",
                kink.distance(),
                kink.place());
    }

    public String note() {
        String start = "the polynomial stays within " + number(reach.tolerance()) + " of the model ";
        String radius = reach.radius() == reach.limit()
                ? "as far as the search went, to " + number(reach.limit())
                : "to a distance of " + number(reach.radius()) + " in the worst direction found";
        String typical = reach.typicalRadius() > 1.5 * reach.radius()
                ? ", and " + distance(reach.typicalRadius()) + " in about 99% of random ones"
                : "";
        return start + radius + typical + "; this is a search and no proof";
    }

    /** The distances along the inputs, for a format that has no place for them. */
    public String inputsNote() {
        return inputs.zipWithIndex(
                        (name, k) -> name + " " + distance(reach.below(k)) + " and " + distance(reach.above(k)))
                .mkString("below and above the point, each input alone reaches: ", ", ", "");
    }

    void print(Writer out) throws IOException {
        out.write("\nWithin " + number(reach.tolerance()) + " of the model to a radius of " + distance(reach.radius())
                + ", and along each input:\n");
        TextTable.of(left("input"), right("below"), right("above"))
                .print(
                        out,
                        inputs.<Seq<String>>zipWithIndex(
                                (name, k) -> Vector.of(name, distance(reach.below(k)), distance(reach.above(k)))));
    }

    void write(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("reach");
        json.writeNumberField("tolerance", reach.tolerance());
        json.writeNumberField("radius", reach.radius());
        json.writeArrayFieldStart("inputs");
        for (int k = 0; k < inputs.size(); k++) {
            JsonOutput.row(json, new double[] {reach.below(k), reach.above(k)});
        }
        json.writeEndArray();
        JsonOutput.numbers(json, "direction", reach.direction());
        json.writeNumberField("typical", reach.typicalRadius());
        json.writeNumberField("limit", reach.limit());
        json.writeEndObject();
    }

    private String distance(double distance) {
        return (distance == reach.limit() ? ">" : "") + number(distance);
    }

    private static String number(double number) {
        BigDecimal digits = BigDecimal.valueOf(number).stripTrailingZeros();
        return 1e-4 <= number && number < 1e6
                ? digits.toPlainString()
                : String.format(Locale.ROOT, "%." + (digits.precision() - 1) + "e", digits);
    }
}
