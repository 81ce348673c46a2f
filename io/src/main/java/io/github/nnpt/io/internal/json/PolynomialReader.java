package io.github.nnpt.io.internal.json;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.PolynomialBuilder;
import io.github.nnpt.ad.RefusalException;
import io.github.nnpt.ad.Term;
import io.github.nnpt.ad.internal.Places;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.json.JsonInput.Place;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.BitSet;

/** Reads an {@code nnpt-polynomial} document. Its keys come in any order, so terms are checked at the end. */
public final class PolynomialReader {
    static final JsonFormat FORMAT = new JsonFormat("nnpt-polynomial", 1);
    private static final int MAX_NAMES = 1_000_000;
    private static final int MAX_COVARIANCE = 4096;

    private record Output(String name, Seq<Entry> terms, Option<double[][]> covariance) {}

    /** A term as the file has it. NaN stands for no standard error. */
    private static final class Entry {
        int line;
        int[] indices = {};
        double derivative;
        double error = Double.NaN;
    }

    private final JsonInput json;
    private Seq<String> inputs = List.empty();
    private double[] center = {};
    private int order;
    private Seq<Output> outputs = List.empty();

    private PolynomialReader(JsonInput json) {
        this.json = json;
    }

    public static Polynomial read(Reader text) throws IOException {
        return JsonInput.parse(text, json -> {
            PolynomialReader reader = new PolynomialReader(json);
            FORMAT.read(json, List.of("inputs", "center", "order", "outputs"), reader::readKey);
            return reader.build();
        });
    }

    private void readKey(String key) throws IOException {
        switch (key) {
            case "inputs" -> inputs = distinct(json.listOf(MAX_NAMES, json::string), "input");
            case "center" -> center = json.numbers(MAX_NAMES);
            case "order" -> order = json.natural();
            case "outputs" -> {
                outputs = json.listOf(MAX_NAMES, this::readOutput);
                distinct(outputs.map(Output::name), "output");
            }
            default -> json.skip();
        }
    }

    private Seq<String> distinct(Seq<String> names, String role) {
        try {
            Require.names(names, names.size(), role);
            return names;
        } catch (RefusalException repeated) {
            throw json.refusal(Words.printable(String.valueOf(repeated.getMessage())));
        }
    }

    private Output readOutput() throws IOException {
        String name = "";
        Seq<Entry> terms = List.empty();
        Option<double[][]> covariance = Option.none();
        JsonKeys keys = new JsonKeys(json);
        while (keys.next()) {
            switch (json.key()) {
                case "name" -> name = json.string();
                case "terms" -> terms = json.listOf(Monomials.MAX_COUNT, this::readTerm);
                case "covariance" ->
                    covariance = Option.some(json.listOf(MAX_COVARIANCE, () -> json.numbers(MAX_COVARIANCE))
                            .toJavaArray(double[][]::new));
                default -> json.skip();
            }
        }
        keys.require(List.of("name", "terms"));
        return new Output(name, terms, covariance);
    }

    private Entry readTerm() throws IOException {
        Entry term = new Entry();
        term.line = json.line();
        JsonKeys keys = new JsonKeys(json);
        while (keys.next()) {
            switch (json.key()) {
                case "indices" ->
                    term.indices = json.listOf(Monomials.MAX_ORDER, json::natural)
                            .toJavaStream()
                            .mapToInt(Integer::intValue)
                            .sorted()
                            .toArray();
                case "derivative" -> term.derivative = json.number();
                case "stderr" -> term.error = json.isNull() ? Double.NaN : json.number();
                default -> keys.skipUnknown();
            }
        }
        keys.require(List.of("indices", "derivative"));
        keys.refuseMisspelt("stderr");
        return term;
    }

    private Polynomial build() {
        Require.that(
                center.length == inputs.size(),
                "'center' has %s, but 'inputs' has %s",
                Words.count(center.length, "number"),
                Words.count(inputs.size(), "name"));
        PolynomialBuilder builder = Polynomial.builder(center, order, outputs.size());
        Monomials monomials = Monomials.of(center.length, order);
        for (int n = 0; n < outputs.size(); n++) {
            BitSet seen = new BitSet();
            int index = 0;
            for (Entry term : outputs.get(n).terms()) {
                try {
                    add(builder, n, term, monomials, seen);
                } catch (RefusalException fault) {
                    Place place = new Place(term.line, "outputs[" + n + "].terms[" + index + "]");
                    throw place.refusal(String.valueOf(fault.getMessage()));
                }
                index++;
            }
        }
        return withCovariances(builder.build().withNames(inputs, outputs.map(Output::name)));
    }

    /** A covariance that contradicts the terms' errors is stale, as after an edit by hand. */
    private Polynomial withCovariances(Polynomial plain) {
        Seq<double[][]> matrices = outputs.flatMap(Output::covariance);
        if (matrices.isEmpty()) {
            return plain;
        }
        Polynomial full = Places.within("'covariance'", () -> plain.withCovariances(matrices));
        for (int n = 0; n < outputs.size(); n++) {
            for (Tuple2<Term, Term> pair : List.ofAll(plain.terms(n)).zip(full.terms(n))) {
                double error = pair._2().standardError().getOrElse(0.0);
                Require.that(
                        pair._1().standardError().forAll(stated -> Math.abs(stated - error) <= 1e-6 * error),
                        "outputs[%d]: 'covariance' contradicts the 'stderr' of the term %s; remove one of them",
                        n,
                        pair._1().indices().mkString("[", ", ", "]"));
            }
        }
        return full;
    }

    private static void add(PolynomialBuilder builder, int output, Entry term, Monomials monomials, BitSet seen) {
        int rank = monomials.checkedRank(term.indices);
        if (seen.get(rank)) {
            throw Require.refusal("an earlier term has the indices %s too", Arrays.toString(term.indices));
        }
        seen.set(rank);
        builder.derivative(output, term.indices, term.derivative);
        if (!Double.isNaN(term.error)) {
            builder.standardError(output, term.indices, term.error);
        }
    }
}
