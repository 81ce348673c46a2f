package io.github.nnpt.pipeline.internal.estimation;

import io.github.nnpt.pipeline.internal.regression.Vectors;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One answer from several candidates. For each derivative they weigh by the inverse fourth power of their errors, so a
 * clear winner stands alone and near equals are averaged. They saw the same noise, so averaging shrinks no error.
 */
public final class Blend {
    /** A local fit contradicts a wider one if they differ by this many standard errors, in the root mean square. */
    private static final double CONTRADICTION = 2.5;

    /** It has no say if its own error on fresh rows is this many times that of the wider one. */
    private static final double STANDING = 1.5;

    /** A polynomial is not the whole truth if a model has less than this share of its error on fresh rows. */
    private static final double REFUTATION = 0.75;

    /** A fit has missed something if another has less than this share of its error, with so many degrees of freedom. */
    private static final double OUTDONE = 0.85, AMPLE = 30;

    /** A fit has measured the noise if it leaves so many degrees of freedom, and this share of its rows. */
    private static final double SPARE = 4, SPARE_SHARE = 1.0 / 3;

    /** A window is quieter than a wider one only if chance would make it seem so less often than this. */
    private static final double QUIETER = 1e-3;

    /** A candidate with its mean weight over the derivatives. */
    public record Voice(Candidate candidate, double share) {}

    private final Seq<Voice> voices;
    private final double[] derivatives;
    private final Scatter scatter;

    public Blend(Seq<Candidate> given) {
        Seq<Candidate> all = given.map(one -> withNoiseOfWider(one, given));
        Seq<Candidate> candidates = all.find(one -> standsAlone(one, all))
                .<Seq<Candidate>>map(Vector::of)
                .getOrElse(() -> all.filter(one -> one.origin.claim() != Origin.Claim.UNTESTED));
        int terms = candidates.head().derivatives.length;
        Seq<double[]> variances = candidates.map(one -> variances(one, candidates));
        double[] least = Vectors.tabulate(
                terms, rank -> variances.map(each -> each[rank]).reduce(Math::min));
        Seq<double[]> relative =
                variances.map(each -> Vectors.tabulate(terms, rank -> Vectors.square(least[rank] / each[rank])));
        double[] total = sum(relative);
        Seq<double[]> weights = relative.map(each -> Vectors.tabulate(terms, rank -> each[rank] / total[rank]));

        derivatives = sum(weights.zipWith(
                candidates, (weight, one) -> Vectors.tabulate(terms, rank -> weight[rank] * one.derivatives[rank])));
        scatter = Vector.range(0, candidates.size())
                .map(i -> {
                    Candidate one = candidates.get(i);
                    double[] dissent = Vectors.tabulate(
                            terms,
                            rank -> variances.get(i)[rank]
                                    - one.scatter.variance(rank)
                                    + Vectors.square(one.derivatives[rank] - derivatives[rank]));
                    return one.scatter
                            .plus(1, Scatter.independent(dissent))
                            .stretched(Arrays.stream(weights.get(i))
                                    .map(Math::sqrt)
                                    .toArray());
                })
                .reduceLeft((sum, next) -> sum.plus(1, next));
        int first = Math.min(1, terms - 1);
        voices = candidates
                .zipWith(weights, (one, weight) -> new Voice(one, StatUtils.mean(weight, first, terms - first)))
                .sortBy(voice -> -voice.share());
    }

    /** Among many windows and degrees, some fit leaves next to nothing of its few spare rows by luck. */
    private static Candidate withNoiseOfWider(Candidate one, Seq<Candidate> all) {
        if (one.origin.claim() != Origin.Claim.SMOOTH_NEARBY || one.freedom() < 1 || one.freedom() >= AMPLE) {
            return one;
        }
        return all.filter(wide -> wide.noise > 0
                        && wide.rows() > one.rows()
                        && wide.freedom() >= Math.max(SPARE, SPARE_SHARE * wide.rows()))
                .minBy(Candidate::rows)
                .map(wide -> wide.noise)
                .filter(noise -> 1 - Chance.ofChiSquared(one.sumOfSquares() / noise, one.freedom()) > QUIETER)
                .filter(noise -> noise > one.noise)
                .fold(() -> one, one::withNoise);
    }

