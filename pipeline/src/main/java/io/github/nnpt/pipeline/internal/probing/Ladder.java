package io.github.nnpt.pipeline.internal.probing;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds the widest radius at which the first order left out stays below a function's noise.
 *
 * <p>Pairs are taken along a few rays, at radii that halve from rung to rung. A combination of neighbouring rungs cancels
 * every order that is to be learned. What it leaves, the defect, falls steeply while the next order rules it, and levels
 * off at the noise. These pairs choose the radius and nothing else.
 */
public final class Ladder {
    private static final int RAYS = 16;
    private static final int RUNGS = 50;
    private static final double WIDEST = 1 / Mirror.CUTOFF;

    public static final int CALLS = 2 * RAYS * RUNGS;

    /** The next order as a fraction of the noise. Its bias does not average out over the pairs, as noise does. */
    static final double TOLERATED = 0.15;

    /** A defect that falls this much further below the knee, and is too large for rounding, is a trait of the function. */
    private static final double STILL_FALLING = 100;

    private static final double BEYOND_ROUNDING = 1e-6;

    /** A defect that falls over so many rungs, but never steeply, comes from a power that is not whole or not smooth. */
    private static final int CREEP = 5;

    /** Beyond this factor, two defects or two roundings are not of one kind. */
    private static final double UNLIKE = 1000;

    private static final double MANY_STEPS = 30;

    /** Steps of rounding are narrower than this rung, or else few enough to be met twice. */
    private static final int NARROWEST_PLATEAU = 12;

    /** How a function behaves towards the center. */
    public enum Behavior {
        SMOOTH,
        /** Its defect vanishes more slowly than that of a smooth function. */
        ROUGH,
        FLAT
    }

    /**
     * Where to sample, and what to expect there.
     *
     * @param radius in reaches
     */
    public record Choice(double radius, double noise, Behavior behavior) {
        boolean rough() {
            return behavior == Behavior.ROUGH;
        }
    }

    /** @param change the size of what the function does at this radius */
    private record Rung(int index, double defect, double change) {
        double share() {
            return defect / change;
        }
    }

    private final Parity parity;
    private final double value;
    private final double[] weights;

    /** By rung and ray. */
    private final Seq<Seq<Mirror.Pair>> pairs;

    /** The first rung from which on the function equals its value at the center, or the number of rungs. */
    private final int plateau;

    /** The step in which the function's values are rounded. */
    private final double quantum;

    private Ladder(Parity parity, Mirror mirror, Seq<Seq<Mirror.Pair>> pairs) {
        this.parity = parity;
        this.value = mirror.value();
        this.weights = cancelling(parity.degrees());
        this.pairs = pairs;
        this.plateau = pairs.lastIndexWhere(rung -> !changes(rung).isEmpty()) + 1;
        boolean steps = plateau > 0 && plateau < RUNGS && mirror.resolves(radius(plateau)) && isStep(plateau - 1);
        this.quantum = Math.max(
                Math.ulp(value), steps ? changes(pairs.get(plateau - 1)).reduce(Math::min) : 0);
    }

    public static Choice choose(Mirror mirror, Parity parity, UniformRandomProvider random, Runnable checkpoint) {
        int next = parity.order() + 2;
        Seq<double[]> rays = Vector.tabulate(
                RAYS, ray -> typical(mirror.direction(random), next, parity.inputs() == 1 ? staggered(ray, next) : 1));
        Seq<Seq<Mirror.Pair>> pairs = Vector.tabulate(
                RUNGS,
                rung -> rays.map(ray -> {
                    checkpoint.run();
                    return mirror.at(mirror.point(ray, radius(rung)));
                }));
        Choice choice = new Ladder(parity, mirror, pairs).choose();
        // A gradient comes without an even part, which is where the kink of |x| shows.
        boolean kinked = parity.order() == 1
                && new Ladder(new Parity(parity.inputs(), 0), mirror, pairs)
                        .choose()
                        .rough();
        return kinked ? new Choice(choice.radius, choice.noise, Behavior.ROUGH) : choice;
    }

