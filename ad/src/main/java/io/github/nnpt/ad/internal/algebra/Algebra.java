package io.github.nnpt.ad.internal.algebra;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.algebra.Propagation.Influence;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Recurrences;
import io.github.nnpt.ad.internal.series.Underflow;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The product, the composition and the shift of polynomials, as {@link Polynomial} describes them. */
public final class Algebra {
    /** What counts as rounding, relative to the numbers that went into a result: some hundred units in the last place. */
    static final double ROUNDING = 1e-13;

    private Algebra() {}

    public static Polynomial product(Polynomial a, Polynomial b) {
        Require.that(
                a.outputs() == b.outputs() || a.outputs() == 1 || b.outputs() == 1,
                "the polynomials have %d and %d outputs; a product needs equally many, or one on either side",
                a.outputs(),
                b.outputs());
        if (!Arrays.equals(a.center(), b.center())) {
            throw Require.refusal(
                    "the polynomials have the centers %s and %s; a product needs the same inputs about the same center",
                    Arrays.toString(a.center()), Arrays.toString(b.center()));
        }
        requireSameSequence(a.inputNames(), b.inputNames(), "inputs");
        requireSameSequence(a.outputNames(), b.outputNames(), "outputs");
        JetSpace space = JetSpace.of(a.inputs(), Math.min(a.order(), b.order()));
        int size = space.monomials().size();
        IntFunction<double[]> left = n -> Arrays.copyOf(a.coefficients(n % a.outputs()), size);
        IntFunction<double[]> right = n -> Arrays.copyOf(b.coefficients(n % b.outputs()), size);
        Polynomial result = assemble(
                a.inputNames(),
                a.center(),
                space.monomials().order(),
                (b.outputs() > a.outputs() ? b : a).outputNames(),
                n -> Recurrences.product(space, left.apply(n), right.apply(n)));
        return finished(
                result,
                Vector.of(a, b),
                n -> Vector.of(
                        new Influence(a, n % a.outputs(), () -> Propagation.unchanged(a, result), right.apply(n)),
                        new Influence(b, n % b.outputs(), () -> Propagation.unchanged(b, result), left.apply(n))));
    }

    public static Polynomial composition(Polynomial outer, Polynomial inner) {
        Require.that(
                inner.outputs() == outer.inputs(),
                "the inner polynomial has %s, but the outer one takes %s",
                Words.count(inner.outputs(), "output"),
                Words.count(outer.inputs(), "input"));
        requireSameSequence(outer.inputNames(), inner.outputNames(), "outer inputs and the inner outputs");
        double[][] series = rows(inner);
        Polynomial moved = shift(outer, meetingPoint(outer, inner, series));
        JetSpace space = JetSpace.of(inner.inputs(), Math.min(outer.order(), inner.order()));
        Monomials layout = layout(outer);
        Substitution.cost(layout, space.monomials(), outer.outputs()).require("composing in " + space.monomials());
        Substitution substitution = new Substitution(layout, space, series);
        Polynomial result = assemble(
                inner.inputNames(),
                inner.center(),
                space.monomials().order(),
                outer.outputNames(),
                n -> substitution.into(moved.coefficients(n)));
        Lazy<double[][]> substituted = Lazy.of(substitution::images);
        Lazy<double[][]> unchanged = Lazy.of(() -> Propagation.unchanged(inner, result));
        return finished(
                result,
                Vector.of(outer, inner),
                n -> Vector.range(0, inner.hasCovariance() ? inner.outputs() : 0)
                        .map(k -> new Influence(
                                inner,
                                k,
                                unchanged,
                                substitution.into(
                                        new Multiples(layout, k).derivative(moved.coefficients(n), layout.size()))))
                        .append(new Influence(moved, n, substituted, new double[] {1})));
    }

