package io.github.nnpt.pipeline.internal.uncertainty;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Term;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;

/** What can be said of the orders that no round has learned, from the terms that the user has given. */
public record GivenTerms(Seq<Polynomial> given, Seq<Integer> unlearned) {

    /** In the shape of a proxy: the errors of the given terms, NaN where nothing is known, and zero in learned orders. */
    public Polynomial standardErrors(Polynomial proxy) {
        Monomials monomials = Monomials.of(proxy.inputs(), proxy.order());
        double[][] errors = new double[proxy.outputs()][monomials.size()];
        for (int output = 0; output < errors.length; output++) {
            double[] row = errors[output];
            unlearned.forEach(
                    degree -> Arrays.fill(row, monomials.start(degree), monomials.start(degree + 1), Double.NaN));
            for (Polynomial polynomial : given) {
                int rank = 0;
                for (Term term : polynomial.terms(output)) {
                    if (isStated(term) && unlearned.contains(term.order())) {
                        row[rank] = Math.hypot(
                                Double.isNaN(row[rank]) ? 0 : row[rank],
                                term.standardError().getOrElse(0.0));
                    }
                    rank++;
                }
            }
        }
        return Polynomial.ofDerivatives(proxy.center(), proxy.order(), errors);
    }

    public Option<String> warning() {
        Seq<Integer> missing = unlearned.filter(degree -> !given.exists(polynomial -> states(polynomial, degree)));
        return Option.when(
                !missing.isEmpty(),
                () -> "the terms of order " + missing.mkString(", ")
                        + " were not learned: they read 0, and have no standard error");
    }

    public static boolean states(Polynomial polynomial, int degree) {
        return Vector.range(0, polynomial.outputs())
                .iterator()
                .flatMap(polynomial::terms)
                .exists(term -> term.order() == degree && isStated(term));
    }

    /** A polynomial cannot leave a term out, so a bare zero says nothing. */
    private static boolean isStated(Term term) {
        return term.derivative() != 0 || term.standardError().isDefined();
    }
}
