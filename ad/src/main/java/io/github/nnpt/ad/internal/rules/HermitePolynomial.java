package io.github.nnpt.ad.internal.rules;

/** The probabilists' Hermite polynomial of a degree: 1, x, x² − 1, x³ − 3x, …. */
public record HermitePolynomial(int degree) implements Rule {
    @Override
    public double value(double x) {
        return value(degree, x);
    }

    /** The derivative of Heₙ is n·Heₙ₋₁. */
    @Override
    public double[] coefficients(double x, int order) {
        double[] coefficients = new double[order + 1];
        double binomial = 1;
        for (int k = 0; k <= Math.min(order, degree); k++) {
            coefficients[k] = binomial * value(degree - k, x);
            binomial = binomial * (degree - k) / (k + 1);
        }
        return coefficients;
    }

    private static double value(int degree, double x) {
        double previous = 0;
        double current = 1;
        for (int k = 0; k < degree; k++) {
            double next = x * current - k * previous;
            previous = current;
            current = next;
        }
        return current;
    }
}
