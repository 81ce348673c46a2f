package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.rules.Exponentials;
import io.github.nnpt.ad.internal.rules.GivenDerivatives;
import io.github.nnpt.ad.internal.rules.Inverses;
import io.github.nnpt.ad.internal.rules.Piecewise;
import io.github.nnpt.ad.internal.rules.Power;
import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.rules.Sigmoids;
import io.github.nnpt.ad.internal.rules.Tangent;

/**
 * A real number that may carry derivatives. A function written once for {@code T extends Real<T>} runs on plain doubles
 * ({@link Scalar}), on {@link Dual}s and on {@link Jet}s, and gives the same value on each. Methods named as in
 * {@link Math} have its values, signed zeros included.
 *
 * <h2>Where there is no derivative</h2>
 *
 * <ul>
 *   <li><b>Singularities, kinks and jumps.</b> A derivative that does not exist is infinite or NaN, never a finite
 *       number, and the orders below it are unharmed: x<sup>2.5</sup> at 0 has the derivatives 0, 0, 0, ∞. From the first
 *       order at which a step of a calculation has none, the result may have none, even if the whole is smooth, as
 *       √(x⁴) is at 0. A function of a {@link #constant} is a constant, wherever it is taken.
 *   <li><b>NaN.</b> Outside its domain, and at NaN, a function's value and all its derivatives are NaN.
 *   <li><b>Infinity.</b> At ±∞ a function of one argument has the limits of its value and derivatives, or NaN where
 *       there are none. Arithmetic follows IEEE 754, so 0·∞ is NaN.
 *   <li><b>Past order 170,</b> where k! overflows, a derivative whose Taylor coefficient is zero or subnormal cannot be
 *       told from one that underflowed, and is NaN. The coefficient can still be read.
 * </ul>
 *
 * <p>Operands that do not fit throw a {@link RefusalException}: jets of different order or number of variables, and
 * numbers that come from the variables of two different differentiations.
 */
public abstract sealed class Real<T extends Real<T>> permits Scalar, Dual, Jet {
    Real() {}

    public abstract double value();

    /** A number of the same kind and size that depends on no variable. */
    public abstract T constant(double value);

    public abstract T plus(T other);

    public abstract T plus(double other);

    public abstract T minus(T other);

    public abstract T times(T other);

    public abstract T times(double other);

    public abstract T dividedBy(T other);

    public abstract T dividedBy(double other);

    abstract T self();

    /** The highest derivative that this number carries. */
    abstract int order();

    abstract boolean isConstant();

    /** The same derivatives around another value. */
    abstract T withValue(double value);

    /** (this − its value)·other. No derivative of the result depends on one of the same order of the other. */
    abstract T changeTimes(T other);

    /** The chain rule. */
    abstract T map(Rule rule);

    public final T minus(double other) {
        return plus(-other);
    }

    public final T negate() {
        return times(-1);
    }

    public final T reciprocal() {
        return constant(1).dividedBy(self());
    }

    public final T square() {
        return times(self());
    }

    /** A whole exponent allows any base, zero and negative ones too. */
    public final T pow(double exponent) {
        return map(Power.of(exponent));
    }

    /** For a fixed base b, write {@code x.constant(b).pow(x)}. A negative base needs a constant whole exponent. */
    public final T pow(T exponent) {
        return Binary.pow(self(), exponent);
    }

    public final T sqrt() {
        return map(Power.SQUARE_ROOT);
    }

    public final T cbrt() {
        return map(Power.CUBE_ROOT);
    }

    /** The real nth root for n ≥ 1; of a negative number too if n is odd. */
    public final T root(int n) {
        Require.that(n >= 1, "the degree of a root must be at least 1, but is %d", n);
        return map(Power.root(n));
    }

    public final T exp() {
        return map(Exponentials.EXP);
    }

    public final T expm1() {
        return map(Exponentials.EXPM1);
    }

    public final T log() {
        return map(Inverses.LOG);
    }

    public final T log1p() {
        return map(Inverses.LOG1P);
    }

    public final T log10() {
        return map(Inverses.LOG10);
    }

    public final T sin() {
        return map(Exponentials.SIN);
    }

    public final T cos() {
        return map(Exponentials.COS);
    }

    public final T tan() {
        return map(Tangent.TAN);
    }

    public final T asin() {
        return map(Inverses.ASIN);
    }

    public final T acos() {
        return map(Inverses.ACOS);
    }

    public final T atan() {
        return map(Inverses.ATAN);
    }

    /** The angle of the point (x, this). On the negative x axis the derivatives are those of the continued angle. */
    public final T atan2(T x) {
        return Binary.atan2(self(), x);
    }

    /** √(this² + other²), without overflow or underflow on the way. */
    public final T hypot(T other) {
        return Binary.hypot(self(), other);
    }

    public final T sinh() {
        return map(Exponentials.SINH);
    }

    public final T cosh() {
        return map(Exponentials.COSH);
    }

    public final T tanh() {
        return map(Sigmoids.TANH);
    }

    public final T asinh() {
        return map(Inverses.ASINH);
    }

    public final T acosh() {
        return map(Inverses.ACOSH);
    }

    public final T atanh() {
        return map(Inverses.ATANH);
    }

    public final T erf() {
        return map(Sigmoids.ERF);
    }

    /** 1 − erf x, with relative accuracy in the tail. */
    public final T erfc() {
        return map(Sigmoids.ERFC);
    }

    public final T abs() {
        return map(Piecewise.ABS);
    }

    public final T signum() {
        return map(Piecewise.SIGNUM);
    }

    public final T floor() {
        return map(Piecewise.FLOOR);
    }

    public final T ceil() {
        return map(Piecewise.CEIL);
    }

    public final T rint() {
        return map(Piecewise.RINT);
    }

    public final T copySign(T sign) {
        return Binary.copySign(self(), sign);
    }

    /** As {@link Math#IEEEremainder}. */
    public final T remainder(T divisor) {
        return Binary.remainder(self(), divisor);
    }

    /** This times 2ⁿ. */
    public final T scalb(int n) {
        // Three factors, since 2ⁿ itself may be out of range where the result is not.
        int bounded = Math.max(-3000, Math.min(n, 3000));
        double third = Math.scalb(1.0, bounded / 3);
        return times(Math.scalb(1.0, bounded - 2 * (bounded / 3)))
                .times(third)
                .times(third)
                .withValue(Math.scalb(value(), n));
    }

    public final T toDegrees() {
        return times(Math.toDegrees(1));
    }

    public final T toRadians() {
        return times(Math.toRadians(1));
    }

    public final T apply(Activation activation) {
        return map(activation.rule());
    }

    /** f(this), from f, f′, f″, … at {@link #value()}. They must reach the order that this number carries. */
    public final T compose(double... derivatives) {
        return map(new GivenDerivatives(derivatives, order()));
    }
}