    private static double radius(int rung) {
        return Math.scalb(WIDEST, -rung);
    }

    /** In one input the rays would coincide. These lengths fill an octave, and keep the mean square of a term of the degree. */
    private static double staggered(int ray, int degree) {
        double[] terms = Vectors.tabulate(RAYS, i -> StrictMath.pow(2, (double) degree * i / RAYS));
        return StrictMath.pow(terms[ray] / Statistics.rootMeanSquare(terms), 1.0 / degree);
    }

    /** Stretched so that a term of this degree has its mean square under normal draws, which a few draws would miss. */
    private static double[] typical(double[] direction, int degree, double length) {
        int inputs = direction.length;
        double moment = IntStream.range(0, degree)
                .mapToDouble(i -> 1 + 2.0 * i / inputs)
                .reduce(1, (a, b) -> a * b);
        double factor = length * StrictMath.pow(moment, 0.5 / degree) / Statistics.rootMeanSquare(direction);
        return Arrays.stream(direction)
                .map(x -> Math.max(-Mirror.CUTOFF, Math.min(Mirror.CUTOFF, factor * x)))
                .toArray();
    }

    /** Richardson's weights for successive rungs, scaled so that noise keeps its size. */
    private static double[] cancelling(Seq<Integer> degrees) {
        double[] weights = new double[degrees.size() + 1];
        weights[0] = 1;
        for (int degree : degrees) {
            for (int i = weights.length - 1; i > 0; i--) {
                weights[i] -= Math.scalb(weights[i - 1], degree);
            }
        }
        return weights;
    }

    private double noiseGain() {
        return Statistics.rootMeanSquare(weights) * Math.sqrt(weights.length);
    }

    private Choice choose() {
        // A rung of margin keeps the tails of the samples out of a region where the function has no value.
        int broken = pairs.lastIndexWhere(rung -> rung.exists(pair -> !Double.isFinite(pair.even() + pair.odd())));
        int first = broken < 0 ? 0 : broken + 3;
        Require.that(
                first + weights.length <= RUNGS,
                "the function is not finite at some points however near the center, but needs a value on all sides");
        if (plateau == 0 || (plateau <= NARROWEST_PLATEAU && !isStep(plateau - 1))) {
            // Samples reach further than the rays do.
            return new Choice(radius(plateau == 0 ? 0 : plateau + 2), Math.ulp(value), Behavior.FLAT);
        }
        Seq<Rung> rungs = withinSaturation(Vector.rangeClosed(first, RUNGS - weights.length)
                .map(this::rung)
                .dropWhile(Option::isEmpty)
                .takeWhile(Option::isDefined)
                .flatMap(rung -> rung));
        if (rungs.isEmpty()) {
            return new Choice(radius(first), quantum, Behavior.SMOOTH);
        }
        return Vector.range(0, rungs.size() - 1)
                .findLast(k -> isSteep(rungs, k) && (k == 0 || isSteep(rungs, k - 1)))
                .map(knee -> below(rungs, knee, false))
                .filter(choice -> !choice.rough())
                .getOrElse(() -> withoutKnee(rungs));
    }

    /** Far out a function may level off or turn linear, and leave less of a defect than it does further in. */
    private static Seq<Rung> withinSaturation(Seq<Rung> rungs) {
        double peak = rungs.map(Rung::defect).fold(0.0, Math::max);
        return rungs.dropWhile(rung -> UNLIKE * rung.defect < peak);
    }

    /** Whether the function keeps fewer digits than a double has. */
    private boolean isRounded() {
        return quantum > UNLIKE * Math.ulp(value);
    }

    /** The sizes of those pairs that differ from the center. */
    private static Seq<Double> changes(Seq<Mirror.Pair> rung) {
        return rung.map(Mirror.Pair::change).filter(change -> change != 0);
    }

    /** Whether the function takes the same value twice beside a plateau, as a rounded one does and a ramp does not. */
    private boolean isStep(int rung) {
        Seq<Double> changes = pairs.slice(Math.max(0, rung - 1), rung + 1).flatMap(Ladder::changes);
        return changes.distinct().size() < changes.size();
    }

