package io.github.nnpt.verify.internal.commons;

import io.github.nnpt.ad.Layer;
import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.verify.internal.comparison.Allowance;

/** Refuses the sizes at which DerivativeStructure would take minutes, or fill the heap with tables that it never frees. */
final class CommonsMathCost {
    /** It counts equal terms of the chain rule in an int, which silently overflows at order 17. */
    private static final int MAX_ORDER = 16;

    private static final double MAX_TABLE_ENTRIES = 6e7;
    private static final double MAX_OPERATIONS = 1e10;

    private CommonsMathCost() {}

    static void requireAffordable(Mlp network, int order) {
        Require.that(order <= MAX_ORDER, "order %d is above its limit of %d", order, MAX_ORDER);
        Monomials monomials = Monomials.of(network.inputs(), order);
        double size = monomials.size();
        double terms = chainRuleTerms(monomials);
        // It keeps the exponents of every monomial and the chain rule, for every smaller number of inputs too.
        double inputs = network.inputs();
        requireAtMost(
                (inputs * size + terms * (order + 4)) * (inputs / (order + 2) + 1), MAX_TABLE_ENTRIES, "table entries");
        // It compiles the chain rule by comparing all terms of a derivative in pairs.
        double operations = 10 * order * terms * terms / size;
        for (Layer layer : network.layers()) {
            operations += layer.width() * (layer.inputs() * size + order * terms);
        }
        requireAtMost(operations, MAX_OPERATIONS, "operations");
    }

    /** The terms of Faà di Bruno's formula over all derivatives: multisets of monomials, by the Euler transform. */
    private static double chainRuleTerms(Monomials monomials) {
        double[] byOrder = new double[monomials.order() + 1];
        byOrder[0] = 1;
        double all = 1;
        for (int n = 1; n < byOrder.length; n++) {
            for (int degree = 1; degree <= n; degree++) {
                double weight = (double) degree * monomials.countWithin(degree, monomials.variables()) / n;
                for (int rest = n - degree; rest >= 0; rest -= degree) {
                    byOrder[n] += weight * byOrder[rest];
                }
            }
            all += byOrder[n];
        }
        return all;
    }

    private static void requireAtMost(double count, double limit, String things) {
        Require.that(
                count <= limit,
                "it would need about %s %s, and the limit is %s",
                Allowance.brief(count),
                things,
                Allowance.brief(limit));
    }
}
