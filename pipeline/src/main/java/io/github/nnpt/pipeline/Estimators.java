package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Failure;
import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.pipeline.internal.contest.Contest;
import io.github.nnpt.pipeline.internal.contest.NewtonSearch;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.gaussian.GaussianProcess;
import io.github.nnpt.pipeline.internal.marquardt.Committee;
import io.github.nnpt.pipeline.internal.polynomial.Regression;
import io.github.nnpt.pipeline.internal.running.Cancellation;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;

/**
 * Stages that learn derivatives from a table. {@link #best} is the one to start with. One that does not suit a problem
 * fails with bad input, so {@link Stage#applicable} and {@link #combine} make a contest of your own.
 */
public final class Estimators {
    private interface Method {
        Seq<Candidate> read(Evidence target, int slot, Seed seed, Context context);
    }

    private Estimators() {}

    /** For each target, the blend of all estimators that can win on it. */
    public static Stage<Problem, Estimate> best() {
        return stage("a fit", Contest::all).then(Estimators::withEnsembles);
    }

    /** They learn all targets at once, and so cannot join the contest of one. */
    private static Either<Failure, Estimate> withEnsembles(Estimate estimate, Context context) {
        Problem problem = estimate.problem();
        boolean needed = problem.evidence(checkpoint(context))
                .zipWith(estimate.candidates(), Contest::needsEnsembles)
                .contains(true);
        return needed
                ? Stage.applicable(Vector.of(Stage.<Problem, Estimate>of(same -> estimate), ensembles()))
                        .then(combine())
                        .apply(problem, context)
                : Either.right(estimate);
    }

    /** The blend of the global and the local polynomials. */
    public static Stage<Problem, Estimate> polynomial() {
        return stage("a polynomial", (target, slot, seed, context) -> Contest.polynomials(target, context));
    }

    /** Least squares on all rows, with the degree chosen by cross-validation. */
    public static Stage<Problem, Estimate> globalPolynomial() {
        return stage("a polynomial", (target, slot, seed, context) -> Regression.global(target, checkpoint(context)));
    }

    /** The same on ever smaller windows about the center, blended by their errors. */
    public static Stage<Problem, Estimate> localPolynomial() {
        return stage("a local polynomial", (target, slot, seed, context) -> Regression.local(target, context));
    }

    /** A Gaussian kernel with a length for each input, on at most the nearest 3,000 rows. It uses no slopes. */
    public static Stage<Problem, Estimate> gaussianProcess() {
        return stage(
                "a Gaussian process",
                (target, slot, seed, context) ->
                        GaussianProcess.fit(target, seed, checkpoint(context)).toVector());
    }

    /** Small networks of rising widths, trained in double precision and read out by the diagrams. */
    public static Stage<Problem, Estimate> levenbergMarquardt() {
        return stage("small networks", (target, slot, seed, context) -> Committee.fit(target, slot, seed, context));
    }

    /** The rounds of {@link Fit#of}. They use neither uncertainties nor slopes. */
    public static Stage<Problem, Estimate> ensembles() {
        return Cancellation.guard((problem, context) -> Fit.of(
                        problem.samples(), problem.center(), problem.order(), problem.seed(), context)
                .map(proxy -> Estimate.of(problem, proxy)));
    }

    /** Blends estimates of one problem by their errors, term by term. Neither their sequence nor their grouping matters. */
    public static Stage<Seq<Estimate>, Estimate> combine() {
        return Stage.of(estimates -> {
            Require.that(!estimates.isEmpty(), "there is no estimate to combine");
            Problem problem = estimates.head().problem();
            Require.that(
                    estimates.forAll(estimate -> estimate.problem().equals(problem)),
                    "only estimates of one problem can be combined");
            return new Estimate(
                    problem,
                    estimates.map(Estimate::candidates).reduceLeft((some, more) -> some.zipWith(more, Seq::appendAll)));
        });
    }

    /** Finds the minimum of the one target near its lowest row, or else a local one, and estimates about that instead of the problem's center. */
    public static Stage<Problem, Extremum> atMinimum(Stage<Problem, Estimate> estimator) {
        return atExtremum(1, estimator);
    }

    public static Stage<Problem, Extremum> atMaximum(Stage<Problem, Estimate> estimator) {
        return atExtremum(-1, estimator);
    }

    private static Stage<Problem, Extremum> atExtremum(int sign, Stage<Problem, Estimate> estimator) {
        return Cancellation.guard((problem, context) -> new NewtonSearch(problem.samples(), sign)
                .run(
                        problem,
                        polynomial(),
                        step -> Stage.<Problem, Problem>of(moved -> moved.atStep(step))
                                .then(estimator),
                        context));
    }

    private static Stage<Problem, Estimate> stage(String what, Method method) {
        return Cancellation.guard((problem, context) -> Either.right(new Estimate(
                problem, problem.evidence(checkpoint(context)).zipWithIndex((target, output) -> {
                    Seq<Candidate> found = method.read(
                                    target, problem.slot(output), problem.seed().split("estimators"), context)
                            .filter(Candidate::isFinite);
                    Require.that(
                            !found.isEmpty(),
                            "%s of %s at order %d do not suit %s",
                            Words.count(target.rows(), "row"),
                            Words.count(target.inputs(), "input"),
                            target.order(),
                            what);
                    return found;
                }))));
    }

    private static Runnable checkpoint(Context context) {
        return () -> Cancellation.check(context.executor());
    }
}
