package io.github.nnpt.ad.internal.series;

/**
 * The factor α! between the Taylor coefficient of a monomial x^α and its partial derivative. It is held as
 * weight × 2^shift, so it never overflows. Up to order 20 the shift is zero and the weight is exact.
 */
public final class Factorials {
    private static final int SHIFT_STEP = 64;
    private static final double WEIGHT_LIMIT = 0x1p64;

    private final double[] weights;
    private final short[] shifts;

    private Factorials(Monomials monomials) {
        weights = new double[monomials.size()];
        shifts = new short[monomials.size()];
        monomials.forEach(this::fill);
    }

    public static Factorials of(Monomials monomials) {
        return new Factorials(monomials);
    }

    private void fill(int rank, int[] indices) {
        double weight = 1;
        int shift = 0;
        int repeats = 1;
        for (int k = 1; k < indices.length; k++) {
            repeats = indices[k] == indices[k - 1] ? repeats + 1 : 1;
            weight *= repeats;
            if (weight >= WEIGHT_LIMIT) {
                weight /= WEIGHT_LIMIT;
                shift += SHIFT_STEP;
            }
        }
        weights[rank] = weight;
        shifts[rank] = (short) shift;
    }

    public double weight(int rank) {
        return weights[rank];
    }

    public int shift(int rank) {
        return shifts[rank];
    }

    /** The coefficient times α!. */
    public double derivative(int rank, double coefficient) {
        return scaled(coefficient * weights[rank], shifts[rank]);
    }

    /** The derivative divided by α!. */
    public double coefficient(int rank, double derivative) {
        return scaled(derivative, -shifts[rank]) / weights[rank];
    }

    /** The value times 2^shift, at no cost in the common case. */
    public static double scaled(double value, int shift) {
        return shift == 0 ? value : Math.scalb(value, shift);
    }
}