    private static boolean standsAlone(Candidate one, Seq<Candidate> all) {
        Seq<Candidate> models = all.filter(other -> other.origin.claim() == Origin.Claim.MODEL);
        boolean refuted = all.exists(other -> contradicts(other, one))
                || models.exists(model -> model.predictionError(model.rows())
                        < REFUTATION * one.predictionError(Math.min(one.rows(), model.rows())));
        return switch (one.origin.claim()) {
            case INTERPOLATES -> true;
            case WHOLE_TRUTH -> !refuted;
            case UNTESTED -> !refuted && !models.isEmpty();
            case SMOOTH_NEARBY, MODEL -> false;
        };
    }

    private static double[] sum(Seq<double[]> vectors) {
        return vectors.reduceLeft((sum, next) -> Vectors.plus(sum, 1, next));
    }

    /** Its own, or the distance from a fit that contradicts or outdoes it. */
    private static double[] variances(Candidate one, Seq<Candidate> all) {
        Seq<Candidate> critics = all.filter(other -> contradicts(other, one) || outdoes(other, one));
        // The further ahead a critic is, the less of the distance is put down to its own error.
        Seq<Double> blame = critics.map(critic -> outdoes(critic, one) ? Vectors.square(lead(critic, one)) : 1);
        return Vectors.tabulate(
                one.derivatives.length,
                rank -> critics.zipWith(
                                blame,
                                (critic, share) -> Vectors.square(critic.derivatives[rank] - one.derivatives[rank])
                                        - share * critic.scatter.variance(rank))
                        .fold(Math.max(one.scatter.variance(rank), Double.MIN_NORMAL), Math::max));
    }

    /** A fit that takes fast wiggles for noise has small errors, and only its residuals give it away. */
    private static boolean outdoes(Candidate critic, Candidate one) {
        // Without parameters it is a bare Taylor polynomial, which need not describe the rows.
        return one.freedom() < one.rows()
                && critic.freedom() * Math.min(critic.rows(), one.rows()) / critic.rows() >= AMPLE
                && lead(critic, one) < OUTDONE;
    }

    /** The ratio of their errors on fresh rows, where both have seen the rows. */
    private static double lead(Candidate critic, Candidate one) {
        int rows = Math.min(critic.rows(), one.rows());
        return critic.predictionError(rows) / one.predictionError(rows);
    }

    /** Lepski's rule: a wide fit whose flaws near the center pass for noise differs from narrow fits by more than their errors. */
    private static boolean contradicts(Candidate critic, Candidate wide) {
        boolean entitled = critic.origin.claim() != Origin.Claim.MODEL
                && critic.origin.claim() != Origin.Claim.UNTESTED
                && (critic.rows() < wide.rows()
                        || (critic.rows() == wide.rows() && wide.origin.claim() == Origin.Claim.MODEL))
                && critic.predictionError(critic.rows()) <= STANDING * wide.predictionError(critic.rows());
        return entitled
                && IntStream.range(0, wide.derivatives.length)
                                .mapToDouble(rank -> Vectors.square(critic.derivatives[rank] - wide.derivatives[rank])
                                        / (critic.scatter.variance(rank) + wide.scatter.variance(rank)))
                                .average()
                                .orElseThrow()
                        > Vectors.square(CONTRADICTION);
    }

    /** The weightiest first. */
    public Seq<Voice> voices() {
        return voices;
    }

    public Candidate leader() {
        return voices.head().candidate();
    }

    public double[] derivatives() {
        return derivatives;
    }

    public Scatter scatter() {
        return scatter;
    }

    /** The norm of the standard errors beside that of the derivatives, without the value. */
    public double relativeError() {
        int first = Math.min(1, derivatives.length - 1);
        return Math.sqrt(IntStream.range(first, derivatives.length)
                        .mapToDouble(scatter::variance)
                        .sum()
                / Vectors.dot(derivatives, derivatives, first, derivatives.length));
    }
}
