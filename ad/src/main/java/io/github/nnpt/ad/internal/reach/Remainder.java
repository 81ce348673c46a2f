package io.github.nnpt.ad.internal.reach;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.series.Monomials;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/** The model less its polynomial. The model is asked for many points at a time, which stand one after another. */
final class Remainder {
    /** The most points in one request. */
    static final int BATCH = 256;

    /** Relative to the distance. The slope only steers a search, and a long step keeps it above the rounding. */
    private static final double STEP = 1e-3;

    private final UnaryOperator<double[]> model;
    private final Monomials monomials;
    private final double[] center;
    private final double[][] coefficients;

    Remainder(Polynomial polynomial, UnaryOperator<double[]> model) {
        this.model = model;
        this.monomials = Monomials.of(polynomial.inputs(), polynomial.order());
        this.center = polynomial.center();
        this.coefficients = new double[polynomial.outputs()][];
        Arrays.setAll(coefficients, polynomial::coefficients);
    }

    /** For a finite direction of any length but 0. */
    Probe toward(double[] direction) {
        double length = MathArrays.safeNorm(direction);
        double[] unit = Arrays.stream(direction).map(entry -> entry / length).toArray();
        double[] powers = new double[monomials.size()];
        monomials.evaluate(unit, powers);
        double[][] series = new double[coefficients.length][monomials.order() + 1];
        for (int n = 0; n < series.length; n++) {
            for (int degree = 0; degree <= monomials.order(); degree++) {
                double sum = 0;
                for (int rank = monomials.start(degree); rank < monomials.start(degree + 1); rank++) {
                    sum += coefficients[n][rank] * powers[rank];
                }
                series[n][degree] = sum;
            }
        }
        return new Probe(unit, series);
    }

    /** Along one input, where only its own powers count. */
    Probe along(int input, int sign) {
        double[] unit = new double[center.length];
        unit[input] = sign;
        double[][] series = new double[coefficients.length][monomials.order() + 1];
        for (int degree = 0; degree <= monomials.order(); degree++) {
            int[] power = new int[degree];
            Arrays.fill(power, input);
            for (int n = 0; n < series.length; n++) {
                series[n][degree] = (degree % 2 == 0 ? 1 : sign) * coefficients[n][monomials.rank(power)];
            }
        }
        return new Probe(unit, series);
    }

    /** For each probe, the remainder of each output at its distance. */
    double[][] at(List<Probe> probes, ToDoubleFunction<Probe> distance) {
        double[] distances = probes.stream().mapToDouble(distance).toArray();
        double[] points = new double[probes.size() * center.length];
        Arrays.setAll(points, i -> {
            int row = i / center.length;
            return center[i % center.length] + distances[row] * probes.get(row).direction[i % center.length];
        });
        double[] values = probes.isEmpty() ? points : model.apply(points);
        double[][] remainders = new double[probes.size()][coefficients.length];
        for (int row = 0; row < remainders.length; row++) {
            for (int n = 0; n < coefficients.length; n++) {
                remainders[row][n] =
                        values[row * coefficients.length + n] - probes.get(row).polynomial(n, distances[row]);
            }
        }
        return remainders;
    }

    /** The direction in which the largest remainder grows fastest, at a distance along a probe. It may hold NaN. */
    double[] ascent(Probe probe, double distance) {
        double[] here = at(List.of(probe), ignored -> distance)[0];
        int output = 0;
        for (int n = 1; n < here.length; n++) {
            output = Math.abs(here[n]) > Math.abs(here[output]) ? n : output;
        }
        double[] offset = MathArrays.scale(distance, probe.direction);
        double[] point = MathArrays.ebeAdd(center, offset);
        double step = STEP * distance;
        double value = model.apply(point.clone())[output];
        double[] ascent = polynomialChanges(coefficients[output], offset, step);
        for (int first = 0; first < point.length; first += BATCH) {
            int count = Math.min(BATCH, point.length - first);
            double[] points = new double[count * point.length];
            for (int row = 0; row < count; row++) {
                System.arraycopy(point, 0, points, row * point.length, point.length);
                points[row * point.length + first + row] += step;
            }
            double[] values = model.apply(points);
            for (int row = 0; row < count; row++) {
                double change = values[row * here.length + output] - value - ascent[first + row];
                ascent[first + row] = Math.signum(here[output]) * change;
            }
        }
        return ascent;
    }

    /** What a step in each input adds to the polynomial, in one pass over the terms. */
    private double[] polynomialChanges(double[] terms, double[] offset, double step) {
        double[] changes = new double[offset.length];
        monomials.forEach((rank, indices) -> {
            for (int k = 0; k < indices.length; k++) {
                if (k == 0 || indices[k] != indices[k - 1]) {
                    double before = terms[rank];
                    double after = terms[rank];
                    for (int index : indices) {
                        before *= offset[index];
                        after *= index == indices[k] ? offset[index] + step : offset[index];
                    }
                    changes[indices[k]] += after - before;
                }
            }
        });
        return changes;
    }
}
