package io.github.nnpt.cli.internal.listing;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.graphs.Forest;
import io.github.nnpt.graphs.Share;
import io.vavr.collection.Iterator;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.StringJoiner;

/**
 * One term of an expansion, ready to print.
 *
 * @param term the monomial in the inputs' names, as in {@code x^2*z}
 * @param parts what each forest of the term's order adds to it
 */
public record TermRow(
        String output, Seq<Integer> indices, String term, double derivative, double coefficient, Seq<Part> parts) {

    record Part(Forest forest, double derivative, double coefficient) {}

    /** The terms by output and rank, made as the iteration reaches them. */
    static Iterable<TermRow> all(Polynomial total, Seq<Share> shares) {
        Monomials monomials = Monomials.of(total.inputs(), total.order());
        Factorials factorials = Factorials.of(monomials);
        Map<Integer, Vector<Share>> byOrder =
                shares.toVector().groupBy(share -> share.forest().order());
        return () -> Iterator.range(0, total.outputs()).flatMap(n -> {
            double[] derivatives = total.derivatives(n);
            Map<Integer, Vector<Share>> ofOutput = byOrder.mapValues(group -> group.map(
                    share -> new Share(share.forest(), share.polynomial().output(n))));
            return Iterator.range(0, monomials.size()).map(rank -> {
                int[] indices = monomials.indices(rank);
                Seq<Part> parts = ofOutput.getOrElse(indices.length, Vector.empty())
                        .map(share -> new Part(
                                share.forest(),
                                share.polynomial().derivative(indices),
                                share.polynomial().coefficient(indices)));
                return new TermRow(
                        total.outputNames().get(n),
                        Vector.ofAll(indices),
                        monomial(total.inputNames(), indices),
                        derivatives[rank],
                        factorials.coefficient(rank, derivatives[rank]),
                        parts);
            });
        });
    }

    /** The product of the inputs with these sorted indices, or "1" for none. */
    public static String monomial(Seq<String> inputs, int[] indices) {
        StringJoiner product = new StringJoiner("*").setEmptyValue("1");
        int power = 0;
        for (int k = 0; k < indices.length; k++) {
            power++;
            if (k + 1 == indices.length || indices[k + 1] != indices[k]) {
                product.add(inputs.get(indices[k]) + (power > 1 ? "^" + power : ""));
                power = 0;
            }
        }
        return product.toString();
    }

    int order() {
        return indices.size();
    }
}
