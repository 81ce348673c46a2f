package io.github.nnpt.bench;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.probing.Parity;
import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.NormalEquations;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Least squares on the even or the odd part of a function about the origin, from mirrored pairs in a box. The same pairs
 * are scaled to each radius, and the solutions are refined on their residuals, so that they lose no digits.
 */
final class MirroredLeastSquares {
    /** The normal equations grow with the square of this, and their time with its cube. */
    private static final int MAX_UNKNOWNS = 7000;

    /** Degrees above the order are tried while they have no more unknowns than this. */
    private static final int CHEAP_UNKNOWNS = 1400;

    private static final int MAX_DEGREE = 13;
    private static final int OCTAVES = 20;
    private static final int PASSES = 3;

    private final ToDoubleFunction<double[]> function;
    private final Parity wanted;
    private final Seq<Parity> fits;
    private final Seq<double[]> points;

    /** One degree at one radius. */
    private static final class Attempt {
        final double radius;
        final double[] targets;
        final Cholesky factor;
        final double[] solution;

        Attempt(double radius, double[] targets, Cholesky factor) {
            this.radius = radius;
            this.targets = targets;
            this.factor = factor;
            this.solution = new double[factor.size()];
        }
    }

    MirroredLeastSquares(ToDoubleFunction<double[]> function, Parity wanted, long calls, Seed seed) {
        this.function = function;
        this.wanted = wanted;
        this.fits = Vector.rangeClosedBy(wanted.order(), MAX_DEGREE, 2)
                .map(degree -> new Parity(wanted.inputs(), degree))
                .filter(fit -> fit.terms() <= (fit.equals(wanted) ? MAX_UNKNOWNS : CHEAP_UNKNOWNS));
        UniformRandomProvider random = seed.generator();
        this.points = Vector.fill(
                (int) (calls / 2), () -> random.doubles(wanted.inputs(), -1, 1).toArray());
    }

    /** One for each degree and radius, or none if there are too many unknowns. */
    Seq<Polynomial> estimates() {
        if (fits.isEmpty()) {
            return Vector.empty();
        }
        NormalEquations equations = new NormalEquations((int) fits.last().terms());
        points.forEach(point -> equations.add(features(point), 0, 1));
        Seq<Cholesky> factors =
                fits.map(fit -> new Cholesky(Arrays.copyOf(equations.triangle(), (int) fit.terms()), i -> 0));
        Seq<Attempt> all = Vector.tabulate(2 * OCTAVES, k -> Math.pow(2, -k / 2.0))
                .flatMap(radius -> {
                    double[] targets = targets(radius);
                    return factors.map(factor -> new Attempt(radius, targets, factor));
                })
                .filter(fit -> Arrays.stream(fit.targets).allMatch(Double::isFinite));
        for (int pass = 0; pass < PASSES; pass++) {
            improve(all);
        }
        return all.map(this::polynomial);
    }

    private double[] targets(double radius) {
        double value = function.applyAsDouble(new double[wanted.inputs()]);
        return Vectors.tabulate(points.size(), row -> {
            double ahead = function.applyAsDouble(Vectors.times(radius, points.get(row))) - value;
            double behind = function.applyAsDouble(Vectors.times(-radius, points.get(row))) - value;
            return (ahead + (wanted.isEven() ? behind : -behind)) / 2;
        });
    }

    private double[] features(double[] point) {
        Monomials monomials = Monomials.of(wanted.inputs(), fits.last().order());
        double[] values = new double[monomials.size()];
        monomials.evaluate(point, values);
        double[] features = new double[(int) fits.last().terms()];
        int filled = 0;
        for (int degree : fits.last().degrees()) {
            int count = (int) wanted.terms(degree);
            System.arraycopy(values, monomials.start(degree), features, filled, count);
            filled += count;
        }
        return features;
    }

    private void improve(Seq<Attempt> all) {
        Seq<double[]> moments = all.map(fit -> new double[fit.solution.length]);
        points.forEachWithIndex((point, row) -> {
            double[] features = features(point);
            all.forEachWithIndex((fit, k) -> {
                // The large terms are summed apart, or each small one would be rounded to their size.
                int large = (int) (wanted.terms() - wanted.terms(wanted.order()));
                double residual = fit.targets[row]
                        - Vectors.dot(features, fit.solution, 0, large)
                        - Vectors.dot(features, fit.solution, large, fit.solution.length);
                Vectors.addTo(moments.get(k), residual, features);
            });
        });
        all.forEachWithIndex((fit, k) -> Vectors.addTo(fit.solution, 1, fit.factor.solve(moments.get(k))));
    }

    private Polynomial polynomial(Attempt fit) {
        Monomials monomials = Monomials.of(wanted.inputs(), wanted.order());
        double[] coefficients = new double[monomials.size()];
        int next = 0;
        for (int degree : wanted.degrees()) {
            double unit = Math.pow(fit.radius, degree);
            for (int i = 0; i < wanted.terms(degree); i++) {
                coefficients[monomials.start(degree) + i] = fit.solution[next++] / unit;
            }
        }
        return Polynomial.ofCoefficients(new double[wanted.inputs()], wanted.order(), new double[][] {coefficients});
    }
}
