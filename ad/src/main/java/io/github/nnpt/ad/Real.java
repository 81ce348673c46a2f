package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.rules.Exponentials;
import io.github.nnpt.ad.internal.rules.GivenDerivatives;
import io.github.nnpt.ad.internal.rules.Inverses;
import io.github.nnpt.ad.internal.rules.Logits;
import io.github.nnpt.ad.internal.rules.Piecewise;
import io.github.nnpt.ad.internal.rules.Power;
import io.github.nnpt.ad.internal.rules.Removable;
import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.rules.Sigmoids;
import io.github.nnpt.ad.internal.rules.Special;
import io.github.nnpt.ad.internal.rules.Tangent;
import io.github.nnpt.ad.internal.series.Scope;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;

/**
 * A real number that may carry derivatives. A function written once for {@code T extends Real<T>} runs on plain doubles
 * ({@link Scalar}), on {@link Dual}s and on {@link Jet}s, and gives the same value on each. Methods named as in
 * {@link Math} have its values, signed zeros included. {@link Precise} runs the same function in as many digits as it needs.
 *
 * <h2>Where there is no derivative</h2>
 *
 * <ul>
 *   <li><b>Singularities, kinks and jumps.</b> A derivative that does not exist is infinite or NaN, never a finite
 *       number, and the orders below it are unharmed: x<sup>2.5</sup> at 0 has the derivatives 0, 0, 0, ∞. From the first
 *       order at which a step of a calculation has none, the result may have none, even if the whole is smooth, as
 *       √(x⁴) is at 0. But a step harms no partial by a variable that it does not depend on, and a smooth factor that
 *       vanishes makes up for a kink: x·|x| has the slope 0. A function of a {@link #constant} is a constant, wherever it
 *       is taken.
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

    abstract Scope scope();

    final boolean isConstant() {
        return scope() == Scope.CONSTANT;
    }

    /** Refuses an operand of another size or from another differentiation. */
    abstract void requireFits(T other);

    /** The same derivatives around another value. */
    abstract T withValue(double value);

    /** (this − its value)·other. No derivative of the result depends on one of the same order of the other. */
    abstract T changeTimes(T other);

    /** The chain rule. */
    abstract T map(Rule rule);

    T combine(Binary function, T other) {
        return function.apply(self(), other);
    }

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
        return combine(Binary.POW, exponent);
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

    /** (eˣ − 1)/x, and 1 at 0. Unlike the quotient, it keeps its digits there. */
    public final T exprel() {
        return map(Removable.EXPREL);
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

    /** log(1/(1 + e⁻ˣ)), with relative accuracy in both tails. */
    public final T logSigmoid() {
        return negate().apply(Activation.SOFTPLUS).negate();
    }

    /** log(eˣ + eʸ), without overflow, and with the share of the smaller however small. */
    public final T logSumExp(T other) {
        return logSumExp(Array.of(self(), other));
    }

    /** log Σ eˣ of at least one number, likewise. */
    public static <T extends Real<T>> T logSumExp(Seq<T> numbers) {
        return new Logits<>(numbers).logSumExp();
    }

    /** eˣ/Σ eˣ for each number. The largest keeps its derivatives, even where its value rounds to 1. */
    public static <T extends Real<T>> Seq<T> softmax(Seq<T> numbers) {
        return new Logits<>(numbers).softmax();
    }

    /** x − log Σ eˣ for each number, likewise. */
    public static <T extends Real<T>> Seq<T> logSoftmax(Seq<T> numbers) {
        return new Logits<>(numbers).logSoftmax();
    }

    public final T sin() {
        return map(Exponentials.SIN);
    }

    /** sin(x)/x, and 1 at 0: without the factor π of signal processing. Unlike the quotient, it keeps its digits there. */
    public final T sinc() {
        return map(Removable.SINC);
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
        return combine(Binary.ATAN2, x);
    }

    /** √(this² + other²), without overflow or underflow on the way. */
    public final T hypot(T other) {
        return combine(Binary.HYPOT, other);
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

    /** exp(x²)·erfc x, which stays in range where erfc underflows. */
    public final T erfcx() {
        return map(Special.ERFCX);
    }

    /** log |Γ(x)|. It is +∞ at the poles 0, −1, −2, …. */
    public final T logGamma() {
        return map(Special.LOG_GAMMA);
    }

    /** ψ(x), the derivative of {@link #logGamma}. It is NaN at the poles. */
    public final T digamma() {
        return map(Special.DIGAMMA);
    }

    /** The larger number, with its derivatives. A tie is a kink. */
    public final T max(T other) {
        return combine(Binary.MAX, other);
    }

    public final T max(double other) {
        return max(constant(other));
    }

    /** The smaller number, with its derivatives. A tie is a kink. */
    public final T min(T other) {
        return negate().max(other.negate()).negate();
    }

    public final T min(double other) {
        return min(constant(other));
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
        return combine(Binary.COPY_SIGN, sign);
    }

    /** As {@link Math#IEEEremainder}. */
    public final T remainder(T divisor) {
        return combine(Binary.REMAINDER, divisor);
    }

    /** This times 2ⁿ. */
    public T scalb(int n) {
        // Three factors, since 2ⁿ itself may be out of range where the result is not.
        int bounded = Math.max(-3000, Math.min(n, 3000));
        double third = Math.scalb(1.0, bounded / 3);
        return times(Math.scalb(1.0, bounded - 2 * (bounded / 3)))
                .times(third)
                .times(third)
                .withValue(Math.scalb(value(), n));
    }

    public T toDegrees() {
        return times(Math.toDegrees(1));
    }

    public T toRadians() {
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
