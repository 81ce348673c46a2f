package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.series.Scope.Roughness;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/**
 * Arithmetic on jets that lack some derivatives. Left to itself, 0·NaN would spread the lack to derivatives that exist;
 * these are the two cases in which it provably does not. Each method takes over the array of the plain result.
 */
public final class RoughJets {
    private RoughJets() {}

    /** Clears the derivatives by variables that the jet does not depend on, unless it has no value at all. */
    public static double[] confined(Monomials monomials, Scope scope, double[] result) {
        if (!Double.isNaN(result[0])) {
            monomials.forEach((rank, indices) -> {
                for (int index : indices) {
                    result[rank] = scope.dependsOn(index) ? result[rank] : 0;
                }
            });
        }
        return result;
    }

    public static double[] product(JetSpace space, Scope scope, double[] a, double[] b) {
        return mended(space.monomials(), scope, a, b, (x, y) -> Recurrences.product(space, x, y));
    }

    /** A quotient by a number other than 0 is sound as far as the product is. */
    public static double[] quotient(JetSpace space, Scope scope, double[] a, double[] b) {
        return mended(space.monomials(), scope, a, b, (x, y) -> Recurrences.quotient(space, x, y));
    }

    /** A continuous factor that is known through degree k, times one that starts at degree v, is known through k + v. */
    private static double[] mended(
            Monomials monomials, Scope scope, double[] a, double[] b, BinaryOperator<double[]> operation) {
        double[] result = operation.apply(a, b);
        if (scope.roughness() == Roughness.KINKED && Double.isFinite(a[0]) && Double.isFinite(b[0])) {
            int sound = Math.min(
                    knownThrough(monomials, a) + lowestDegree(monomials, b),
                    knownThrough(monomials, b) + lowestDegree(monomials, a));
            double[] ofKnownParts = operation.apply(knownPart(a), knownPart(b));
            System.arraycopy(ofKnownParts, 0, result, 0, monomials.start(Math.min(sound, monomials.order()) + 1));
        }
        return confined(monomials, scope, result);
    }

    private static int knownThrough(Monomials monomials, double[] a) {
        for (int rank = 1; rank < a.length; rank++) {
            if (!Double.isFinite(a[rank])) {
                return monomials.indices(rank).length - 1;
            }
        }
        return monomials.order();
    }

    private static int lowestDegree(Monomials monomials, double[] a) {
        int rank = 0;
        while (rank < a.length - 1 && a[rank] == 0) {
            rank++;
        }
        return Math.min(monomials.indices(rank).length, knownThrough(monomials, a));
    }

    private static double[] knownPart(double[] a) {
        return Arrays.stream(a).map(c -> Double.isFinite(c) ? c : 0).toArray();
    }
}
