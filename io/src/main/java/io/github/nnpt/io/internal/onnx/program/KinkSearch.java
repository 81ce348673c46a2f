package io.github.nnpt.io.internal.onnx.program;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.io.Kink;
import io.github.nnpt.io.internal.onnx.program.Value.Fault;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the kinks near a point. Each lies where a comparison is tied, and the slopes of its operands tell how far that
 * is: exactly if they are piecewise linear, and otherwise as a start for Newton's method. A tie counts only if the
 * outputs' series differ on its two sides, which rules out seams and branches that no output feels.
 */
public final class KinkSearch {
    private static final int LEADS = 32;
    private static final int MAX_TRIES = 24;

    /** A node that has shown so many ties which no output feels is taken for a seam. */
    private static final int TRIES_AT_A_PLACE = 6;

    /** By how much a straight estimate may overstate the distance of a curved tie. */
    private static final double BEND = 1.25;

    private static final int NEWTON_STEPS = 12;
    private static final int TURNS = 3;
    private static final double SETTLED = 1e-10;

    /** How far beside a tie the series are taken, relative to its distance and to the point's size. */
    private static final double BESIDE = 1e-8;

    private static final int ORDER_FELT = 3;

    /** A term jumps if it changes by this share of its own size, and by more than the rounding of the largest. */
    private static final double JUMP = 1e-6;

    private static final double ROUNDING = 1e-12;

    // Never compared.
    @SuppressWarnings("ArrayRecordComponent")
    private record Tie(Step comparison, double distance, double[] direction) {}

    private final Program program;
    private final double[] point;
    private final Seq<Tie> estimates;

    public KinkSearch(Program program, double[] point) {
        Require.point(point, program.inputs);
        this.program = program;
        this.point = point;
        List<Step> comparisons = comparisons(program);
        List<Value> sides = comparisons.isEmpty() ? List.of() : ProgramRun.slopes(sidesOf(comparisons), point);
        this.estimates = Vector.range(0, comparisons.size())
                .flatMap(k -> gap(comparisons.get(k), sides.get(2 * k), sides.get(2 * k + 1), 1 + point.length)
                        .flatMap(gap -> estimate(comparisons.get(k), gap)))
                .sortBy(Tie::distance);
    }

    /** Those that the outputs may feel. Equality holds only on a surface, and changes nothing on either side of it. */
    private static List<Step> comparisons(Program program) {
        boolean[] felt = new boolean[program.tapeLength()];
        List<Step> comparisons = new ArrayList<>();
        program.outputs.forEach(output -> mark(output, felt));
        for (int id = felt.length - 1; id >= 0; id--) {
            Step step = program.step(id);
            if (felt[id] && step.op != Op.FREEZE) {
                Arrays.stream(step.operands).forEach(operand -> mark(operand, felt));
                if ((step.op == Op.GREATER || step.op == Op.FLOOR) && step.hasMovingOperand()) {
                    comparisons.add(step);
                }
            }
        }
        return comparisons;
    }

    private static void mark(Expr expr, boolean[] felt) {
        if (expr instanceof Step step) {
            felt[step.id] = true;
        }
    }

    /** The program of the two sides of each comparison. */
    private Program sidesOf(List<Step> comparisons) {
        return program.giving(comparisons.stream()
                .flatMap(step -> List.of(step.operands[0], step.op == Op.FLOOR ? Expr.ZERO : step.operands[1]).stream())
                .toList());
    }

    /** The value and the slopes of what is zero at the tie. */
    private static Option<double[]> gap(Step comparison, Value a, Value b, int size) {
        double[] gap = MathArrays.ebeSubtract(a.coefficients(size), b.coefficients(size));
        gap[0] -= comparison.op == Op.FLOOR ? Math.rint(gap[0]) : 0;
        return Option.when(!(a instanceof Fault || b instanceof Fault), gap);
    }

    private static Option<Tie> estimate(Step comparison, double[] gap) {
        double[] slopes = Arrays.copyOfRange(gap, 1, gap.length);
        double steepness = MathArrays.safeNorm(slopes);
        double distance = Math.abs(gap[0]) / steepness;
        double toward = gap[0] > 0 ? -steepness : steepness;
        Arrays.setAll(slopes, k -> slopes[k] / toward + 0.0);
        return Option.when(
                Double.isFinite(distance) && Double.isFinite(steepness), new Tie(comparison, distance, slopes));
    }

