package io.github.nnpt.ad.internal.algebra;

import io.github.nnpt.ad.internal.Cost;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Recurrences;
import java.util.Arrays;

/**
 * Puts series in the place of a polynomial's variables, by {@link Horner}'s scheme. The series have no constant terms,
 * so the sum below a monomial of degree d is needed only to d orders less, and most products are short. One instance
 * serves one thread.
 */
final class Substitution {
    private final Monomials outer;
    private final JetSpace space;
    private final Monomials inner;
    private final double[][] offsets;

    /** The sum below the current monomial of each degree. */
    private final double[][] sums;

    /** Takes a series for each outer variable, and cuts it to the space and by its constant term. */
    Substitution(Monomials outer, JetSpace space, double[][] series) {
        this.outer = outer;
        this.space = space;
        this.inner = space.monomials();
        this.offsets = new double[series.length][];
        for (int v = 0; v < series.length; v++) {
            offsets[v] = Arrays.copyOf(series[v], inner.size());
            offsets[v][0] = 0;
        }
        this.sums = new double[Math.min(outer.order(), inner.order()) + 1][];
        Arrays.setAll(sums, degree -> new double[inner.start(inner.order() - degree + 1)]);
    }

    /** What it takes for so many polynomials. */
    static Cost cost(Monomials outer, Monomials inner, int count) {
        double products = 0;
        for (int degree = 1; degree <= Math.min(outer.order(), inner.order()); degree++) {
            products += outer.countWithin(degree, outer.variables())
                    * Monomials.productTerms(inner.variables(), inner.order() - degree + 1);
        }
        return Cost.of(Cost.LOOSE_MULTIPLICATION * count * products, 3.0 * (count + outer.variables()) * inner.size());
    }

    double[] into(double[] coefficients) {
        sumBelow(coefficients, 0, 0, 0);
        return sums[0].clone();
    }

    /** False if every coefficient from this monomial on is zero. */
    private boolean sumBelow(double[] coefficients, int rank, int degree, int last) {
        double[] sum = sums[degree];
        Arrays.fill(sum, 0);
        sum[0] = coefficients[rank];
        boolean any = sum[0] != 0;
        for (int v = last; degree + 1 < sums.length && v < offsets.length; v++) {
            if (sumBelow(coefficients, Horner.child(outer, rank, degree, v), degree + 1, v)) {
                any = true;
                double[] factor = sums[degree + 1];
                double[] offset = offsets[v];
                double constant = factor[0];
                for (int i = 1; i < sum.length; i++) {
                    sum[i] += constant * offset[i];
                }
                space.convolution().add(factor, offset, sum, 2, inner.order() - degree);
            }
        }
        return any;
    }

    /** What becomes of each outer monomial, by rank. */
    double[][] images() {
        double[][] images = new double[outer.size()][];
        images[0] = new double[inner.size()];
        images[0][0] = 1;
        outer.forEach((rank, indices) -> {
            if (rank > 0) {
                double[] parent = images[outer.rank(Arrays.copyOf(indices, indices.length - 1))];
                images[rank] = Recurrences.product(space, parent, offsets[indices[indices.length - 1]]);
            }
        });
        return images;
    }
}
