package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.algebra.Algebra;
import io.github.nnpt.ad.internal.algebra.Horner;
import io.github.nnpt.ad.internal.algebra.Inversion;
import io.github.nnpt.ad.internal.algebra.Multiples;
import io.github.nnpt.ad.internal.series.Covariances;
import io.github.nnpt.ad.internal.series.DerivativeTable;
import io.github.nnpt.ad.internal.series.Factorials;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A Taylor polynomial about a center, with named inputs and outputs. Jets, diagrams and the pipeline all give one, so
 * any two results can be compared.
 *
 * <p>A <i>derivative</i> is ∂^α y at the center; a <i>coefficient</i> is the derivative divided by α!. Methods that
 * read numbers without naming an output need a polynomial with one output; {@link #output(int)} selects it.
 *
 * <p>Arrays of terms go by <i>rank</i>: by order, then by the last index, then by the one before it. For two inputs
 * that is [], [0], [1], [0,0], [0,1], [1,1], [0,0,0] and so on.
 *
 * <p>Products, compositions, inverses and shifts carry a covariance through to first order. Operands without errors
 * count as exact, equal ones as one measurement, and all others as independent. If an operand has standard errors but no
 * covariance, the result has no errors. If the outputs become correlated, it has standard errors but no covariance.
 */
public final class Polynomial {
    private static final int TERMS_PRINTED = 12;

    private final Seq<String> inputNames;
    private final Seq<String> outputNames;
    private final double[] center;
    private final DerivativeTable table;

    /** NaN marks a term that has no standard error. */
    private final Option<DerivativeTable> errors;

    private final Option<Covariances> covariances;

    private Polynomial(
            Seq<String> inputNames,
            Seq<String> outputNames,
            double[] center,
            DerivativeTable table,
            Option<DerivativeTable> errors,
            Option<Covariances> covariances) {
        this.inputNames = inputNames;
        this.outputNames = outputNames;
        this.center = center;
        this.table = table;
        this.errors = errors;
        this.covariances = covariances;
    }

    static Polynomial of(double[] center, DerivativeTable table, Option<DerivativeTable> errors) {
        Require.point(center, center.length);
        return new Polynomial(
                Vector.tabulate(center.length, k -> "x" + k),
                Vector.tabulate(table.outputs(), n -> "y" + n),
                Arrays.stream(center).map(x -> x + 0.0).toArray(),
                table,
                errors,
                Option.none());
    }

    /** From derivatives by output and rank. Inputs are named x0, x1, … and outputs y0, y1, …. */
    public static Polynomial ofDerivatives(double[] center, int order, double[][] derivatives) {
        Monomials monomials = layoutOf(center, order, derivatives);
        return of(
                center,
                DerivativeTable.ofDerivatives(monomials, derivatives.length, (n, rank) -> derivatives[n][rank]),
                Option.none());
    }

    /** From Taylor coefficients by output and rank. */
    public static Polynomial ofCoefficients(double[] center, int order, double[][] coefficients) {
        Monomials monomials = layoutOf(center, order, coefficients);
        return of(
                center,
                DerivativeTable.ofCoefficients(monomials, coefficients.length, (n, rank) -> coefficients[n][rank]),
                Option.none());
    }

    private static Monomials layoutOf(double[] center, int order, double[][] rows) {
        Monomials monomials = Monomials.of(center.length, order);
        for (double[] row : rows) {
            Require.that(
                    row.length == monomials.size(),
                    "%s have %d terms, not %d",
                    monomials,
                    monomials.size(),
                    row.length);
        }
        return monomials;
    }

    public static Polynomial zero(double[] center, int order, int outputs) {
        return builder(center, order, outputs).build();
    }

    /** Builds a polynomial term by term. Terms that are not set are zero. */
    public static PolynomialBuilder builder(double[] center, int order, int outputs) {
        return new PolynomialBuilder(center, order, outputs);
    }

    public int inputs() {
        return center.length;
    }

    public int outputs() {
        return table.outputs();
    }

    public int order() {
        return table.monomials().order();
    }

    public double[] center() {
        return center.clone();
    }

    public Seq<String> inputNames() {
        return inputNames;
    }

    public Seq<String> outputNames() {
        return outputNames;
    }

    /** The same polynomial under other names, which must be distinct among the inputs and among the outputs. */
    public Polynomial withNames(Seq<String> inputs, Seq<String> outputs) {
        Require.names(inputs, inputs(), "input");
        Require.names(outputs, outputs(), "output");
        return new Polynomial(inputs.toVector(), outputs.toVector(), center, table, errors, covariances);
    }

    /** The same polynomial, in which each derivative has the matching one of {@code sizes} as its standard error. */
    public Polynomial withStandardErrors(Polynomial sizes) {
        requireSameShape(sizes);
        Require.that(
                sizes.order() == order(),
                "errors of order %d do not fit a polynomial of order %d",
                sizes.order(),
                order());
        return new Polynomial(
                inputNames, outputNames, center, table, Option.some(magnitudes(sizes.table)), Option.none());
    }

    /**
     * The same polynomial with the covariance of each output's derivatives, by rank. The diagonals give the standard
     * errors. Different outputs count as independent.
     */
    public Polynomial withCovariances(Seq<double[][]> matrices) {
        Covariances known =
                Covariances.of(matrices.toVector(), outputs(), table.monomials().size());
        DerivativeTable sizes = DerivativeTable.ofDerivatives(table.monomials(), outputs(), known::standardError);
        return new Polynomial(inputNames, outputNames, center, table, Option.some(sizes), Option.some(known));
    }

    /** The covariance of an output's derivatives, by rank, if it is known. */
    public Option<double[][]> covariance(int output) {
        requireOutput(output);
        return covariances.map(known -> known.matrix(output));
    }

    /** Whether any term has a standard error. */
    public boolean hasStandardErrors() {
        return errors.isDefined();
    }

    /** The same polynomial, taken as exact. */
    public Polynomial withoutErrors() {
        return new Polynomial(inputNames, outputNames, center, table, Option.none(), Option.none());
    }

    public boolean hasCovariance() {
        return covariances.isDefined();
    }

    /**
     * The standard error of each output of {@link #evaluate}, which leaves out the orders that the polynomial lacks.
     * Without a covariance it is the largest that the terms' errors allow, and none if a term has no error.
     */
    public Option<double[]> standardErrorsAt(double... x) {
        Require.point(x, inputs());
        double[] factors = new double[table.monomials().size()];
        table.monomials()
                .evaluate(
                        IntStream.range(0, x.length)
                                .mapToDouble(k -> x[k] - center[k])
                                .toArray(),
                        factors);
        Factorials factorials = Factorials.of(table.monomials());
        Arrays.setAll(factors, rank -> factorials.coefficient(rank, factors[rank]));
        return errors.map(sizes -> IntStream.range(0, outputs())
                        .mapToDouble(n -> covariances.fold(
                                () -> IntStream.range(0, factors.length)
                                        .mapToDouble(rank -> Math.abs(factors[rank]) * sizes.derivative(n, rank))
                                        .sum(),
                                known -> known.standardError(n, factors)))
                        .toArray())
                .filter(sizes -> Arrays.stream(sizes).noneMatch(Double::isNaN));
    }

    /** The polynomial of one output. */
    public Polynomial output(int output) {
        requireOutput(output);
        return new Polynomial(
                inputNames,
                Vector.of(outputNames.get(output)),
                center,
                table.output(output),
                errors.map(all -> all.output(output)),
                covariances.map(all -> all.output(output)));
    }

    /** The partial derivative by the given inputs, in any sequence: {@code derivative(0, 0, 2)} is ∂³/∂x₀²∂x₂. */
    public double derivative(int... indices) {
        return table.derivative(onlyOutput(), table.monomials().checkedRank(indices));
    }

    /** The factor of the monomial with the given indices. */
    public double coefficient(int... indices) {
        return table.coefficient(onlyOutput(), table.monomials().checkedRank(indices));
    }

    /** The standard error of a derivative, if it has one. */
    public Option<Double> standardError(int... indices) {
        return standardErrorAt(onlyOutput(), table.monomials().checkedRank(indices));
    }

    public double[] gradient() {
        return IntStream.range(0, inputs()).mapToDouble(this::derivative).toArray();
    }

    public double[][] hessian() {
        double[][] hessian = new double[inputs()][inputs()];
        for (int i = 0; i < inputs(); i++) {
            int row = i;
            Arrays.setAll(hessian[row], column -> derivative(row, column));
        }
        return hessian;
    }

    /** Every derivative of an output, by rank. */
    public double[] derivatives(int output) {
        requireOutput(output);
        double[] derivatives = new double[table.monomials().size()];
        Arrays.setAll(derivatives, rank -> table.derivative(output, rank));
        return derivatives;
    }

    /** Every Taylor coefficient of an output, by rank. */
    public double[] coefficients(int output) {
        requireOutput(output);
        double[] coefficients = new double[table.monomials().size()];
        Arrays.setAll(coefficients, rank -> table.coefficient(output, rank));
        return coefficients;
    }

    /** Every term of an output, zeros too, by rank. Each is made as the iteration reaches it. */
    public Iterable<Term> terms(int output) {
        requireOutput(output);
        return () -> IntStream.range(0, table.monomials().size())
                .mapToObj(rank -> new Term(
                        Array.ofAll(table.monomials().indices(rank)),
                        table.derivative(output, rank),
                        standardErrorAt(output, rank)))
                .iterator();
    }

    private Option<Double> standardErrorAt(int output, int rank) {
        return errors.map(sizes -> sizes.derivative(output, rank)).filter(size -> !size.isNaN());
    }

    /** The Frobenius norm of the full, symmetric tensor of the derivatives of one order, over all outputs. */
    public double norm(int order) {
        requireOrder(order);
        return table.norm(order);
    }

    /** The value of each output at x, which is a point and not a displacement from the center. */
    public double[] evaluate(double... x) {
        Require.point(x, inputs());
        double[] displacement = new double[x.length];
        Arrays.setAll(displacement, k -> x[k] - center[k]);
        return table.evaluate(displacement);
    }

    /** The same on any {@link Real}, so that the polynomial can stand inside a function that is differentiated. */
    public <T extends Real<T>> Seq<T> evaluate(Seq<T> x) {
        return Horner.evaluate(this, x);
    }

    /** The sum, at the higher of the two orders, under this one's names and without standard errors. */
    public Polynomial plus(Polynomial other) {
        return plus(1, other);
    }

    /** The difference, on the terms of {@link #plus(Polynomial)}. */
    public Polynomial minus(Polynomial other) {
        return plus(-1, other);
    }

    private Polynomial plus(double sign, Polynomial other) {
        requireSameShape(other);
        return new Polynomial(
                inputNames, outputNames, center, table.plus(sign, other.table), Option.none(), Option.none());
    }

    public Polynomial times(double factor) {
        return scale(center, (output, rank) -> factor);
    }

    /** The product, output by output and at the lower of the two orders. A single output multiplies all the others. */
    public Polynomial times(Polynomial other) {
        return Algebra.product(this, other);
    }

    /** x ↦ this(inner(x)), at the lower of the two orders. The inner map must take its center to this one's. */
    public Polynomial compose(Polynomial inner) {
        return Algebra.composition(this, inner);
    }

    /** The inputs as series in the outputs, about their values at the center. A singular Jacobian is refused. */
    public Polynomial invert() {
        return Inversion.inverse(this);
    }

    /**
     * The implicit function: the unknown inputs, one for each output, as series in the other inputs, such that the
     * outputs keep the values that they have at the center. A singular Jacobian by the unknowns is refused.
     */
    public Polynomial solveFor(int... unknowns) {
        return Inversion.implicit(this, unknowns);
    }

    /** The same polynomial about another center. It is no nearer to the function that it came from than before. */
    public Polynomial recenter(double... newCenter) {
        return Algebra.shift(this, newCenter);
    }

    /** The polynomial of the other inputs, with this one held at a value. */
    public Polynomial fix(int input, double value) {
        requireInput(input);
        double[] moved = center();
        moved[input] = value;
        int[] ranks = new Multiples(table.monomials(), input).others();
        double[] rest = IntStream.range(0, inputs())
                .filter(k -> k != input)
                .mapToDouble(k -> center[k])
                .toArray();
        return recenter(moved).gather(inputNames.removeAt(input), rest, order(), ranks);
    }

    /** The same by the input's name. */
    public Polynomial fix(String input, double value) {
        Require.that(
                inputNames.contains(input),
                "there is no input %s among %s",
                Words.quote(input),
                Words.quote(inputNames));
        return fix(inputNames.indexOf(input), value);
    }

    /** The partial derivative by an input, one order lower. Each term keeps its error. */
    public Polynomial differentiate(int input) {
        requireInput(input);
        Require.that(order() > 0, "a polynomial of order 0 says nothing about its derivative");
        return gather(inputNames, center, order() - 1, new Multiples(table.monomials(), input).ranks());
    }

    /** The integral over an input from its center, one order higher. Each term keeps its error. */
    public Polynomial integrate(int input) {
        requireInput(input);
        Monomials higher = Monomials.of(inputs(), order() + 1);
        return gather(inputNames, center, higher.order(), new Multiples(higher, input).quotients());
    }

    /** With zeros up to a higher order, for a polynomial that is exact rather than the start of a series. */
    public Polynomial extend(int order) {
        Require.that(order >= order(), "a polynomial of order %d cannot be extended to order %d", order(), order);
        int[] ranks = new int[Monomials.of(inputs(), order).size()];
        Arrays.setAll(ranks, rank -> rank < table.monomials().size() ? rank : -1);
        return gather(inputNames, center, order, ranks);
    }

    /** The polynomial whose derivatives are this one's of these ranks, where −1 stands for an exact zero. */
    private Polynomial gather(Seq<String> inputs, double[] newCenter, int order, int[] ranks) {
        Monomials layout = Monomials.of(inputs.size(), order);
        return new Polynomial(
                inputs,
                outputNames,
                newCenter,
                table.gather(layout, ranks),
                errors.map(sizes -> sizes.gather(layout, ranks)),
                covariances.map(all -> all.gather(ranks)));
    }

    /** The terms up to an order, which must not exceed this one's. */
    public Polynomial truncate(int order) {
        requireOrder(order);
        return map(
                center,
                numbers -> numbers.truncate(order),
                covariances.map(all -> all.truncate(table.monomials().start(order + 1))));
    }

    /** The same function in other units, in which input k reads inputFactors[k] times as much, and outputs likewise. */
    public Polynomial rescale(double[] inputFactors, double[] outputFactors) {
        Require.that(
                inputFactors.length == inputs() && outputFactors.length == outputs(),
                "%d input and %d output factors do not fit %d inputs and %d outputs",
                inputFactors.length,
                outputFactors.length,
                inputs(),
                outputs());
        Require.that(
                Arrays.stream(inputFactors).allMatch(factor -> Double.isFinite(factor) && factor != 0),
                "input factors must be finite and not zero, but are %s",
                Arrays.toString(inputFactors));
        double[] powers = new double[table.monomials().size()];
        table.monomials().evaluate(inputFactors, powers);
        double[] moved = new double[inputs()];
        Arrays.setAll(moved, k -> center[k] * inputFactors[k] + 0.0);
        return scale(moved, (output, rank) -> outputFactors[output] / powers[rank]);
    }

    private Polynomial scale(double[] newCenter, DerivativeTable.Entries factors) {
        return map(newCenter, numbers -> numbers.times(factors), covariances.flatMap(all -> all.times(factors)));
    }

    private Polynomial map(double[] newCenter, UnaryOperator<DerivativeTable> change, Option<Covariances> changed) {
        return new Polynomial(
                inputNames,
                outputNames,
                newCenter,
                change.apply(table),
                errors.map(change).map(Polynomial::magnitudes),
                changed);
    }

    private static DerivativeTable magnitudes(DerivativeTable numbers) {
        return numbers.times((output, rank) -> Math.copySign(1, numbers.coefficient(output, rank)));
    }

    private int onlyOutput() {
        Require.that(outputs() == 1, "the polynomial has %d outputs; select one with output(n)", outputs());
        return 0;
    }

    private void requireInput(int input) {
        Require.that(0 <= input && input < inputs(), "input %d is not one of the %d inputs", input, inputs());
    }

    private void requireOutput(int output) {
        Require.that(0 <= output && output < outputs(), "output %d is not one of the %d outputs", output, outputs());
    }

    private void requireOrder(int order) {
        Require.that(0 <= order && order <= order(), "order %d is outside a polynomial of order %d", order, order());
    }

    private void requireSameShape(Polynomial other) {
        Require.that(
                outputs() == other.outputs(), "the polynomials have %d and %d outputs", outputs(), other.outputs());
        if (!Arrays.equals(center, other.center)) {
            throw Require.refusal(
                    "the polynomials have the centers %s and %s",
                    Arrays.toString(center), Arrays.toString(other.center));
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Polynomial that
                && Arrays.equals(center, that.center)
                && inputNames.equals(that.inputNames)
                && outputNames.equals(that.outputNames)
                && table.equals(that.table)
                && errors.equals(that.errors)
                && covariances.equals(that.covariances);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(center), inputNames, outputNames, table);
    }

    @Override
    public String toString() {
        String end = table.monomials().size() > TERMS_PRINTED ? ", …}" : "}";
        return outputNames
                .zipWithIndex((name, n) -> io.vavr.collection.Iterator.ofAll(terms(n))
                        .take(TERMS_PRINTED)
                        .mkString(name + " {", ", ", end))
                .mkString("Polynomial(order " + order() + " about " + Arrays.toString(center) + ": ", "; ", ")");
    }
}
