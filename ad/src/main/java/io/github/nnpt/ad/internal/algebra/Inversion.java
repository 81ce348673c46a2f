package io.github.nnpt.ad.internal.algebra;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.algebra.Propagation.Influence;
import io.github.nnpt.ad.internal.kernels.Matrices;
import io.github.nnpt.ad.internal.series.JetSpace;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.ad.internal.series.Recurrences;
import io.github.nnpt.ad.internal.text.Words;
import io.vavr.Lazy;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Solves a polynomial for some of its inputs, the unknowns. The others are free, and the map that is inverted takes all
 * inputs to the free ones followed by the outputs.
 */
public final class Inversion {
    private final Polynomial polynomial;
    private final Monomials layout;
    private final int[] unknowns;
    private final int[] free;
    private final double[][] map;

    private Inversion(Polynomial polynomial, int[] unknowns) {
        Require.that(polynomial.order() > 0, "a polynomial of order 0 has no Jacobian, so it cannot be solved");
        this.polynomial = polynomial;
        this.layout = Algebra.layout(polynomial);
        this.unknowns = unknowns;
        this.free = IntStream.range(0, polynomial.inputs())
                .filter(k -> Arrays.stream(unknowns).noneMatch(unknown -> unknown == k))
                .toArray();
        this.map = new double[polynomial.inputs()][];
        Arrays.setAll(map, k -> k < free.length ? variable(free[k]) : polynomial.coefficients(k - free.length));
    }

    private double[] variable(int input) {
        double[] coefficients = new double[layout.size()];
        coefficients[1 + input] = 1;
        return coefficients;
    }

    public static Polynomial inverse(Polynomial polynomial) {
        Require.that(
                polynomial.inputs() == polynomial.outputs(),
                "only a map with as many outputs as inputs has an inverse, and this one has %s and %s",
                Words.count(polynomial.inputs(), "input"),
                Words.count(polynomial.outputs(), "output"));
        Inversion inversion = new Inversion(
                polynomial, IntStream.range(0, polynomial.inputs()).toArray());
        double[] values =
                Arrays.stream(inversion.map).mapToDouble(row -> row[0]).toArray();
        return inversion.solve(polynomial.outputNames(), values);
    }

    public static Polynomial implicit(Polynomial polynomial, int[] unknowns) {
        Require.choice(unknowns, polynomial.inputs(), "input");
        Require.that(
                unknowns.length == polynomial.outputs(),
                "there must be an unknown for each output, but there are %s and %s",
                Words.count(unknowns.length, "unknown"),
                Words.count(polynomial.outputs(), "output"));
        Require.that(unknowns.length < polynomial.inputs(), "every input is an unknown, so none is left to vary");
        Inversion inversion = new Inversion(polynomial, unknowns.clone());
        return inversion.solve(inversion.names(inversion.free), Matrices.picked(polynomial.center(), inversion.free));
    }

    private Seq<String> names(int[] inputs) {
        return Vector.ofAll(inputs).map(polynomial.inputNames()::get);
    }

    /** The unknowns as series in the first variables of the inverse, with its others held at their center. */
    private Polynomial solve(Seq<String> variables, double[] center) {
        // An error in a value moves the center, which brings the next order into the highest one's error.
        Monomials carried = Monomials.of(map.length, layout.order() + (polynomial.hasCovariance() ? 1 : 0));
        double[][] inverse = seriesTo(layout.order(), linearInverse(), 1);
        JetSpace space = JetSpace.of(center.length, layout.order());
        UnaryOperator<double[]> section = series -> section(series, space.monomials());
        double[][] solution = Arrays.stream(inverse).map(section).toArray(double[][]::new);
        double[] origin = polynomial.center();
        for (int unknown : unknowns) {
            solution[unknown][0] = origin[unknown];
        }
        Polynomial result =
                Algebra.assemble(variables, center, layout.order(), names(unknowns), n -> solution[unknowns[n]]);
        Lazy<double[][]> longer = Lazy.of(() -> seriesTo(carried.order(), inverse, layout.order()));
        Lazy<double[][]> images = Lazy.of(() -> new Substitution(layout, space, solution).images());
        return Algebra.finished(
                result,
                Vector.of(polynomial),
                n -> Vector.tabulate(unknowns.length, m -> {
                    double[] slope = new Multiples(carried, free.length + m)
                            .derivative(longer.get()[unknowns[n]], layout.size());
                    Arrays.setAll(slope, rank -> -slope[rank]);
                    return new Influence(polynomial, m, images, section.apply(slope));
                }));
    }