    /** Toward the ties that seem nearest, felt or not. */
    public Seq<double[]> directions() {
        return estimates.take(LEADS).map(Tie::direction);
    }

    public Option<Kink> nearest() {
        Option<Tie> nearest = Option.none();
        Map<String, Integer> misses = new HashMap<>();
        int tries = 0;
        for (Tie estimate : estimates) {
            if (tries == MAX_TRIES || nearest.exists(best -> estimate.distance >= BEND * best.distance)) {
                break;
            }
            if (misses.getOrDefault(estimate.comparison.place, 0) < TRIES_AT_A_PLACE) {
                tries++;
                Program sides = sidesOf(List.of(estimate.comparison));
                Option<Tie> found = settle(sides, estimate).filter(this::isFelt).map(tie -> turn(sides, tie));
                misses.merge(estimate.comparison.place, found.isEmpty() ? 1 : 0, Integer::sum);
                nearest = nearest.toVector().appendAll(found).minBy(Tie::distance);
            }
        }
        return nearest.map(tie -> new Kink(tie.distance, Vector.ofAll(tie.direction), tie.comparison.place));
    }

    /** Newton's method along the tie's direction. */
    private Option<Tie> settle(Program sides, Tie tie) {
        double distance = tie.distance;
        for (int step = 0; step < NEWTON_STEPS && distance >= 0 && Double.isFinite(distance); step++) {
            List<Value> values = ProgramRun.along(sides, at(tie, distance), tie.direction, 1);
            double change = gap(tie.comparison, values.get(0), values.get(1), 2)
                    .map(gap -> gap[0] / gap[1])
                    .getOrElse(Double.NaN);
            if (Math.abs(change) <= SETTLED * scale(distance)) {
                return Option.some(new Tie(tie.comparison, distance, tie.direction));
            }
            distance -= change;
        }
        return Option.none();
    }

    /** The nearest point of a curved tie lies along its own normal. */
    private Tie turn(Program sides, Tie start) {
        Tie tie = start;
        for (int turn = 0; turn < TURNS && !sides.isPiecewiseLinear(); turn++) {
            Tie last = tie;
            List<Value> values = ProgramRun.slopes(sides, at(last, last.distance));
            tie = gap(last.comparison, values.get(0), values.get(1), 1 + point.length)
                    .flatMap(gap -> estimate(last.comparison, gap))
                    .flatMap(normal -> {
                        double cosine = MathArrays.linearCombination(normal.direction, last.direction);
                        double[] direction = MathArrays.scale(Math.copySign(1, cosine), normal.direction);
                        return settle(sides, new Tie(last.comparison, last.distance * Math.abs(cosine), direction));
                    })
                    .filter(turned -> turned.distance < last.distance)
                    .getOrElse(last);
            if (tie.distance > 0.99 * last.distance) {
                break;
            }
        }
        return tie;
    }

    private boolean isFelt(Tie tie) {
        double beside = BESIDE * scale(tie.distance);
        List<Value> before = ProgramRun.along(program, at(tie, tie.distance - beside), tie.direction, ORDER_FELT + 1);
        List<Value> after = ProgramRun.along(program, at(tie, tie.distance + beside), tie.direction, ORDER_FELT);
        return IntStream.range(0, before.size()).anyMatch(n -> jumps(before.get(n), after.get(n), 2 * beside));
    }

    private static boolean jumps(Value before, Value after, double width) {
        if (before instanceof Fault || after instanceof Fault) {
            return before.isBroken() != after.isBroken();
        }
        double[] continued = Polynomial.ofCoefficients(
                        new double[1], ORDER_FELT + 1, new double[][] {before.coefficients(ORDER_FELT + 2)})
                .recenter(width)
                .coefficients(0);
        double[] found = after.coefficients(ORDER_FELT + 1);
        double largest = Arrays.stream(continued).map(Math::abs).max().orElse(0);
        return IntStream.range(0, found.length)
                .anyMatch(k -> Math.abs(found[k] - continued[k]) > JUMP * Math.abs(found[k]) + ROUNDING * largest);
    }

    private double[] at(Tie tie, double distance) {
        return MathArrays.ebeAdd(point, MathArrays.scale(distance, tie.direction));
    }

    /** A length that rounding is small against. A tie at the origin itself has none of its own. */
    private double scale(double distance) {
        double scale = distance + 1e-4 * MathArrays.safeNorm(point);
        return scale > 0 ? scale : 1;
    }
}
