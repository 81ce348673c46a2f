package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.rules.Composition;
import io.github.nnpt.ad.internal.rules.Rule;
import io.github.nnpt.ad.internal.series.Calculus;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.LinearAlgebra;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Recurrences;
import io.github.nnpt.ad.internal.series.RoughJets;
import io.github.nnpt.ad.internal.series.Scope;
import io.github.nnpt.ad.internal.series.Scope.Roughness;
import io.vavr.collection.Seq;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value with all its partial derivatives up to an order: a truncated Taylor series in any number of variables.
 *
 * <p>A monomial is named by the indices of its variables in any sequence, so (0, 0, 2) is x₀²x₂. Its <i>derivative</i> is
 * ∂³/∂x₀²∂x₂, and its <i>coefficient</i> is that divided by 2!·1!. Arrays list monomials by <i>rank</i>: by degree, then by
 * their highest index, then by the next, as in 1, x, y, x², xy, y². A jet may have 2²⁴ coefficients and order 1,000, and
 * one operation may take 10¹¹ multiplications; more is refused at once.
 */
public sealed class Jet extends Real<Jet> permits PreciseJet {
    private static final int SHOWN = 20;

    private final JetSpace space;
    private final Scope scope;

    /** By rank. Those past the end are exactly zero, which keeps variables and their linear combinations small. */
    private final double[] coefficients;

    /** The derivatives that this jet was made from, if it was: dividing by α! and multiplying again would round them. */
    private final double @Nullable [] givenDerivatives;

    Jet(JetSpace space, double[] coefficients, Scope scope) {
        this(space, coefficients, scope, null);
    }

    private Jet(JetSpace space, double[] coefficients, Scope scope, double @Nullable [] givenDerivatives) {
        this.space = space;
        this.coefficients = coefficients;
        this.scope = scope;
        this.givenDerivatives = givenDerivatives;
    }

    /** The variables of a new differentiation at the point. */
    public static Variables variables(int order, double... point) {
        return new Variables(order, point);
    }

    public static Jet constant(int variables, int order, double value) {
        return new Jet(JetSpace.of(variables, order), new double[] {value}, Scope.CONSTANT);
    }

    /** From Taylor coefficients by rank. The jet combines with any other of its size. */
    public static Jet ofCoefficients(int variables, int order, double[] coefficients) {
        return new Jet(spaceOf(variables, order, coefficients), coefficients.clone(), scopeOf(coefficients));
    }

    /** From derivatives by rank, which it gives back bit for bit. The jet combines with any other of its size. */
    public static Jet ofDerivatives(int variables, int order, double[] derivatives) {
        JetSpace space = spaceOf(variables, order, derivatives);
        double[] coefficients = new double[derivatives.length];
        Arrays.setAll(coefficients, rank -> space.factorials().coefficient(rank, derivatives[rank]));
        return new Jet(space, coefficients, scopeOf(derivatives), derivatives.clone());
    }

    /** Nothing says why a number that was written down is not finite. */
    private static Scope scopeOf(double[] byRank) {
        for (double number : byRank) {
            if (!Double.isFinite(number)) {
                return Scope.ANY.atLeast(Roughness.BROKEN);
            }
        }
        return Scope.ANY;
    }

    private static JetSpace spaceOf(int variables, int order, double[] byRank) {
        JetSpace space = JetSpace.of(variables, order);
        int size = space.monomials().size();
        Require.that(byRank.length == size, "%s need %d numbers, not %d", space.monomials(), size, byRank.length);
        return space;
    }

    /** Σ weightₖ·jetₖ, each coefficient summed as if in twice the precision. */
    public static Jet linearCombination(double[] weights, Seq<Jet> jets) {
        Require.that(!jets.isEmpty(), "a linear combination needs at least one jet");
        Require.that(weights.length == jets.size(), "%d weights do not fit %d jets", weights.length, jets.size());
        for (Jet jet : jets) {
            if (jet instanceof PreciseJet precise) {
                return precise.combination(weights, jets);
            }
        }
        double[][] terms = jets.map(jet -> jet.coefficients).toJavaArray(double[][]::new);
        return new Jet(jets.head().space, LinearAlgebra.combination(weights, terms), sharedScope(jets));
    }

