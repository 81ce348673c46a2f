package io.github.nnpt.pipeline.internal.marquardt;

import io.github.nnpt.ad.Mlp;
import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.graphs.Diagrams;
import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Fit;
import io.github.nnpt.pipeline.Listener;
import io.github.nnpt.pipeline.Member;
import io.github.nnpt.pipeline.MemberId;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.estimation.Resolution;
import io.github.nnpt.pipeline.internal.estimation.Scatter;
import io.github.nnpt.pipeline.internal.regression.Cholesky;
import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.github.nnpt.pipeline.internal.running.Job;
import io.github.nnpt.pipeline.internal.samples.Statistics;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.github.nnpt.pipeline.internal.training.Digest;
import io.github.nnpt.pipeline.internal.training.Predictions;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Networks that differ in their first weights. Their mean is the answer. Its errors are what the noise moves in each, by
 * Laplace's approximation, and their spread. That is not divided by their number: networks of one size miss alike what
 * they are too small for.
 */
public final class Committee {
    public static final String NAME = "Levenberg-Marquardt networks";
    private static final int MEMBERS = 4;

    /** Members are numbered as a round after those of {@link Fit#plan}, one for each slot: a target, at a step of a search. */
    private static final int FIRST_ROUND = 5;

    private static final int MAX_WEIGHTS = 800;
    private static final int MAX_WIDTH = 24;
    private static final int MIN_WIDTH = 3;

    /** Twice the width has to lower the error on fresh rows by this factor. */
    private static final double GAIN = 0.99;

    private static final int MAX_TERMS = 30_000;
    private static final int DRAWS = 24;
    private static final int RIDGE_UPDATES = 4;

    /** A draw from the posterior is shrunk by this factor, so that it stays where the network is linear in its weights. */
    private static final double SHRINKAGE = 1e-4;

    /** A member whose noise has this many times the variance of the best one's is stuck, and left out. */
    private static final double STUCK = 4;

    /** The noise is the variance of a weighted residual. */
    private record Reading(
            Member member, Mlp scaled, Polynomial terms, Seq<double[]> draws, Ridges ridges, double noise) {}

    private final Evidence evidence;
    private final int width;
    private final Seed seed;
    private final Listener listener;

    private Committee(Evidence evidence, int width, Seed seed, Listener listener) {
        this.evidence = evidence;
        this.width = width;
        this.seed = seed.split(digest(evidence));
        this.listener = listener;
    }

    /**
     * Widens the networks for as long as that lowers their error on fresh rows, since spare neurons only learn noise.
     * There are none if even the narrowest would have more than half as many weights as there are equations.
     */
    public static Seq<Candidate> fit(Evidence evidence, int slot, Seed seed, Context context) {
        return fit(evidence, MAX_WIDTH, slot, seed, context);
    }

    /** These cost next to nothing, and still follow a step or a saturation, which a polynomial does badly. */
    public static Seq<Candidate> fitNarrowest(Evidence evidence, int slot, Seed seed, Context context) {
        return fit(evidence, MIN_WIDTH, slot, seed, context);
    }

    private static Seq<Candidate> fit(Evidence evidence, int most, int slot, Seed seed, Context context) {
        Seq<Integer> widths = Vector.rangeClosed(MIN_WIDTH, most)
                .findLast(width -> new SmallNetwork(evidence.inputs(), width).size()
                        <= Math.min(MAX_WEIGHTS, evidence.equations() / 2))
                .filter(width -> !isTooLarge(evidence))
                .toVector()
                .flatMap(widest -> Vector.of(widest / 4, widest / 2, widest))
                .filter(width -> width >= MIN_WIDTH);
        Seq<Candidate> best = Vector.empty();
        for (int rung = 0; rung < widths.size(); rung++) {
            Committee committee = new Committee(evidence, widths.get(rung), seed, context.listener());
            Candidate wider = committee.decide(Job.map(
                    context,
                    Vector.rangeClosed(rung * MEMBERS + 1, (rung + 1) * MEMBERS),
                    (number, checkpoint) -> committee.read(FIRST_ROUND + slot, number, checkpoint)));
            if (best.exists(
                    narrower -> wider.predictionError(wider.rows()) > GAIN * narrower.predictionError(wider.rows()))) {
                return best.append(wider);
            }
            best = Vector.of(wider);
        }
        return best;
    }

