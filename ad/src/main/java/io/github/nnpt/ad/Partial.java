package io.github.nnpt.ad;

import io.github.nnpt.ad.internal.Require;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/**
 * A partial derivative of a model's output, or a weighted sum of such: a Laplacian, a divergence, the linear part of a
 * differential equation. Inputs and outputs are given by their positions, and the factories are of output 0.
 */
public final class Partial {
    /** The highest order. */
    public static final int MAX_ORDER = 100;

    private static final Comparator<Summand> BY_DERIVATIVE = Comparator.comparingInt(Summand::output)
            .thenComparingInt(summand -> summand.inputs.size())
            .thenComparing(summand -> summand.inputs.toJavaArray(Integer[]::new), Arrays::compare);

    /** The weight times the derivative of an output by the inputs, which are kept sorted and may repeat. */
    public record Summand(int output, Seq<Integer> inputs, double weight) {
        public Summand {
            inputs = Array.ofAll(inputs).sorted();
            Require.that(output >= 0 && inputs.forAll(input -> input >= 0), "a position must not be negative");
            Require.that(Double.isFinite(weight), "a weight is %s", weight);
            Require.within("the order of a partial", inputs.size(), 0, MAX_ORDER);
        }

        @Override
        public String toString() {
            return (weight == 1 ? "" : weight + "·")
                    + inputs.map(input -> "∂" + input + " ").mkString() + "y" + output;
        }
    }

    private final Seq<Summand> summands;

    private Partial(Seq<Summand> summands) {
        this.summands = summands;
    }

    /** As in {@link Polynomial#derivative}: {@code of(0, 0, 1)} is ∂³/∂x₀²∂x₁, and {@code of()} is the value. */
    public static Partial of(int... inputs) {
        return new Partial(Array.of(new Summand(0, Array.ofAll(inputs), 1)));
    }

    /** Like terms merge, and those of weight 0 drop out. */
    public static Partial ofSummands(Iterable<Summand> summands) {
        Map<Summand, Double> weights = new TreeMap<>(BY_DERIVATIVE);
        summands.forEach(summand -> weights.merge(summand, summand.weight, Double::sum));
        return new Partial(Array.ofAll(weights.entrySet())
                .filter(entry -> entry.getValue() != 0)
                .map(entry -> new Summand(entry.getKey().output, entry.getKey().inputs, entry.getValue())));
    }

    /** The first derivative by each of the inputs. */
    public static Seq<Partial> gradient(int... inputs) {
        return Vector.ofAll(inputs).map(input -> of(input));
    }

    /** The second derivatives by the inputs: the upper triangle, row by row. */
    public static Seq<Partial> hessian(int... inputs) {
        return Vector.range(0, inputs.length)
                .flatMap(row -> Vector.range(row, inputs.length).map(column -> of(inputs[row], inputs[column])));
    }

    /** Δ = Σᵢ ∂ᵢ², over the inputs. */
    public static Partial laplacian(int... inputs) {
        return ofSummands(Vector.ofAll(inputs).map(i -> new Summand(0, Array.of(i, i), 1)));
    }

    /** Δ² = Σᵢⱼ ∂ᵢ²∂ⱼ², over the inputs. */
    public static Partial biharmonic(int... inputs) {
        return ofSummands(Vector.ofAll(inputs)
                .crossProduct()
                .map(pair -> new Summand(0, Array.of(pair._1, pair._1, pair._2, pair._2), 1)));
    }

    /** The same derivatives of another output. */
    public Partial ofOutput(int output) {
        return ofSummands(summands.map(summand -> new Summand(output, summand.inputs, summand.weight)));
    }

    public Partial plus(Partial other) {
        return ofSummands(summands.appendAll(other.summands));
    }

    public Partial minus(Partial other) {
        return plus(other.times(-1));
    }

    public Partial times(double factor) {
        return ofSummands(
                summands.map(summand -> new Summand(summand.output, summand.inputs, factor * summand.weight)));
    }

    /** Sorted by output, order and inputs, each derivative once. */
    public Seq<Summand> summands() {
        return summands;
    }

    /** The highest order of its derivatives. */
    public int order() {
        return summands.foldLeft(0, (highest, summand) -> Math.max(highest, summand.inputs.size()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Partial that && summands.equals(that.summands);
    }

    @Override
    public int hashCode() {
        return summands.hashCode();
    }

    @Override
    public String toString() {
        return summands.isEmpty() ? "0" : summands.mkString(" + ");
    }
}