    public int variableCount() {
        return space.monomials().variables();
    }

    @Override
    public int order() {
        return space.monomials().order();
    }

    @Override
    public double value() {
        return coefficients[0];
    }

    public double derivative(int... indices) {
        return derivativeAt(space.monomials().checkedRank(indices));
    }

    public double coefficient(int... indices) {
        return coefficientAt(space.monomials().checkedRank(indices));
    }

    /** All derivatives by rank. With one variable the rank is the order. */
    public double[] derivatives() {
        return ranks().mapToDouble(this::derivativeAt).toArray();
    }

    /** All Taylor coefficients by rank. */
    public double[] coefficients() {
        return Arrays.copyOf(stored(), space.monomials().size());
    }

    /** The Taylor polynomial at these offsets from the point of expansion. */
    public double taylor(double... offsets) {
        Require.point(offsets, variableCount());
        return Calculus.evaluate(space.monomials(), stored(), offsets);
    }

    /** Without the terms above an order that is not higher than this jet's. */
    public Jet truncate(int order) {
        requireTruncatable(order);
        JetSpace lower = JetSpace.of(variableCount(), order);
        int size = Math.min(coefficients.length, lower.monomials().size());
        double[] derivatives = givenDerivatives == null ? null : Arrays.copyOf(givenDerivatives, size);
        return new Jet(lower, Arrays.copyOf(coefficients, size), scope, derivatives);
    }

    void requireTruncatable(int order) {
        Require.that(order <= order(), "a jet of order %d cannot be truncated to order %d", order(), order);
    }

    /** The partial derivative as a jet, which is one order lower. */
    public Jet differentiate(int variable) {
        space.monomials().checkedRank(variable);
        JetSpace lower = JetSpace.of(variableCount(), order() - 1);
        return isConstant()
                ? new Jet(lower, new double[1], scope)
                : new Jet(
                        lower,
                        Calculus.derivative(space.monomials(), full(), variable),
                        scope.isSmooth() ? scope : scope.atLeast(Roughness.BROKEN));
    }

    /** The integral over one variable from its value at the point of expansion, which is one order higher. */
    public Jet integrate(int variable) {
        JetSpace higher = JetSpace.of(variableCount(), order() + 1);
        higher.monomials().checkedRank(variable);
        return new Jet(higher, Calculus.integral(higher.monomials(), full(), variable), scope.join(Scope.ANY));
    }

    @Override
    public Jet constant(double value) {
        return new Jet(space, new double[] {value}, Scope.CONSTANT);
    }

    @Override
    public Jet plus(Jet other) {
        if (other instanceof PreciseJet precise) {
            return precise.lift(this).plus(other);
        }
        Scope shared = sharedScope(other);
        return new Jet(space, LinearAlgebra.sum(coefficients, 1, other.coefficients), shared);
    }

    @Override
    public Jet plus(double other) {
        return withValue(value() + other);
    }

    @Override
    public Jet minus(Jet other) {
        if (other instanceof PreciseJet precise) {
            return precise.lift(this).minus(other);
        }
        Scope shared = sharedScope(other);
        return new Jet(space, LinearAlgebra.sum(coefficients, -1, other.coefficients), shared);
    }

    @Override
    public Jet times(Jet other) {
        if (other instanceof PreciseJet precise) {
            return precise.lift(this).times(other);
        }
        Scope shared = sharedScope(other);
        if (isConstant() || other.isConstant()) {
            return isConstant() ? other.times(value()) : times(other.value());
        }
        double[] product = shared.isSmooth()
                ? Recurrences.product(space, full(), other.full())
                : RoughJets.product(space, shared, full(), other.full());
        return new Jet(space, product, shared);
    }

    @Override
    public Jet times(double other) {
        return new Jet(space, LinearAlgebra.times(coefficients, other), scope);
    }

    @Override
    public Jet dividedBy(Jet other) {
        if (other instanceof PreciseJet precise) {
            return precise.lift(this).dividedBy(other);
        }
        Scope shared = sharedScope(other);
        if (other.isConstant()) {
            return dividedBy(other.value());
        }
        Scope after = other.value() == 0 ? shared.atLeast(Roughness.BROKEN) : shared;
        double[] quotient = after.isSmooth()
                ? Recurrences.quotient(space, full(), other.full())
                : RoughJets.quotient(space, after, full(), other.full());
        return new Jet(space, quotient, after);
    }

