package io.github.nnpt.ad.internal.reach;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Oversize;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Follows probes outwards to where an output of the polynomial first leaves the tolerance, and turns the shortest of
 * them toward the growth of the remainder. All probes move in step, so that the model sees batches.
 */
public final class ReachSearch {
    private static final int MAX_INPUTS = 4096;

    /** If none of so many fails within a radius, then with 95% confidence under 1% of all directions do. */
    private static final int RANDOM_DIRECTIONS = 300;

    /** The search ends at this multiple of the center's size, which counts as at least 1. */
    private static final double FARTHEST = 1e6;

    private static final int DOUBLINGS = 40;

    /** So that no failure is stepped over which lasts for a fifth of its distance. */
    private static final int STEPS_PER_DOUBLING = 4;

    private static final int SCAN_POINTS = 16;
    private static final int BISECTIONS = 12;

    private static final int CLIMBERS = 16;
    private static final int MAX_CLIMBS = 40;
    private static final double LEAST_GAIN = 1e-3;

    /** The shares of the way from a direction to that of the ascent. */
    private static final double[] TURNS = {1, 0.5, 0.2, 0.05};

    /** The slope is taken a little past the failure, so that its differences stay on one side of a kink there. */
    private static final double OVERSHOOT = 1.01;

    private static final Comparator<Probe> SHORTEST_FIRST = Comparator.comparingDouble(Probe::holds);

    private final Remainder remainder;
    private final int inputs;
    private final double tolerance;
    private final double limit;
    private List<Probe> shortest = List.of();

    /** The model takes points that stand one after another, and gives their outputs likewise. */
    public ReachSearch(Polynomial polynomial, UnaryOperator<double[]> model, double tolerance) {
        Require.that(
                tolerance > 0 && Double.isFinite(tolerance),
                "the tolerance must be positive and finite, but is %s",
                tolerance);
        Require.that(polynomial.inputs() > 0, "a polynomial without inputs has no reach");
        if (polynomial.inputs() > MAX_INPUTS) {
            throw Oversize.refusal(
                    "a reach is searched in up to %,d inputs, and there are %,d", MAX_INPUTS, polynomial.inputs());
        }
        this.remainder = new Remainder(polynomial, model);
        this.inputs = polynomial.inputs();
        this.tolerance = tolerance;
        this.limit = Math.min(
                FARTHEST * Arrays.stream(polynomial.center()).map(Math::abs).reduce(1, Math::max), Double.MAX_VALUE);
        requireHoldsAtCenter(polynomial);
    }

    private void requireHoldsAtCenter(Polynomial polynomial) {
        double[] center = polynomial.center();
        double[] gaps = remainder.at(List.of(remainder.along(0, 1)), probe -> 0)[0];
        for (int n = 0; n < gaps.length; n++) {
            double[] terms = polynomial.coefficients(n);
            String name = Words.quote(polynomial.outputNames().get(n));
            Require.that(Arrays.stream(terms).allMatch(Double::isFinite), "a term of %s is not finite", name);
            double rounding = 4 * Math.ulp(terms[0]);
            for (int k = 0; polynomial.order() > 0 && k < inputs; k++) {
                rounding += Math.abs(terms[1 + k]) * Math.ulp(center[k]);
            }
            Require.that(
                    tolerance > rounding,
                    "the tolerance %s is below the rounding of %s, which is about %.0e",
                    tolerance,
                    name,
                    rounding);
            Require.that(
                    Math.abs(gaps[n]) <= tolerance,
                    "already at the center the polynomial of %s is %.1e from the model, which is past the tolerance %s",
                    name,
                    Math.abs(gaps[n]),
                    tolerance);
        }
    }

    public double limit() {
        return limit;
    }

    /** The distance below the center and that above it, for one input after another. */
    public double[] alongInputs() {
        return IntStream.iterate(0, first -> first < 2 * inputs, first -> first + Remainder.BATCH)
                .mapToObj(first -> IntStream.range(first, Math.min(first + Remainder.BATCH, 2 * inputs))
                        .mapToObj(side -> remainder.along(side / 2, side % 2 == 0 ? -1 : 1))
                        .toList())
                .flatMapToDouble(this::follow)
                .toArray();
    }

