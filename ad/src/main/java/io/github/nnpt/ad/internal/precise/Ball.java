package io.github.nnpt.ad.internal.precise;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * A real number as a midpoint of so many digits and a radius within which the truth lies. Two precisions that agree
 * prove nothing, since log(1 + e⁻³⁰⁰) is 0 in both 40 and 100 digits; a radius does.
 *
 * <p>Sizes and radii are held as natural logarithms in doubles, which no number outruns. A radius of −∞ is an exact
 * number, +∞ one of which these digits say nothing, and NaN one that does not exist. The midpoint is a BigDecimal,
 * whose rounding is specified; Apfloat leaves the last digits of a sum open.
 */
final class Ball {
    /** Where a number stands to 0. */
    enum Sign {
        NEGATIVE,
        ZERO,
        POSITIVE,
        UNDECIDED
    }

    static final double LN_2 = Math.log(2);
    static final double LN_10 = Math.log(10);

    /** Within this, the exponent of a product still fits an int. */
    static final double MAX_SIZE = 1e9;

    private static final double EXACT = Double.NEGATIVE_INFINITY;

    /** Eight digits beyond a double's, which also cover the rounding of the radii themselves. */
    private static final double SETTLED_SHARE = -24 * LN_10;

    /** As far below the smallest double. */
    private static final double SETTLED_SIZE = -332 * LN_10;

    final BigDecimal midpoint;
    final MathContext digits;
    final double size;
    final double radius;

    private Ball(BigDecimal midpoint, double size, double radius, MathContext digits) {
        this.midpoint = midpoint;
        this.size = size;
        this.radius = radius;
        this.digits = digits;
    }

    /** An infinity is a number far beyond all others, known only roughly: it has limits, and ∞ − ∞ never settles. */
    static Ball of(double value, MathContext digits) {
        if (Double.isFinite(value)) {
            return exact(new BigDecimal(value), digits);
        }
        Ball huge = exact(BigDecimal.valueOf(value > 0 ? 1 : -1, -100_000_000), digits);
        return huge.widened(Double.isNaN(value) ? value : huge.size - 2);
    }

    static Ball exact(BigDecimal value, MathContext digits) {
        return of(value, EXACT, false, digits);
    }

    private static Ball of(BigDecimal midpoint, double radius, boolean rounded, MathContext digits) {
        double size = logOf(midpoint);
        double all = rounded ? sum(radius, size - (digits.getPrecision() - 1) * LN_10) : radius;
        if (Math.abs(size) <= MAX_SIZE && all < Double.POSITIVE_INFINITY) {
            return new Ball(midpoint, size, all, digits);
        }
        return new Ball(BigDecimal.ZERO, EXACT, sum(all, size > MAX_SIZE ? Double.POSITIVE_INFINITY : size), digits);
    }

    private static double logOf(BigDecimal x) {
        BigInteger unscaled = x.unscaledValue();
        int shift = Math.max(0, unscaled.bitLength() - 60);
        return Math.log(Math.abs((double) unscaled.shiftRight(shift).longValue())) + shift * LN_2 - x.scale() * LN_10;
    }

    /** log(eᵃ + eᵇ). */
    static double sum(double a, double b) {
        double larger = Math.max(a, b);
        double gap = Math.min(a, b) - larger;
        return gap > -40 ? larger + Math.log1p(Math.exp(gap)) : larger;
    }

    /** A number in the same precision. */
    Ball exactly(double value) {
        return of(value, digits);
    }

    Ball unknown() {
        return widened(Double.POSITIVE_INFINITY);
    }

    Ball undefined() {
        return widened(Double.NaN);
    }

    /** With an error of e^error more. */
    Ball widened(double error) {
        return of(midpoint, sum(radius, error), false, digits);
    }

    /** The same number, for arithmetic in another precision. */
    Ball in(MathContext other) {
        return new Ball(midpoint, size, radius, other);
    }

    /** The logarithm of a bound on the absolute value. */
    double bound() {
        return sum(size, radius);
    }

    /** The logarithm of one unit of this precision, relative to 1. */
    double epsilon() {
        return -digits.getPrecision() * LN_10;
    }

    boolean isExact() {
        return radius == EXACT;
    }

    boolean isZero() {
        return isExact() && midpoint.signum() == 0;
    }

    boolean isBounded() {
        return radius < Double.POSITIVE_INFINITY;
    }

    boolean isUndefined() {
        return Double.isNaN(radius);
    }

    /** Whether the number is known well enough to be rounded to a double. */
    boolean isSettled() {
        return radius < Math.max(size + SETTLED_SHARE, SETTLED_SIZE);
    }

    /** A number that has a sign is at least half its midpoint, which the bounds of its functions rely on. */
    Sign sign() {
        if (radius < size - LN_2) {
            return midpoint.signum() > 0 ? Sign.POSITIVE : Sign.NEGATIVE;
        }
        return isZero() ? Sign.ZERO : Sign.UNDECIDED;
    }

    double toDouble() {
        return isBounded() ? midpoint.doubleValue() : Double.NaN;
    }

    Ball negate() {
        return new Ball(midpoint.negate(), size, radius, digits);
    }

    Ball plus(Ball other) {
        if (midpoint.signum() == 0 || other.midpoint.signum() == 0) {
            Ball kept = midpoint.signum() == 0 ? other : this;
            Ball zero = midpoint.signum() == 0 ? this : other;
            return zero.isExact() ? kept : kept.widened(zero.radius);
        }
        return rounded(midpoint.add(other.midpoint, digits), sum(radius, other.radius));
    }

    Ball minus(Ball other) {
        return plus(other.negate());
    }

    Ball times(Ball other) {
        if (!isBounded() || !other.isBounded()) {
            return widened(other.radius);
        }
        return rounded(midpoint.multiply(other.midpoint, digits), sum(bound() + other.radius, other.size + radius));
    }

    Ball times(double factor) {
        return times(exactly(factor));
    }

    Ball dividedBy(Ball other) {
        if (other.sign() == Sign.ZERO || other.sign() == Sign.UNDECIDED || !isBounded()) {
            return other.isZero() || other.isUndefined() ? undefined() : unknown();
        }
        BigDecimal quotient = midpoint.divide(other.midpoint, digits);
        double error = sum(radius, size - other.size + other.radius) - other.size + LN_2;
        return of(quotient, error, !isProduct(midpoint, quotient, other.midpoint), digits);
    }

    Ball dividedBy(double divisor) {
        return dividedBy(exactly(divisor));
    }

    /** Of a positive number. */
    Ball sqrt() {
        if (sign() != Sign.POSITIVE) {
            return unknown();
        }
        BigDecimal root = midpoint.sqrt(digits);
        return of(root, radius - size / 2, !isProduct(midpoint, root, root), digits);
    }

    Ball pow(BigInteger exponent) {
        Ball power = exactly(1);
        for (int bit = exponent.abs().bitLength() - 1; bit >= 0; bit--) {
            power = power.times(power);
            power = exponent.abs().testBit(bit) ? power.times(this) : power;
        }
        return exponent.signum() < 0 ? exactly(1).dividedBy(power) : power;
    }

    /** A result with fewer digits than it may have was not rounded. */
    private Ball rounded(BigDecimal result, double error) {
        return of(result, error, result.precision() >= digits.getPrecision(), digits);
    }

    private boolean isProduct(BigDecimal product, BigDecimal a, BigDecimal b) {
        return a.precision() < digits.getPrecision() && a.multiply(b).compareTo(product) == 0;
    }
}
