package io.github.nnpt.ad.internal.precise;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * A truncated Taylor series of balls, with the schoolbook's arithmetic: a product multiplies every pair of terms, and
 * f(u) is Σ fₖ·(u − u₀)ᵏ. Whatever cancels on the way shows in the radii, and is bought back with more digits.
 */
public final class BallSeries {
    /** The degree through which a function is known that has a value, but jumps. */
    static final int JUMP = -1;

    /** The degree through which a function is known that is constant near the point, even at order 0. */
    private static final int CONSTANT = Integer.MAX_VALUE;

    final Workbench bench;

    /** By rank; zero past the end. */
    private final Ball[] terms;

    /** The degree through which the series describes its function. Terms above it mean nothing. */
    private final int known;

    BallSeries(Workbench bench, Ball[] terms, int known) {
        this.bench = bench;
        this.terms = terms;
        this.known = known;
    }

    static BallSeries constant(Workbench bench, Ball value) {
        return new BallSeries(bench, new Ball[] {value}, CONSTANT);
    }

    static BallSeries variable(Workbench bench, int index, Ball value) {
        int length = bench.order() == 0 ? 1 : index + 2;
        return of(bench, length, bench.order(), k -> k == 0 ? value : value.exactly(k == index + 1 ? 1 : 0));
    }

    private static BallSeries of(Workbench bench, int length, int known, IntFunction<Ball> term) {
        Ball[] terms = new Ball[length];
        Arrays.setAll(terms, term);
        return new BallSeries(bench, terms, known);
    }

    public BallSeries constant(double value) {
        return bench.constant(value);
    }

    BallSeries constant(Ball value) {
        return constant(bench, value);
    }

    /** The value of another series, as a constant of this one's size. */
    public BallSeries constantLike(BallSeries other) {
        return constant(other.value());
    }

    public int order() {
        return bench.order();
    }

    Ball value() {
        return terms[0];
    }

    Ball term(int rank) {
        return rank < terms.length ? terms[rank] : bench.zero;
    }

    public boolean isConstant() {
        return known == CONSTANT;
    }

    /** The highest order that has derivatives, up to that of the series. */
    public int soundOrder() {
        return Math.max(0, Math.min(known, bench.order()));
    }

    /** Whether the value is known not to exist. */
    public boolean isUndefined() {
        return value().isUndefined();
    }

    /** Whether it has a value and every derivative up to its order, as far as these digits tell. */
    public boolean isSound() {
        return !isUndefined() && (soundOrder() == order() || !value().isBounded());
    }

    int known() {
        return known;
    }

    /** The lowest degree from the given one on with a term that need not be 0, or the order + 1. */
    int leadingDegree(int from) {
        for (int rank = bench.monomials.start(from); rank < terms.length; rank++) {
            if (!terms[rank].isZero()) {
                return bench.monomials.indices(rank).length;
            }
        }
        return order() + 1;
    }

    /** The value as a double. The attempt ends unless it has settled. */
    public double readValue() {
        return bench.read(value());
    }

    /** The coefficients likewise, with NaN for those that do not exist. */
    public double[] read() {
        int sound = value().isUndefined() ? 0 : bench.monomials.start(soundOrder() + 1);
        double[] numbers = new double[bench.monomials.size()];
        Arrays.setAll(numbers, rank -> rank < sound ? bench.read(term(rank)) : Double.NaN);
        return numbers;
    }

    /** This series, for a function that has no derivatives above a degree. Nothing harms a constant. */
    BallSeries knownThrough(int degree) {
        return isConstant() ? this : new BallSeries(bench, terms, Math.min(known, degree));
    }

    /** The result of a function that is locally constant in this series, unless that jumps. */
    BallSeries leadingTo(BallSeries result) {
        return known == JUMP ? new BallSeries(bench, result.terms, JUMP) : result;
    }

    BallSeries withValue(Ball value) {
        return of(bench, terms.length, known, rank -> rank == 0 ? value : terms[rank]);
    }

    /** Each term replaced by an error of its size. */
    BallSeries asError() {
        return of(bench, terms.length, known, rank -> bench.zero.widened(terms[rank].bound()));
    }

    public BallSeries plus(BallSeries other) {
        int length = Math.max(terms.length, other.terms.length);
        return of(
                bench, length, Math.min(known, other.known), rank -> term(rank).plus(other.term(rank)));
    }

    public BallSeries plus(double other) {
        return plus(constant(other));
    }

    public BallSeries negate() {
        return of(bench, terms.length, known, rank -> terms[rank].negate());
    }

    public BallSeries minus(BallSeries other) {
        return plus(other.negate());
    }

    public BallSeries times(double factor) {
        return times(value().exactly(factor));
    }

