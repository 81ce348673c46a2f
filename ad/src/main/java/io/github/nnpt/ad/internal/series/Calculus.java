package io.github.nnpt.ad.internal.series;

/** Differentiation, integration and evaluation of arrays of Taylor coefficients. */
public final class Calculus {
    private Calculus() {}

    /** One order lower. */
    public static double[] derivative(Monomials monomials, double[] coefficients, int variable) {
        double[] result = new double[monomials.start(monomials.order())];
        forEachMultiple(monomials, variable, (lower, higher, exponent) -> {
            result[lower] = exponent * coefficients[higher];
        });
        return result;
    }

    /** In the given layout, which is one order higher than that of the coefficients. */
    public static double[] integral(Monomials monomials, double[] coefficients, int variable) {
        double[] result = new double[monomials.size()];
        forEachMultiple(monomials, variable, (lower, higher, exponent) -> {
            result[higher] = coefficients[lower] / exponent;
        });
        return result;
    }

    /** The sum of the series, from the highest degree down. Coefficients past the end of the array are zero. */
    public static double evaluate(Monomials monomials, double[] coefficients, double[] offsets) {
        double[] powers = new double[monomials.size()];
        monomials.evaluate(offsets, powers);
        double sum = 0;
        for (int rank = coefficients.length - 1; rank >= 0; rank--) {
            sum += PowerSeries.gated(powers[rank], coefficients[rank]);
        }
        return sum;
    }

    private interface Multiple {
        /** Monomial {@code higher} is {@code lower} times the variable, and holds that to the given exponent. */
        void visit(int lower, int higher, int exponent);
    }

    private static void forEachMultiple(Monomials monomials, int variable, Multiple visitor) {
        // Multiplying by a variable keeps the sequence of monomials, so the lower ranks simply count up.
        int[] lower = {0};
        monomials.forEach((rank, indices) -> {
            int exponent = 0;
            for (int index : indices) {
                exponent += index == variable ? 1 : 0;
            }
            if (exponent > 0) {
                visitor.visit(lower[0]++, rank, exponent);
            }
        });
    }
}