    /** Whether the inputs or the terms are too many for these networks, however many rows there are. */
    public static boolean isTooLarge(Evidence evidence) {
        return evidence.terms().size() > MAX_TERMS
                || new SmallNetwork(evidence.inputs(), MIN_WIDTH).size() > MAX_WEIGHTS;
    }

    private static long digest(Evidence evidence) {
        Digest digest = new Digest()
                .add(NAME)
                .add(evidence.given())
                .addAll(evidence.units().center());
        for (int row = 0; row < evidence.rows(); row++) {
            int at = row;
            digest.addAll(evidence.weight(row)).addAll(Vectors.tabulate(evidence.slopes(), k -> evidence.slope(at, k)));
        }
        return digest.value();
    }

    /** A member is always read from the user's units, so that a recalled one gives the bits of a fresh one. */
    private Reading read(int round, int number, Runnable checkpoint) {
        SmallNetwork network = new SmallNetwork(evidence.inputs(), width);
        Seed own = seed.split(number);
        MemberId id = new MemberId(round, number, own.value());
        Units back = evidence.units().inverse();
        Mlp inUserUnits = listener.recall(id)
                .filter(saved -> network.fromMlp(saved).isDefined())
                .getOrElse(() -> {
                    Mlp trained = evidence.units()
                            .toUser(network.toMlp(Marquardt.train(network, evidence, own, fraction -> {
                                checkpoint.run();
                                listener.progressed(id, fraction);
                            })));
                    listener.trained(id, trained);
                    return trained;
                });
        double[] weights = network.fromMlp(back.toUser(inUserUnits)).get();

        Linearization here = new Linearization(network, evidence, Marquardt.MAX_EQUATIONS);
        here.moveTo(weights, here.residuals(weights));
        Ridges ridges = Ridges.uniform(network, Vectors.square(Statistics.rootMeanSquare(here.residuals())));
        for (int update = 0; update < RIDGE_UPDATES; update++) {
            checkpoint.run();
            ridges = ridges.updated(here, weights);
        }
        Cholesky factor = ridges.factor(here, 0);
        double deviation = Math.sqrt(Math.max(ridges.noise, evidence.isStated() ? 1 / Vectors.square(here.unit) : 0));
        ContinuousSampler normal =
                ZigguratSampler.NormalizedGaussian.of(own.split("draws").generator());
        Polynomial terms = expand(network.toMlp(weights));
        Seq<double[]> draws = Vector.fill(DRAWS, () -> {
            checkpoint.run();
            double[] shift = factor.backward(normal.samples(weights.length).toArray());
            double[] moved = expand(network.toMlp(Vectors.plus(weights, SHRINKAGE * deviation, shift)))
                    .minus(terms)
                    .derivatives(0);
            return Vectors.times(1 / SHRINKAGE, moved);
        });
        Member member = new Member(
                id, inUserUnits, Predictions.of(inUserUnits, evidence.given()).mape());
        return new Reading(member, network.toMlp(weights), terms, draws, ridges, Vectors.square(deviation * here.unit));
    }

    private Polynomial expand(Mlp scaled) {
        return Diagrams.expand(scaled, new double[evidence.inputs()], evidence.order())
                .total();
    }

    private Candidate decide(Seq<Reading> all) {
        double least = all.map(one -> one.ridges().noise).reduce(Math::min);
        Seq<Reading> sound = all.filter(one -> one.ridges().noise <= STUCK * least);
        int count = sound.size();
        double[] mean = sound.map(Reading::terms)
                .reduceLeft(Polynomial::plus)
                .times(1.0 / count)
                .derivatives(0);
        Scatter moved = Scatter.ofShifts(mean.length, sound.flatMap(Reading::draws));
        Scatter spread = Scatter.ofShifts(
                mean.length, sound.map(one -> Vectors.plus(one.terms().derivatives(0), -1, mean)));
        Seq<Mlp> networks = sound.map(Reading::scaled);
        return new Candidate(
                new Origin(
                        NAME,
                        Words.count(count, "network") + " of width " + width + " trained by Levenberg-Marquardt",
                        sound.map(Reading::member)),
                mean,
                Resolution.bound(
                        moved.times(1.0 / (DRAWS * count)).plus(1.0 / Math.max(1, count - 1), spread),
                        evidence,
                        sound.map(Reading::noise).reduce(Math::min)),
                point -> networks.map(network -> network.evaluate(point)[0])
                                .sum()
                                .doubleValue()
                        / count,
                evidence,
                sound.map(one -> one.ridges().parameters).sum().doubleValue() / count);
    }
}