    BallSeries times(Ball factor) {
        if (factor.isZero() || !factor.isBounded()) {
            return constant(value().times(factor));
        }
        bench.spend(terms.length);
        return of(bench, terms.length, known, rank -> terms[rank].isZero() ? terms[rank] : terms[rank].times(factor));
    }

    public BallSeries times(BallSeries other) {
        if (isConstant() || other.isConstant()) {
            return isConstant() ? other.times(value()) : times(other.value());
        }
        Ball[] product = new Ball[bench.monomials.size()];
        Arrays.fill(product, bench.zero);
        for (int i = 0; i < terms.length; i++) {
            if (!terms[i].isZero()) {
                int[] ranks = bench.multiplesOf(i);
                int count = Math.min(ranks.length, other.terms.length);
                bench.spend(count);
                for (int j = 0; j < count; j++) {
                    if (!other.terms[j].isZero()) {
                        product[ranks[j]] = product[ranks[j]].plus(terms[i].times(other.terms[j]));
                    }
                }
            }
        }
        // Not even 0 makes up for a value that is missing.
        product[0] = value().times(other.value());
        int sound = Math.min(known + other.lowestDegree(), other.known + lowestDegree());
        return new BallSeries(bench, product, Math.min(sound, bench.order()));
    }

    /** The degree to which the function vanishes for certain. */
    private int lowestDegree() {
        return Math.min(leadingDegree(0), soundOrder());
    }

    /** Σ weightₖ·seriesₖ. */
    public static BallSeries combination(double[] weights, List<BallSeries> series) {
        BallSeries sum = series.get(0).constant(0);
        for (int k = 0; k < weights.length; k++) {
            sum = weights[k] == 0 ? sum : sum.plus(series.get(k).times(weights[k]));
        }
        return sum;
    }

    /** Σ fₖ·(this − its value)ᵏ. */
    BallSeries compose(Ball... f) {
        if (isConstant() || !f[0].isBounded()) {
            return constant(f[0]);
        }
        BallSeries change = withValue(bench.zero);
        BallSeries power = constant(1);
        BallSeries sum = constant(f[0]);
        for (int k = 1; k < f.length; k++) {
            if (!f[k].isBounded()) {
                return new BallSeries(bench, sum.terms, known).lostFrom(k);
            }
            power = power.times(change);
            sum = sum.plus(power.times(f[k]));
        }
        return new BallSeries(bench, sum.terms, known);
    }

    /** With the terms from a degree on unknown in this precision. */
    BallSeries lostFrom(int degree) {
        int first = bench.monomials.start(Math.min(degree, bench.order() + 1));
        Ball unknown = bench.zero.unknown();
        return isConstant()
                ? this
                : of(bench, bench.monomials.size(), known, rank -> rank < first ? term(rank) : unknown);
    }

    /** A function of this series, from its formula on a series in one variable. */
    public BallSeries through(UnaryOperator<BallSeries> formula) {
        if (!value().isBounded()) {
            return constant(value());
        }
        BallSeries f = formula.apply(line(isConstant() ? 0 : bench.order()));
        return f.isConstant()
                ? leadingTo(constant(f.value()))
                : compose(f.terms).knownThrough(f.known);
    }

    /** A variable with this value, alone. */
    BallSeries line(int order) {
        return variable(bench.resized(1, order), 0, value());
    }

    /** The terms of a series in one variable, for {@link #compose}. */
    Ball[] terms() {
        return terms;
    }

    public BallSeries truncate(int order) {
        Workbench lower = bench.resized(bench.monomials.variables(), order);
        return of(lower, Math.min(terms.length, lower.monomials.size()), known, this::term)
                .knownThrough(order);
    }

    public BallSeries differentiate(int variable) {
        Workbench lower = bench.resized(bench.monomials.variables(), bench.order() - 1);
        if (isConstant() || known < 1) {
            return constant(lower, isConstant() ? value().times(0) : value().undefined());
        }
        int[] raised = bench.multiplesOf(1 + variable);
        return of(
                lower,
                raised.length,
                known - 1,
                rank -> term(raised[rank]).times(exponent(bench, raised[rank], variable)));
    }

    public BallSeries integrate(int variable) {
        Workbench higher = bench.resized(bench.monomials.variables(), bench.order() + 1);
        int[] raised = higher.multiplesOf(1 + variable);
        Ball[] integral = new Ball[higher.monomials.size()];
        Arrays.fill(integral, bench.zero);
        for (int rank = 0; rank < terms.length; rank++) {
            integral[raised[rank]] = terms[rank].dividedBy(exponent(higher, raised[rank], variable));
        }
        return new BallSeries(higher, integral, known >= bench.order() ? higher.order() : known);
    }

    private static int exponent(Workbench bench, int rank, int variable) {
        return (int) Arrays.stream(bench.monomials.indices(rank))
                .filter(index -> index == variable)
                .count();
    }
}
