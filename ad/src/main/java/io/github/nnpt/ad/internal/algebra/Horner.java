package io.github.nnpt.ad.internal.algebra;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.Real;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;

/**
 * Horner's scheme in several variables. Monomials form a tree, in which a child is its parent times a variable no lower
 * than the parent's last. The sum below a monomial is its coefficient plus each such variable times the sum below that
 * child.
 */
public final class Horner {
    private Horner() {}

    /** The rank of a monomial of this degree times a variable that is no lower than its last. */
    public static int child(Monomials monomials, int rank, int degree, int variable) {
        return rank
                - monomials.start(degree)
                + monomials.start(degree + 1)
                + monomials.countWithin(degree + 1, variable);
    }

    public static <T extends Real<T>> Seq<T> evaluate(Polynomial polynomial, Seq<T> x) {
        Require.that(
                x.size() == polynomial.inputs(),
                "the point has %d coordinates, but there are %d inputs",
                x.size(),
                polynomial.inputs());
        Require.that(!x.isEmpty(), "a polynomial without inputs has only plain numbers as its values");
        double[] center = polynomial.center();
        Seq<T> offsets = Array.ofAll(x).zipWithIndex((coordinate, k) -> coordinate.minus(center[k]));
        Monomials monomials = Monomials.of(polynomial.inputs(), polynomial.order());
        return Array.tabulate(
                polynomial.outputs(), n -> below(monomials, polynomial.coefficients(n), offsets, 0, 0, 0));
    }

    private static <T extends Real<T>> T below(
            Monomials monomials, double[] coefficients, Seq<T> offsets, int rank, int degree, int last) {
        T sum = offsets.head().constant(0);
        for (int v = last; degree < monomials.order() && v < offsets.size(); v++) {
            T factor = below(monomials, coefficients, offsets, child(monomials, rank, degree, v), degree + 1, v);
            sum = sum.plus(offsets.get(v).times(factor));
        }
        return sum.plus(coefficients[rank]);
    }
}
