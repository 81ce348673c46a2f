package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.series.Scope;
import io.github.nnpt.ad.internal.series.Scope.Roughness;

/** A value with one first derivative, a + bε with ε² = 0: a light {@link Jet} of one variable at order 1. */
public final class Dual extends Real<Dual> {
    private final double value;
    private final double derivative;
    private final Scope scope;

    private Dual(double value, double derivative, Scope scope) {
        this.value = value;
        this.derivative = scope == Scope.CONSTANT ? 0 : derivative;
        this.scope = scope;
    }

    /** The variable of a new differentiation. It does not combine with the variable of another call. */
    public static Dual variable(double value) {
        return new Dual(value, 1, Scope.fresh());
    }

    /** A dual with a given derivative, such as one component of a direction. It combines with any other. */
    public static Dual of(double value, double derivative) {
        return new Dual(
                value, derivative, Double.isFinite(derivative) ? Scope.ANY : Scope.ANY.atLeast(Roughness.BROKEN));
    }

    @Override
    public double value() {
        return value;
    }

    public double derivative() {
        return derivative;
    }

    @Override
    public Dual constant(double value) {
        return new Dual(value, 0, Scope.CONSTANT);
    }

    @Override
    public Dual plus(Dual other) {
        return new Dual(value + other.value, derivative + other.derivative, sharedScope(other));
    }

    @Override
    public Dual plus(double other) {
        return withValue(value + other);
    }

    @Override
    public Dual minus(Dual other) {
        return new Dual(value - other.value, derivative - other.derivative, sharedScope(other));
    }

    @Override
    public Dual times(Dual other) {
        if (isConstant() || other.isConstant()) {
            return isConstant() ? other.times(value) : times(other.value);
        }
        Scope shared = sharedScope(other);
        if (shared.roughness() == Roughness.KINKED && (vanishesSmoothly() || other.vanishesSmoothly())) {
            return vanishesSmoothly()
                    ? times(other.value).in(shared)
                    : other.times(value).in(shared);
        }
        return new Dual(value * other.value, value * other.derivative + other.value * derivative, shared);
    }

    @Override
    public Dual times(double other) {
        return new Dual(value * other, derivative * other, scope);
    }

    @Override
    public Dual dividedBy(Dual other) {
        if (other.isConstant()) {
            return dividedBy(other.value);
        }
        Scope shared = other.value == 0 ? sharedScope(other).atLeast(Roughness.BROKEN) : sharedScope(other);
        if (shared.roughness() == Roughness.KINKED && vanishesSmoothly()) {
            return dividedBy(other.value).in(shared);
        }
        double quotient = value / other.value;
        return new Dual(quotient, (derivative - quotient * other.derivative) / other.value, shared);
    }

    @Override
    public Dual dividedBy(double other) {
        return new Dual(value / other, derivative / other, scope);
    }

    /** Such a factor has no use for the slope of the other, if that is continuous. */
    private boolean vanishesSmoothly() {
        return value == 0 && Double.isFinite(derivative);
    }

    private Dual in(Scope other) {
        return new Dual(value, derivative, other);
    }

    Scope sharedScope(Dual other) {
        return scope.join(other.scope);
    }

    @Override
    Dual self() {
        return this;
    }

    @Override
    int order() {
        return 1;
    }

    @Override
    void requireFits(Dual other) {
        sharedScope(other);
    }

    @Override
    Scope scope() {
        return scope;
    }

    @Override
    Dual withValue(double value) {
        return new Dual(value, derivative, scope);
    }

    @Override
    Dual changeTimes(Dual other) {
        return new Dual(0, derivative * other.value, sharedScope(other));
    }

    @Override
    Dual map(Rule rule) {
        if (isConstant()) {
            return constant(rule.value(value));
        }
        double[] series = rule.coefficients(value, 1);
        double slope = series[1] * (derivative / rule.unit(value));
        return new Dual(series[0], slope, Double.isFinite(slope) ? scope : scope.atLeast(rule.roughnessAt(value)));
    }

    /** Compares the value and the derivative. NaN equals NaN, and the two zeros are equal. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Dual that
                && Double.compare(value + 0.0, that.value + 0.0) == 0
                && Double.compare(derivative + 0.0, that.derivative + 0.0) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(value + 0.0) + Double.hashCode(derivative + 0.0);
    }

    @Override
    public String toString() {
        return "Dual(value " + value + ", derivative " + derivative + ")";
    }
}
