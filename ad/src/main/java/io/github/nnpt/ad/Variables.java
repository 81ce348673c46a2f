package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Scope;
import io.vavr.Function3;
import io.vavr.Function4;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The variables of one differentiation, from {@link Jet#variables}. They do not combine with those of another call. */
public final class Variables {
    private final JetSpace space;
    private final double[] point;
    private final Scope scope = Scope.fresh();

    Variables(int order, double[] point) {
        this.space = JetSpace.of(point.length, order);
        this.point = point.clone();
    }

    public int size() {
        return point.length;
    }

    public Jet get(int index) {
        Require.that(0 <= index && index < size(), "index %d is not one of the %d variables", index, size());
        if (space.monomials().order() == 0) {
            return new Jet(space, new double[] {point[index]}, scope);
        }
        double[] coefficients = new double[index + 2];
        coefficients[0] = point[index];
        coefficients[index + 1] = 1;
        return new Jet(space, coefficients, size() == 1 ? scope : scope.only(index));
    }

    public Seq<Jet> toSeq() {
        return Array.tabulate(size(), this::get);
    }

    public <R> R apply(Function<Jet, R> function) {
        requireSize(1);
        return function.apply(get(0));
    }

    public <R> R apply(BiFunction<Jet, Jet, R> function) {
        requireSize(2);
        return function.apply(get(0), get(1));
    }

    public <R> R apply(Function3<Jet, Jet, Jet, R> function) {
        requireSize(3);
        return function.apply(get(0), get(1), get(2));
    }

    public <R> R apply(Function4<Jet, Jet, Jet, Jet, R> function) {
        requireSize(4);
        return function.apply(get(0), get(1), get(2), get(3));
    }

    /** Refuses a result that was not computed from these variables. */
    Jet own(Jet result) {
        new Jet(space, new double[1], scope).sharedScope(result);
        return result;
    }

    private void requireSize(int arguments) {
        Require.that(arguments == size(), "a function of %d arguments does not fit %d variables", arguments, size());
    }

    /** Compares the point and the order. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Variables that
                && space.monomials().equals(that.space.monomials())
                && Arrays.equals(point, that.point);
    }

    @Override
    public int hashCode() {
        return 31 * space.monomials().hashCode() + Arrays.hashCode(point);
    }

    @Override
    public String toString() {
        return "Variables(order " + space.monomials().order() + " at " + Arrays.toString(point) + ")";
    }
}
