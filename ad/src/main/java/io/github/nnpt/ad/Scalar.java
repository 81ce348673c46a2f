package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.series.Scope;

/** A plain double, so that a function written for {@link Real} can run without derivatives. */
public final class Scalar extends Real<Scalar> {
    private final double value;

    private Scalar(double value) {
        this.value = value;
    }

    public static Scalar of(double value) {
        return new Scalar(value);
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public Scalar constant(double value) {
        return of(value);
    }

    @Override
    public Scalar plus(Scalar other) {
        return of(value + other.value);
    }

    @Override
    public Scalar plus(double other) {
        return of(value + other);
    }

    @Override
    public Scalar minus(Scalar other) {
        return of(value - other.value);
    }

    @Override
    public Scalar times(Scalar other) {
        return of(value * other.value);
    }

    @Override
    public Scalar times(double other) {
        return of(value * other);
    }

    @Override
    public Scalar dividedBy(Scalar other) {
        return of(value / other.value);
    }

    @Override
    public Scalar dividedBy(double other) {
        return of(value / other);
    }

    @Override
    Scalar self() {
        return this;
    }

    @Override
    int order() {
        return 0;
    }

    @Override
    void requireFits(Scalar other) {
        // Any two fit.
    }

    @Override
    Scope scope() {
        return Scope.CONSTANT;
    }

    @Override
    Scalar withValue(double value) {
        return of(value);
    }

    @Override
    Scalar changeTimes(Scalar other) {
        return of(0);
    }

    @Override
    Scalar map(Rule rule) {
        return of(rule.value(value));
    }

    /** As for every {@link Real}, NaN equals NaN, and the two zeros are equal. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Scalar that && Double.compare(value + 0.0, that.value + 0.0) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(value + 0.0);
    }

    @Override
    public String toString() {
        return Double.toString(value);
    }
}
