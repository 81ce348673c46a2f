package io.github.nnpt.ad.internal.series;

import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.Require;
import io.vavr.Lazy;
import java.util.Arrays;

/**
 * The numbers of a polynomial: a partial derivative for each output and monomial. Each is stored divided by a power of
 * two near its factorial, so derivatives come back bit for bit, and coefficients stay finite at any order.
 */
public final class DerivativeTable {
    /** The most numbers in one table: 512 MiB. */
    static final long MAX_ENTRIES = 1L << 26;

    @FunctionalInterface
    public interface Entries {
        double at(int output, int rank);
    }

    private final Monomials monomials;
    private final Factorials factorials;
    private final double[][] stored;
    private final Lazy<Evaluation> evaluation = Lazy.of(() -> new Evaluation());

    private DerivativeTable(Monomials monomials, Factorials factorials, int outputs, Entries entries) {
        this.monomials = monomials;
        this.factorials = factorials;
        this.stored = new double[outputs][monomials.size()];
        for (int output = 0; output < outputs; output++) {
            for (int rank = 0; rank < monomials.size(); rank++) {
                // Adding zero turns −0.0 into 0.0, so that equal polynomials are equal.
                stored[output][rank] = entries.at(output, rank) + 0.0;
            }
        }
    }

    public static DerivativeTable ofDerivatives(Monomials monomials, int outputs, Entries derivatives) {
        requireFits(monomials, outputs);
        Factorials factorials = Factorials.of(monomials);
        return new DerivativeTable(
                monomials,
                factorials,
                outputs,
                (output, rank) -> Factorials.scaled(derivatives.at(output, rank), -factorials.shift(rank)));
    }

    public static DerivativeTable ofCoefficients(Monomials monomials, int outputs, Entries coefficients) {
        requireFits(monomials, outputs);
        Factorials factorials = Factorials.of(monomials);
        return new DerivativeTable(
                monomials,
                factorials,
                outputs,
                (output, rank) -> coefficients.at(output, rank) * factorials.weight(rank));
    }

    public static void requireFits(Monomials monomials, int outputs) {
        Require.that(outputs > 0, "a polynomial needs at least one output");
        long entries = (long) outputs * monomials.size();
        if (entries > MAX_ENTRIES) {
            throw Oversize.refusal(
                    "%,d outputs of %s have %,d coefficients, and the limit is %,d",
                    outputs, monomials, entries, MAX_ENTRIES);
        }
    }

    public Monomials monomials() {
        return monomials;
    }

    public int outputs() {
        return stored.length;
    }

    public double derivative(int output, int rank) {
        return Factorials.scaled(stored[output][rank], factorials.shift(rank));
    }

    public double coefficient(int output, int rank) {
        return stored[output][rank] / factorials.weight(rank);
    }

    public DerivativeTable output(int output) {
        return new DerivativeTable(monomials, factorials, 1, (ignored, rank) -> stored[output][rank]);
    }

    public DerivativeTable times(Entries factors) {
        return new DerivativeTable(
                monomials, factorials, outputs(), (output, rank) -> stored[output][rank] * factors.at(output, rank));
    }

    /** This plus sign × other, at the higher of the two orders. */
    public DerivativeTable plus(double sign, DerivativeTable other) {
        DerivativeTable larger = monomials.order() >= other.monomials.order() ? this : other;
        return new DerivativeTable(
                larger.monomials,
                larger.factorials,
                outputs(),
                (output, rank) -> storedOrZero(output, rank) + sign * other.storedOrZero(output, rank));
    }

    public DerivativeTable truncate(int order) {
        Monomials lower = Monomials.of(monomials.variables(), order);
        return new DerivativeTable(lower, factorials, outputs(), this::storedOrZero);
    }

    /** In another layout, each derivative the one of the given rank here, or zero for −1. */
    public DerivativeTable gather(Monomials layout, int[] ranks) {
        requireFits(layout, outputs());
        Factorials other = Factorials.of(layout);
        return new DerivativeTable(
                layout,
                other,
                outputs(),
                (output, rank) -> ranks[rank] < 0
                        ? 0
                        : Factorials.scaled(
                                stored[output][ranks[rank]], factorials.shift(ranks[rank]) - other.shift(rank)));
    }

    private double storedOrZero(int output, int rank) {
        return rank < monomials.size() ? stored[output][rank] : 0;
    }

    /**
     * The value of each output at a displacement from the center. The terms that end in one variable are that variable
     * times a run of lower monomials, so the many monomials of the top degree are never formed. Small terms come first.
     */
    public double[] evaluate(double[] displacement) {
        Evaluation prepared = evaluation.get();
        double[] powers = new double[prepared.lower.size()];
        prepared.lower.evaluate(displacement, powers);
        double[] values = new double[outputs()];
        for (int output = 0; output < values.length; output++) {
            double[] coefficients = prepared.coefficients[output];
            for (int degree = monomials.order(); degree > 0; degree--) {
                for (int v = 0; v < displacement.length; v++) {
                    int first = monomials.start(degree) + monomials.countWithin(degree, v);
                    int count = monomials.countWithin(degree - 1, v + 1);
                    values[output] +=
                            displacement[v] * dot(coefficients, first, powers, monomials.start(degree - 1), count);
                }
            }
            values[output] += coefficients[0];
        }
        return values;
    }

    /** With two sums, so that an addition need not wait for the one before it. */
    private static double dot(double[] a, int aStart, double[] b, int bStart, int count) {
        double even = count % 2 == 0 ? 0 : a[aStart + count - 1] * b[bStart + count - 1];
        double odd = 0;
        for (int i = 0; i + 1 < count; i += 2) {
            even += a[aStart + i] * b[bStart + i];
            odd += a[aStart + i + 1] * b[bStart + i + 1];
        }
        return even + odd;
    }

    /** What every evaluation needs, made for the first. */
    private final class Evaluation {
        final Monomials lower = Monomials.of(monomials.variables(), Math.max(monomials.order() - 1, 0));
        final double[][] coefficients = new double[outputs()][monomials.size()];

        Evaluation() {
            for (int output = 0; output < coefficients.length; output++) {
                int n = output;
                Arrays.setAll(coefficients[n], rank -> coefficient(n, rank));
            }
        }
    }

    /** The Frobenius norm of the full tensors of one degree, in which a term stands degree!/α! times. */
    public double norm(int degree) {
        int first = monomials.start(degree);
        int end = monomials.start(degree + 1);
        double largest = 0;
        for (int output = 0; output < outputs(); output++) {
            for (int rank = first; rank < end; rank++) {
                largest = Math.max(largest, Math.abs(derivative(output, rank)));
            }
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (int rank = first; rank < end; rank++) {
            // The first monomial of a degree is a pure power, so its factorial is degree!.
            double copies = Factorials.scaled(
                    factorials.weight(first) / factorials.weight(rank),
                    factorials.shift(first) - factorials.shift(rank));
            for (int output = 0; output < outputs(); output++) {
                double relative = derivative(output, rank) / largest;
                sum += copies * relative * relative;
            }
        }
        return largest * Math.sqrt(sum);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DerivativeTable that
                && monomials.equals(that.monomials)
                && Arrays.deepEquals(stored, that.stored);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(stored);
    }
}