    /** The shortest distance among random directions, which are the same on every call. */
    public double atRandom() {
        Random random = new Random(0);
        return toward(Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(inputs)
                        .toArray())
                .limit(inputs == 1 ? 0 : RANDOM_DIRECTIONS)
                .toList());
    }

    /** The shortest distance among these directions. */
    public double toward(List<double[]> directions) {
        return follow(directions.stream().map(remainder::toward).toList()).reduce(limit, Math::min);
    }

    /** The shortest probe that climbing finds from those that were followed. */
    public Probe worst() {
        List<Probe> climbers = inputs == 1 ? List.of() : only(shortest, Probe::hasFailed);
        for (int climb = 0; climb < MAX_CLIMBS && !climbers.isEmpty(); climb++) {
            List<List<Probe>> turned = climbers.stream().map(this::turns).toList();
            List<Probe> all = turned.stream().flatMap(List::stream).toList();
            // A turned probe starts out with its climber's distance, and is of use only if it fails there too.
            test(all, probe -> probe.holds);
            narrow(only(all, Probe::hasFailed));
            List<Probe> gained = new ArrayList<>();
            for (int k = 0; k < climbers.size(); k++) {
                double before = climbers.get(k).holds;
                turned.get(k).stream()
                        .min(SHORTEST_FIRST)
                        .filter(probe -> probe.holds < (1 - LEAST_GAIN) * before)
                        .ifPresent(gained::add);
            }
            keep(only(all, Probe::hasFailed));
            climbers = gained;
        }
        return shortest.get(0);
    }

    private List<Probe> turns(Probe climber) {
        double[] ascent = remainder.ascent(climber, OVERSHOOT * climber.fails);
        double length = MathArrays.safeNorm(ascent);
        List<Probe> turned = new ArrayList<>();
        for (double share : TURNS) {
            double[] direction = new double[inputs];
            Arrays.setAll(direction, k -> (1 - share) * climber.direction[k] + share * ascent[k] / length);
            if (MathArrays.safeNorm(direction) > 0 && Arrays.stream(direction).allMatch(Double::isFinite)) {
                Probe probe = remainder.toward(direction);
                probe.holds = climber.holds;
                turned.add(probe);
            }
        }
        return turned;
    }

    private DoubleStream follow(List<Probe> probes) {
        for (int step = -DOUBLINGS * STEPS_PER_DOUBLING; step <= 0; step++) {
            double distance = limit * StrictMath.pow(2, (double) step / STEPS_PER_DOUBLING);
            test(only(probes, probe -> !probe.hasFailed()), probe -> distance);
        }
        narrow(only(probes, Probe::hasFailed));
        keep(probes);
        return probes.stream().mapToDouble(Probe::holds);
    }

    /** Scans from the center before it bisects, since a remainder may leave the tolerance and come back. */
    private void narrow(List<Probe> failed) {
        for (List<Probe> open = failed; !open.isEmpty(); ) {
            open = scan(open);
        }
        for (int k = 0; k < BISECTIONS; k++) {
            test(failed, probe -> probe.holds + (probe.fails - probe.holds) / 2);
        }
    }

    /** Gives the probes that failed so early that the scan was coarse for them. */
    private List<Probe> scan(List<Probe> probes) {
        for (Probe probe : probes) {
            probe.holds = 0;
            probe.stride = probe.fails / SCAN_POINTS;
        }
        for (int point = 1; point < SCAN_POINTS; point++) {
            int strides = point;
            test(only(probes, probe -> strides * probe.stride < probe.fails), probe -> strides * probe.stride);
        }
        return only(
                probes, probe -> probe.fails <= SCAN_POINTS / 4.0 * probe.stride && probe.stride > Double.MIN_NORMAL);
    }

    /** Where the model has no value, the polynomial fails. */
    private void test(List<Probe> probes, ToDoubleFunction<Probe> distance) {
        double[][] remainders = remainder.at(probes, distance);
        for (int k = 0; k < remainders.length; k++) {
            Probe probe = probes.get(k);
            if (Arrays.stream(remainders[k]).allMatch(gap -> Math.abs(gap) <= tolerance)) {
                probe.holds = distance.applyAsDouble(probe);
            } else {
                probe.fails = distance.applyAsDouble(probe);
            }
        }
    }

    private void keep(List<Probe> probes) {
        shortest = Stream.concat(shortest.stream(), probes.stream())
                .sorted(SHORTEST_FIRST)
                .limit(CLIMBERS)
                .toList();
    }

    private static List<Probe> only(List<Probe> probes, Predicate<Probe> condition) {
        return probes.stream().filter(condition).toList();
    }
}
