package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Polynomial;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.pipeline.internal.contest.Caveats;
import io.github.nnpt.pipeline.internal.contest.EnsembleReading;
import io.github.nnpt.pipeline.internal.contest.Translation;
import io.github.nnpt.pipeline.internal.contest.Verdicts;
import io.github.nnpt.pipeline.internal.estimation.Blend;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.samples.Units;
import io.github.nnpt.pipeline.internal.uncertainty.Support;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The answer to a {@link Problem}: one polynomial with standard errors, and how it was reached. */
public final class Estimate {
    /**
     * One estimator's part in the answer for one target.
     *
     * @param description its weightiest fit, in a few words
     * @param share its mean weight over the derivatives
     * @param rows how many of the nearest rows that fit has seen
     * @param residual the root mean square by which it would miss fresh rows like them, by generalised cross-validation
     * @param mape the mean of |miss / target| likewise, as a fraction
     * @param degree that of the fit, if it is a polynomial
     * @param members its networks, if it has any
     */
    public record Source(
            String estimator,
            String description,
            double share,
            int rows,
            double residual,
            double mape,
            Option<Integer> degree,
            Seq<Member> members) {}

    /**
     * The nearest rows that the polynomial describes, cut off at its order: it misses them by little more than their
     * noise, or by at most 2% of their spread.
     *
     * @param lower the least value of each input among them
     * @param error the root mean square by which it misses them
     */
    public record Extent(int rows, Seq<Double> lower, Seq<Double> upper, double error) {}

    /** Σ (residual / uncertainty)² of the weightiest fit, over the rows that it has seen. */
    public record ChiSquared(double sum, double degreesOfFreedom) {
        public double reduced() {
            return sum / degreesOfFreedom;
        }
    }

    private final Problem problem;
    private final Seq<Evidence> targets;
    private final Seq<Seq<Candidate>> candidates;
    private final Seq<Blend> blends;
    private final Polynomial polynomial;

    Estimate(Problem problem, Seq<Seq<Candidate>> candidates) {
        this.problem = problem;
        this.targets = problem.evidence(() -> {});
        this.candidates = candidates;
        this.blends = candidates.map(Blend::new);
        this.polynomial = Translation.toUser(targets, blends)
                .withNames(problem.samples().inputNames(), problem.samples().targetNames());
    }

    /** What an estimator of your own has found, so that it can be combined with others. Each term needs a standard error. */
    public static Estimate of(Problem problem, String estimator, Polynomial polynomial) {
        requireFits(problem, polynomial);
        Origin origin = new Origin(estimator, estimator);
        return new Estimate(problem, problem.evidence(() -> {}).zipWithIndex((target, output) -> {
            Polynomial one = polynomial.output(output);
            return Vector.of(Translation.candidate(target, origin, one, point -> one.evaluate(point)[0], 1));
        }));
    }

    /** The proxy of a series on the problem's samples, so that it can be combined with other estimates. */
    public static Estimate of(Problem problem, Proxy proxy) {
        requireFits(problem, proxy.polynomial());
        return new Estimate(
                problem,
                problem.evidence(() -> {})
                        .zipWithIndex((target, output) -> Vector.of(EnsembleReading.of(proxy, target, output))));
    }

    private static void requireFits(Problem problem, Polynomial polynomial) {
        Require.that(
                Arrays.equals(polynomial.center(), problem.center())
                        && polynomial.order() == problem.order()
                        && polynomial.outputs() == problem.samples().outputs(),
                "the polynomial needs the center, the order and the targets of %s",
                problem);
    }

    public Problem problem() {
        return problem;
    }

    /** It has a covariance up to 500 terms, and no errors at all if it only interpolates rows of unknown uncertainty. */
    public Polynomial polynomial() {
        return polynomial;
    }

    /** How the terms of a target were reached, as in "a polynomial of degree 9 on the nearest 27 rows". */
    public String method(int output) {
        return Verdicts.method(sources(output));
    }

    /** The weightiest first. */
    public Seq<Source> sources(int output) {
        return Verdicts.sources(targets.get(output), blends.get(output));
    }

    /** What one of the {@link #sources} says alone, if it has run on every target. */
    public Option<Estimate> by(String estimator) {
        Seq<Seq<Candidate>> own =
                candidates.map(all -> all.filter(one -> one.origin.estimator().equals(estimator)));
        return Option.when(!own.exists(Seq::isEmpty), () -> new Estimate(problem, own));
    }

    /** None if higher orders matter even at the nearest rows. */
    public Option<Extent> extent(int output) {
        return Verdicts.extent(targets.get(output), blends.get(output));
    }

    /** Only with stated uncertainties, and more rows than parameters. */
    public Option<ChiSquared> chiSquared(int output) {
        return Verdicts.chiSquared(targets.get(output), blends.get(output));
    }

    /** The weightiest fit at a point, with all its orders. It holds only among its {@link #fittedRows}. */
    public double fitted(int output, double... point) {
        Require.point(point, polynomial.inputs());
        Units units = targets.get(output).units();
        return units.userTarget(blends.get(output).leader().surface.at(units.scaledPoint(point)), 0);
    }

    /** The rows that the weightiest fit has seen, nearest first. */
    public int[] fittedRows(int output) {
        return IntStream.range(0, blends.get(output).leader().rows())
                .map(targets.get(output)::place)
                .toArray();
    }

    /** What a reader has to know before trusting the polynomial. */
    public Seq<String> warnings() {
        return new Support(problem.samples(), problem.center(), problem.order())
                .shortcomings(targets.forAll(target -> target.slopes() > 0))
                .appendAll(targets.zipWith(blends, Caveats::of).flatMap(each -> each))
                .distinct();
    }

    Seq<Seq<Candidate>> candidates() {
        return candidates;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Estimate that && problem.equals(that.problem) && polynomial.equals(that.polynomial);
    }

    @Override
    public int hashCode() {
        return polynomial.hashCode();
    }

    @Override
    public String toString() {
        return "Estimate(" + polynomial + " from "
                + Vector.tabulate(targets.size(), this::method).distinct().mkString("; ") + ")";
    }
}
