package io.github.nnpt.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.files.AtomicFiles;
import java.io.IOException;
import java.util.function.Predicate;

/** Writes an {@code nnpt-polynomial} document term by term. */
public final class PolynomialWriter {
    private PolynomialWriter() {}

    /** Every term, zeros too. */
    public static AtomicFiles.Content content(Polynomial polynomial) {
        requireFinite(polynomial);
        return JsonOutput.content(json -> write(json, polynomial, term -> true));
    }

    /** Refuses with the first term whose derivative or standard error is NaN or infinite. */
    public static void requireFinite(Polynomial polynomial) {
        for (int n = 0; n < polynomial.outputs(); n++) {
            for (Term term : polynomial.terms(n)) {
                if (!Double.isFinite(term.derivative()) || !term.standardError().forAll(Double::isFinite)) {
                    throw Require.refusal(
                            "a derivative of output %s is not finite in double precision: %s",
                            Words.quote(polynomial.outputNames().get(n)), term);
                }
            }
        }
    }

    /** The document as a value, with the chosen terms of a finite polynomial. */
    public static void write(JsonGenerator json, Polynomial polynomial, Predicate<Term> chosen) throws IOException {
        writeKeys(json, polynomial, chosen);
        json.writeEndObject();
    }

    /** The same, left open for more keys. */
    public static void writeKeys(JsonGenerator json, Polynomial polynomial, Predicate<Term> chosen) throws IOException {
        PolynomialReader.FORMAT.start(json);
        JsonOutput.strings(json, "inputs", polynomial.inputNames());
        JsonOutput.numbers(json, "center", polynomial.center());
        json.writeNumberField("order", polynomial.order());
        json.writeArrayFieldStart("outputs");
        for (int n = 0; n < polynomial.outputs(); n++) {
            JsonOutput.startItem(json);
            json.writeStringField("name", polynomial.outputNames().get(n));
            json.writeArrayFieldStart("terms");
            for (Term term : polynomial.terms(n)) {
                if (chosen.test(term)) {
                    write(json, term);
                }
            }
            json.writeEndArray();
            for (double[][] covariance : polynomial.covariance(n)) {
                write(json, covariance);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, double[][] covariance) throws IOException {
        json.writeArrayFieldStart("covariance");
        for (double[] row : covariance) {
            JsonOutput.row(json, row);
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, Term term) throws IOException {
        JsonOutput.startItem(json);
        json.writeArrayFieldStart("indices");
        for (int index : term.indices()) {
            json.writeNumber(index);
        }
        json.writeEndArray();
        json.writeNumberField("derivative", term.derivative());
        for (double error : term.standardError()) {
            json.writeNumberField("stderr", error);
        }
        json.writeEndObject();
    }
}
