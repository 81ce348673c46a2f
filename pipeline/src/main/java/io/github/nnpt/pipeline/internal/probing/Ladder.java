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

    /**
     * Where to sample, and what to expect there.
     *
     * @param radius in reaches
     * @param rough whether the defect vanishes more slowly towards the center than that of a smooth function
     */
    public record Choice(double radius, double noise, boolean rough) {}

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

    private Ladder(Parity parity, double value, Seq<Seq<Mirror.Pair>> pairs) {
        this.parity = parity;
        this.value = value;
        this.weights = cancelling(parity.degrees());
        this.pairs = pairs;
    }

    public static Choice choose(Mirror mirror, Parity parity, UniformRandomProvider random, Runnable checkpoint) {
        Seq<double[]> rays = Vector.fill(RAYS, () -> typical(mirror.direction(random), parity.order() + 2));
        Seq<Seq<Mirror.Pair>> pairs = Vector.tabulate(
                RUNGS,
                rung -> rays.map(ray -> {
                    checkpoint.run();
                    return mirror.at(mirror.point(ray, radius(rung)));
                }));
        Choice choice = new Ladder(parity, mirror.value(), pairs).choose();
        // A gradient comes without an even part, which is where the kink of |x| shows.
        boolean kinked =
                parity.order() == 1 && new Ladder(new Parity(parity.inputs(), 0), mirror.value(), pairs).choose().rough;
        return new Choice(choice.radius, choice.noise, choice.rough || kinked);
    }

    private static double radius(int rung) {
        return Math.scalb(WIDEST, -rung);
    }

    /** Stretched so that a term of this degree has its mean square under normal draws, which a few draws would miss. */
    private static double[] typical(double[] direction, int degree) {
        int inputs = direction.length;
        double moment = IntStream.range(0, degree)
                .mapToDouble(i -> 1 + 2.0 * i / inputs)
                .reduce(1, (a, b) -> a * b);
        double factor = StrictMath.pow(moment, 0.5 / degree) / Statistics.rootMeanSquare(direction);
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
                "the function is not finite on both sides of the center, however near");
        Seq<Rung> rungs = Vector.rangeClosed(first, RUNGS - weights.length)
                .map(this::rung)
                .takeWhile(Option::isDefined)
                .flatMap(rung -> rung);
        if (rungs.isEmpty()) {
            return new Choice(radius(first), Math.ulp(value), false);
        }
        return Vector.range(0, rungs.size() - 1)
                .findLast(k -> isSteep(rungs, k) && (k == 0 || isSteep(rungs, k - 1)))
                .map(knee -> below(rungs, knee, false))
                .filter(choice -> !choice.rough)
                .getOrElse(() -> withoutKnee(rungs));
    }

    /**
     * Noise hides the next order, or a kink lies below the knee. All of the defect then counts as the next order, at
     * the widest rung where it is about as small a part of the change as it ever gets.
     */
    private Choice withoutKnee(Seq<Rung> rungs) {
        double least = rungs.map(Rung::share).reduce(Math::min);
        int quiet = rungs.indexWhere(rung -> rung.share() <= 4 * least);
        boolean creeps = quiet >= CREEP
                && Vector.range(quiet - CREEP, quiet).forAll(k -> rungs.get(k).defect > 1.5 * rungs.get(k + 1).defect);
        return below(rungs, quiet, creeps || jumps(rungs));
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
        double change = Statistics.rootMeanSquare(pairs.get(rung)
                .toJavaStream()
                .mapToDouble(pair -> Math.abs(pair.even()) + Math.abs(pair.odd()))
                .toArray());
        double defect = Math.max(Statistics.rootMeanSquare(defects) / noiseGain(), Math.ulp(value) / 4);
        return Option.when(
                Arrays.stream(defects).filter(one -> one != 0).count() > RAYS / 4,
                () -> new Rung(rung, defect, change));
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
                rough || isRough(level, rungs.last()));
    }

    private static boolean isRough(Rung level, Rung finest) {
        return level.defect > STILL_FALLING * finest.defect && level.share() > BEYOND_ROUNDING;
    }
}
