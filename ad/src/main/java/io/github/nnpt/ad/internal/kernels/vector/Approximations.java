package io.github.nnpt.ad.internal.kernels.vector;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfcx;

/** The polynomials behind {@link VectorFunctions}, highest coefficient first. Each is cut where its terms fall below rounding. */
final class Approximations {
    /** (eʳ − 1)/r for |r| ≤ log(2)/2. */
    static final double[] EXPM1 = series(13, k -> 1 / factorial(k + 1));

    /** 2·atanh(s)/s in s², for s ≤ 1/3. */
    static final double[] ATANH = series(17, k -> 2.0 / (2 * k + 1));

    /** sin(r)/r and cos r in r², for |r| ≤ π/2. */
    static final double[] SIN = series(11, k -> alternating(k) / factorial(2 * k + 1));

    static final double[] COS = series(12, k -> alternating(k) / factorial(2 * k));

    static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

    /** erf(x)/x in x², for |x| ≤ 1/2. */
    static final double[] ERF = series(13, k -> ERF_SLOPE * alternating(k) / (factorial(k) * (2 * k + 1)));

    static final double ERFC_PIVOT = 4;

    /** (t + p)·exp(t²)·erfc t in u = (t − p)/(t + p), for every t ≥ 0, where p is the pivot. */
    static final double[] ERFC = interpolate(24, u -> {
        double t = ERFC_PIVOT * (1 + u) / (1 - u);
        return (t + ERFC_PIVOT) * Erfcx.value(t);
    });

    private Approximations() {}

    private static double[] series(int terms, IntToDoubleFunction coefficient) {
        double[] series = new double[terms];
        for (int k = 0; k < terms; k++) {
            series[terms - 1 - k] = coefficient.applyAsDouble(k);
        }
        return series;
    }

    /** The polynomial through the function at Chebyshev's points of [−1, 1]. */
    private static double[] interpolate(int terms, DoubleUnaryOperator function) {
        double[] powers = new double[terms];
        // T₋₁ = T₁ = u starts the recurrence.
        double[] previous = new double[terms + 1];
        double[] chebyshev = new double[terms + 1];
        previous[1] = 1;
        chebyshev[0] = 1;
        for (int degree = 0; degree < terms; degree++) {
            double share = 0;
            for (int node = 0; node < terms; node++) {
                share += function.applyAsDouble(cosine(2 * node + 1, terms)) * cosine(degree * (2 * node + 1), terms);
            }
            double[] next = new double[terms + 1];
            for (int k = 0; k < terms; k++) {
                powers[k] += (degree == 0 ? 1.0 : 2.0) / terms * share * chebyshev[k];
                next[k] -= previous[k];
                next[k + 1] += 2 * chebyshev[k];
            }
            previous = chebyshev;
            chebyshev = next;
        }
        return series(terms, k -> powers[k]);
    }

    /** cos(π·steps/(2·terms)), with the angle reduced in whole numbers. */
    private static double cosine(int steps, int terms) {
        int folded = Math.abs((steps + 2 * terms) % (4 * terms) - 2 * terms);
        return StrictMath.sin(Math.PI * (terms - folded) / (2 * terms));
    }

    private static double alternating(int k) {
        return k % 2 == 0 ? 1 : -1;
    }

    private static double factorial(int n) {
        return n == 0 ? 1 : n * factorial(n - 1);
    }
}
