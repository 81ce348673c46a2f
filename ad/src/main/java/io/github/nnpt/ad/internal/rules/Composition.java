package io.github.nnpt.ad.internal.rules;

import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Recurrences;
import java.util.Arrays;

/** The chain rule on a full array of Taylor coefficients: by a recurrence where there is one, else by Horner's scheme. */
public final class Composition {
    /** Below this order Horner's scheme is as accurate as a recurrence of several products, and faster. */
    public static final int LOSSY_ORDER = 6;

    /**
     * From this order on, networks and graphs give up their shared powers for recurrences. Below it those are about
     * twice as fast, and lose a few digits at worst.
     */
    public static final int HIGH_ORDER = 11;

    private Composition() {}

    public static double[] of(JetSpace space, Rule rule, double[] u) {
        // Recurrences divide by the value or grow from it, so they serve at regular points only.
        double x = u[0];
        if (space.monomials().order() < 2 || !Double.isFinite(x)) {
            return horner(space, rule, u);
        }
        if (rule instanceof Exponentials function) {
            return exponential(space, function, u);
        }
        if (rule == Inverses.LOG && x > 0) {
            return Recurrences.integralOver(space, u, u, rule.value(x));
        }
        if (rule instanceof Power power && !power.isNatural() && power.isRegularAt(x)) {
            return Recurrences.power(space, u, power.exponent(), power.value(x));
        }
        if (space.monomials().order() >= LOSSY_ORDER && isCurved(space.monomials(), u)) {
            double[] solved = new Equations(space).solve(rule, u);
            // Horner's scheme knows which orders a singularity or an overflow spares.
            return isFinite(solved) ? solved : horner(space, rule, u);
        }
        return horner(space, rule, u);
    }

    /** On a linear argument Horner's scheme only scales the rule's coefficients, and nothing can cancel. */
    private static boolean isCurved(Monomials monomials, double[] u) {
        int rank = monomials.start(2);
        while (rank < u.length && u[rank] == 0) {
            rank++;
        }
        return rank < u.length;
    }

    /** A stream would cost a small jet a tenth of its time. */
    private static boolean isFinite(double[] series) {
        for (double coefficient : series) {
            if (!Double.isFinite(coefficient)) {
                return false;
            }
        }
        return true;
    }

    private static double[] exponential(JetSpace space, Exponentials function, double[] u) {
        if (function == Exponentials.EXP) {
            return Recurrences.exp(space, u);
        }
        double[] start = function.coefficients(u[0], 1);
        if (function == Exponentials.EXPM1) {
            double[] y = Recurrences.exp(space, u);
            y[0] = start[0];
            return y;
        }
        int sign = function == Exponentials.SIN || function == Exponentials.COS ? -1 : 1;
        return Recurrences.harmonic(space, u, start[0], start[1], sign);
    }

    /**
     * f₀ + δ(f₁ + δ(f₂ + …)), where the bracket that starts at fₖ is needed only to the order less k. So fₖ never touches
     * a degree below k, even if it is infinite.
     */
    static double[] horner(JetSpace space, Rule rule, double[] u) {
        Monomials monomials = space.monomials();
        int order = monomials.order();
        double[] f = rule.coefficients(u[0], order);
        int highest = order;
        while (highest > 1 && f[highest] == 0) {
            highest--;
        }
        if (highest > 2) {
            double variables = 2.0 * monomials.variables();
            double products = Math.min(highest, (variables + order + 1) / (variables + 1));
            space.requireFeasible("a function", products);
        }
        double unit = rule.unit(u[0]);
        double[] delta = unit == 1 ? u : Arrays.stream(u).map(c -> c / unit).toArray();
        double[] bracket = {f[highest]};
        for (int k = highest - 1; k >= 0; k--) {
            double[] next = new double[monomials.start(order - k + 1)];
            double constant = bracket[0];
            for (int i = 1; i < next.length; i++) {
                next[i] = constant * delta[i];
            }
            if (bracket.length > 1) {
                space.convolution().add(delta, bracket, next, 0, order - k);
            }
            next[0] = f[k];
            bracket = next;
        }
        return bracket;
    }
}