    /** Operands meet by position, which is surely a mistake where the same names stand in another sequence. */
    private static void requireSameSequence(Seq<String> ours, Seq<String> theirs, String role) {
        if (!ours.equals(theirs) && ours.toSet().equals(theirs.toSet())) {
            throw Require.refusal(
                    "the %s have the same names in another sequence, %s and %s; they meet by position, so rearrange"
                            + " or rename them",
                    role, Words.quote(ours), Words.quote(theirs));
        }
    }

    /** The values of the inner map, which must be the outer center but for the rounding of either center. */
    private static double[] meetingPoint(Polynomial outer, Polynomial inner, double[][] series) {
        double[] center = outer.center();
        double[] from = inner.center();
        double[] values = new double[center.length];
        for (int k = 0; k < center.length; k++) {
            values[k] = series[k][0];
            double size = Math.abs(center[k]);
            for (int v = 0; inner.order() > 0 && v < from.length; v++) {
                double share = Math.abs(series[k][1 + v] * from[v]);
                size += Double.isFinite(share) ? share : 0;
            }
            if (!(Math.abs(values[k] - center[k]) <= ROUNDING * size)) {
                throw Require.refusal(
                        "the centers do not fit: the inner output %s is %s at its center, but the outer input %s is"
                                + " centered at %s; expand the outer map there, or recenter it",
                        Words.quote(inner.outputNames().get(k)),
                        values[k],
                        Words.quote(outer.inputNames().get(k)),
                        center[k]);
            }
        }
        return values;
    }

    public static Polynomial shift(Polynomial polynomial, double[] center) {
        Require.point(center, polynomial.inputs());
        double[] steps = polynomial.center();
        Arrays.setAll(steps, k -> center[k] - steps[k]);
        if (Arrays.stream(steps).allMatch(step -> step == 0)) {
            return polynomial;
        }
        Monomials layout = layout(polynomial);
        double[][] rows = shifted(layout, rows(polynomial), steps);
        Polynomial result =
                assemble(polynomial.inputNames(), center, layout.order(), polynomial.outputNames(), n -> rows[n]);
        Lazy<double[][]> images = Lazy.of(() -> shifted(layout, Propagation.unchanged(polynomial, result), steps));
        return finished(
                result, Vector.of(polynomial), n -> Vector.of(new Influence(polynomial, n, images, new double[] {1})));
    }

    /** Takes over the rows. */
    private static double[][] shifted(Monomials layout, double[][] rows, double[] steps) {
        for (int v = 0; v < steps.length; v++) {
            if (steps[v] != 0) {
                Multiples multiples = new Multiples(layout, v);
                for (double[] row : rows) {
                    multiples.shift(row, steps[v]);
                }
            }
        }
        return rows;
    }

    /** The result with its errors. Finite operands must give a finite one. */
    static Polynomial finished(Polynomial result, Seq<Polynomial> operands, IntFunction<Seq<Influence>> influences) {
        Require.that(
                isFinite(result) || !operands.forAll(Algebra::isFinite),
                "the coefficients of the result overflow; use a lower order, or units in which the numbers are nearer 1");
        return Propagation.onto(result, operands, influences);
    }

    private static boolean isFinite(Polynomial polynomial) {
        for (int n = 0; n < polynomial.outputs(); n++) {
            for (double coefficient : polynomial.coefficients(n)) {
                if (!Double.isFinite(coefficient)) {
                    return false;
                }
            }
        }
        return true;
    }

    static Monomials layout(Polynomial polynomial) {
        return Monomials.of(polynomial.inputs(), polynomial.order());
    }

    static double[][] rows(Polynomial polynomial) {
        double[][] rows = new double[polynomial.outputs()][];
        Arrays.setAll(rows, polynomial::coefficients);
        return rows;
    }

    static Polynomial assemble(
            Seq<String> inputs, double[] center, int order, Seq<String> outputs, IntFunction<double[]> coefficients) {
        double[][] rows = new double[outputs.size()][];
        Arrays.setAll(rows, coefficients);
        for (double[] row : rows) {
            Underflow.requireNone(order, row);
        }
        return Polynomial.ofCoefficients(center, order, rows).withNames(inputs, outputs);
    }
}