    /**
     * Noise hides the next order, or a kink lies below the knee. All of the defect then counts as the next order, at
     * the widest rung where it is about as small a part of the change as it ever gets.
     */
    private Choice withoutKnee(Seq<Rung> rungs) {
        double least = rungs.map(Rung::share).reduce(Math::min);
        int quiet = rungs.indexWhere(rung -> rung.share() <= 4 * least);
        boolean creeps = quiet >= CREEP
                && Vector.range(quiet - CREEP, quiet)
                        .forAll(k -> rungs.get(k).defect > 1.5 * rungs.get(k + 1).defect && !isSteep(rungs, k));
        // A step of the rounding may lie next to the center, and is no jump if there are many more.
        boolean staircase = isRounded() && rungs.head().change > MANY_STEPS * quantum;
        return below(rungs, quiet, creeps || (jumps(rungs) && !staircase));
    }

    /** A jump leaves a level defect as noise does, but the same one on each rung. */
    private boolean jumps(Seq<Rung> rungs) {
        int rung = rungs.get(Math.max(0, rungs.size() - CREEP)).index;
        double[] here = parts(rung);
        return Statistics.rootMeanSquare(Vectors.plus(here, -1, parts(rung + 1)))
                < Statistics.rootMeanSquare(here) / 100;
    }

    private double[] parts(int rung) {
        return pairs.get(rung)
                .toJavaStream()
                .mapToDouble(pair -> pair.part(parity))
                .toArray();
    }

    /** None once the function has stopped changing by enough to show its rounding. */
    private Option<Rung> rung(int rung) {
        double[] defects = IntStream.range(0, RAYS)
                .mapToDouble(ray -> IntStream.range(0, weights.length)
                        .mapToDouble(
                                i -> weights[i] * pairs.get(rung + i).get(ray).part(parity))
                        .sum())
                .toArray();
        double change = Statistics.rootMeanSquare(
                pairs.get(rung).toJavaStream().mapToDouble(Mirror.Pair::change).toArray());
        if (Arrays.stream(defects).filter(one -> one != 0).count() > RAYS / 4) {
            return Option.some(
                    new Rung(rung, Math.max(Statistics.rootMeanSquare(defects) / noiseGain(), quantum / 4), change));
        }
        return Option.when(
                changes(pairs.get(rung)).size() == RAYS,
                () -> new Rung(rung, Math.max(Math.ulp(change), quantum) / 4, change));
    }

    /** The next order falls by 2^(order + 2) from rung to rung. */
    private boolean isSteep(Seq<Rung> rungs, int k) {
        return rungs.get(k).defect > StrictMath.pow(2, parity.order() + 1.25) * rungs.get(k + 1).defect;
    }

    private Choice below(Seq<Rung> rungs, int place, boolean rough) {
        Rung knee = rungs.get(place);
        Rung level = rungs.get(Math.min(place + 2, rungs.size() - 1));
        int next = parity.order() + 2;
        double gain = IntStream.range(0, weights.length)
                .mapToDouble(i -> Math.scalb(weights[i], -next * i))
                .sum();
        double nextOrder = knee.defect * noiseGain() / gain;
        return new Choice(
                radius(knee.index) * StrictMath.pow(Math.min(1, TOLERATED * level.defect / nextOrder), 1.0 / next),
                level.defect,
                rough || isRough(rungs, level) ? Behavior.ROUGH : Behavior.SMOOTH);
    }

    /** Rounded inputs give a level of noise each, and the finer ones show once the coarser have stopped changing. */
    private boolean isRough(Seq<Rung> rungs, Rung level) {
        boolean rounding = isRounded()
                && rungs.exists(rung -> rung.index == level.index + CREEP && 4 * rung.defect > level.defect);
        return level.defect > STILL_FALLING * rungs.last().defect && level.share() > BEYOND_ROUNDING && !rounding;
    }
}