    /** Within each degree, the monomials of the first variables come first. */
    private double[] section(double[] series, Monomials fewer) {
        double[] section = new double[fewer.size()];
        for (int degree = 0; degree <= fewer.order(); degree++) {
            int count = fewer.countWithin(degree, fewer.variables());
            System.arraycopy(series, layout.start(degree), section, fewer.start(degree), count);
        }
        return section;
    }

    /** Newton's step h − h′·(map∘h − identity) doubles the order to which h is the inverse. */
    private double[][] seriesTo(int order, double[][] start, int startOrder) {
        if (order <= startOrder) {
            return start;
        }
        JetSpace space = JetSpace.of(map.length, order);
        Monomials monomials = space.monomials();
        Substitution.cost(layout, monomials, map.length).require("inverting in " + monomials);
        int known = Math.max((order + 1) / 2, startOrder);
        double[][] lower = seriesTo(known, start, startOrder);
        Substitution substitution = new Substitution(layout, space, lower);
        double[][] inverse = new double[map.length][];
        Arrays.setAll(inverse, k -> Arrays.copyOf(lower[k], monomials.size()));
        for (int m = free.length; m < map.length; m++) {
            double[] residual = substitution.into(map[m]);
            Arrays.fill(residual, 0, monomials.start(known + 1), 0);
            Multiples multiples = new Multiples(Monomials.of(map.length, known), m);
            for (int k : unknowns) {
                double[] step = Recurrences.product(space, multiples.derivative(lower[k], residual.length), residual);
                for (int rank = monomials.start(known + 1); rank < step.length; rank++) {
                    inverse[k][rank] -= step[rank];
                }
            }
        }
        return inverse;
    }

    /** The inverse to first order, without constant terms. */
    private double[][] linearInverse() {
        double[][] solved = inverseJacobian();
        double[][] inverse = new double[map.length][1 + map.length];
        for (int v = 0; v < free.length; v++) {
            inverse[free[v]][1 + v] = 1;
        }
        for (int i = 0; i < unknowns.length; i++) {
            for (int m = 0; m < unknowns.length; m++) {
                inverse[unknowns[i]][1 + free.length + m] = solved[i][m];
                for (int v = 0; v < free.length; v++) {
                    inverse[unknowns[i]][1 + v] -= solved[i][m] * map[free.length + m][1 + free[v]];
                }
            }
        }
        return inverse;
    }

    /**
     * Of the outputs by the unknowns. It counts as singular if rounding its entries and the center could change the
     * determinant by its own size, a test that no choice of units affects.
     */
    private double[][] inverseJacobian() {
        int size = unknowns.length;
        double[][] scaled = new double[size][size];
        int[] exponents = new int[size];
        for (int m = 0; m < size; m++) {
            double[] row = map[free.length + m];
            double[] slopes =
                    Arrays.stream(unknowns).mapToDouble(k -> row[1 + k]).toArray();
            Require.that(
                    Double.isFinite(row[0]) && Arrays.stream(slopes).allMatch(Double::isFinite),
                    "the value or a slope of %s is not finite at the center",
                    Words.quote(polynomial.outputNames().get(m)));
            // Rows of one size keep the choice of pivots free of the outputs' units.
            int exponent =
                    Math.getExponent(Arrays.stream(slopes).map(Math::abs).max().orElse(0));
            exponents[m] = exponent;
            Arrays.setAll(scaled[m], i -> Math.scalb(slopes[i], -exponent));
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(scaled, false), Double.MIN_NORMAL).getSolver();
        requireRegular(solver.isNonSingular());
        double[][] inverse = solver.getInverse().getData();
        double[] center = polynomial.center();
        double sensitivity = 0;
        for (int i = 0; i < size; i++) {
            for (int m = 0; m < size; m++) {
                inverse[i][m] = Math.scalb(inverse[i][m], -exponents[m]);
                sensitivity += Math.abs(inverse[i][m]) * slopeScale(map[free.length + m], unknowns[i], center);
            }
        }
        requireRegular(sensitivity * Algebra.ROUNDING < 1);
        return inverse;
    }

    /** The size of a slope, and of its change as each coordinate of the center changes by its own size. */
    private double slopeScale(double[] output, int input, double[] center) {
        double scale = Math.abs(output[1 + input]);
        for (int v = 0; layout.order() > 1 && v < center.length; v++) {
            double change = Math.abs(output[layout.checkedRank(input, v)] * center[v]);
            scale += Double.isFinite(change) ? change : 0;
        }
        return scale;
    }

    private void requireRegular(boolean regular) {
        if (!regular) {
            throw Require.refusal(
                    "the Jacobian of %s by %s is singular at the center, to within rounding, so the solution is no"
                            + " Taylor series there; expand at another point",
                    Words.quote(polynomial.outputNames()), Words.quote(names(unknowns)));
        }
    }
}