    @Override
    public Jet dividedBy(double other) {
        return new Jet(space, LinearAlgebra.dividedBy(coefficients, other), scope);
    }

    @Override
    Jet self() {
        return this;
    }

    @Override
    void requireFits(Jet other) {
        sharedScope(other);
    }

    @Override
    Scope scope() {
        return scope;
    }

    @Override
    Jet withValue(double value) {
        double[] shifted = coefficients.clone();
        shifted[0] = value;
        return new Jet(space, shifted, scope);
    }

    @Override
    Jet changeTimes(Jet other) {
        return confined(Recurrences.changeTimes(space, full(), other.full()), sharedScope(other));
    }

    @Override
    Jet map(Rule rule) {
        if (isConstant()) {
            return constant(rule.value(value()));
        }
        double[] result = Composition.of(space, rule, full());
        // A derivative that the rule lacks spoils all coefficients of the top degree, so one of them tells.
        boolean regular = Double.isFinite(result[result.length - 1]);
        return confined(result, regular ? scope : scope.atLeast(rule.roughnessAt(value())));
    }

    @Override
    Jet combine(Binary function, Jet other) {
        return other instanceof PreciseJet precise
                ? precise.lift(this).combine(function, other)
                : super.combine(function, other);
    }

    private Jet confined(double[] result, Scope after) {
        return new Jet(space, after.isSmooth() ? result : RoughJets.confined(space.monomials(), after, result), after);
    }

    /** The coefficients for reading. */
    double[] stored() {
        return coefficients;
    }

    JetSpace space() {
        return space;
    }

    /** Refuses a jet of another size or from another differentiation. */
    Scope sharedScope(Jet other) {
        if (space != other.space) {
            throw Require.refusal(
                    "a jet of %s does not combine with one of %s", space.monomials(), other.space.monomials());
        }
        return scope.join(other.scope);
    }

    static Scope sharedScope(Seq<Jet> jets) {
        return jets.foldLeft(
                Scope.CONSTANT, (shared, jet) -> shared.join(jets.head().sharedScope(jet)));
    }

    private double[] full() {
        return coefficients.length == space.monomials().size() ? coefficients : coefficients();
    }

    private IntStream ranks() {
        return IntStream.range(0, space.monomials().size());
    }

    private double coefficientAt(int rank) {
        return rank < stored().length ? stored()[rank] : 0;
    }

    private double derivativeAt(int rank) {
        if (givenDerivatives != null) {
            return givenDerivatives[rank];
        }
        return rank < stored().length ? space.derivative(rank, stored()[rank]) : 0;
    }

    /** The derivatives, with the coefficient standing in for each that is out of range. */
    private double[] identity() {
        double[] numbers = derivatives();
        Arrays.setAll(numbers, rank -> (Double.isFinite(numbers[rank]) ? numbers[rank] : coefficientAt(rank)) + 0.0);
        return numbers;
    }

    /** Compares the size and the derivatives. NaN equals NaN, and the two zeros are equal. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Jet that
                && space == that.space
                && Arrays.equals(identity(), that.identity())
                && ranks().allMatch(rank ->
                        Double.isInfinite(derivativeAt(rank)) == Double.isInfinite(that.derivativeAt(rank)));
    }

    @Override
    public int hashCode() {
        return 31 * space.monomials().hashCode() + Arrays.hashCode(identity());
    }

    /** The value and the first few derivatives that are not zero, as in {@code ∂[0, 1] = 2.0}. */
    @Override
    public String toString() {
        Monomials monomials = space.monomials();
        StringBuilder text = new StringBuilder("Jet(" + monomials + ": " + value());
        int[] shown = ranks().filter(rank -> rank > 0 && derivativeAt(rank) != 0)
                .limit(SHOWN + 1)
                .toArray();
        for (int k = 0; k < Math.min(shown.length, SHOWN); k++) {
            text.append(", ∂" + Arrays.toString(monomials.indices(shown[k])) + " = " + derivativeAt(shown[k]));
        }
        return text.append(shown.length > SHOWN ? ", …)" : ")").toString();
    }
}
