package io.github.nnpt.pipeline.internal.contest;

import io.github.nnpt.pipeline.Context;
import io.github.nnpt.pipeline.Seed;
import io.github.nnpt.pipeline.internal.estimation.Blend;
import io.github.nnpt.pipeline.internal.estimation.Candidate;
import io.github.nnpt.pipeline.internal.estimation.Evidence;
import io.github.nnpt.pipeline.internal.estimation.Origin;
import io.github.nnpt.pipeline.internal.gaussian.GaussianProcess;
import io.github.nnpt.pipeline.internal.marquardt.Committee;
import io.github.nnpt.pipeline.internal.polynomial.Regression;
import io.github.nnpt.pipeline.internal.running.Cancellation;
import io.vavr.collection.Seq;

/** Runs the estimators on one target, the cheap ones first, and leaves out those that cannot win. */
public final class Contest {
    /** With no more inputs than this, a polynomial or a Gaussian process beats wide networks. */
    private static final int FEW_INPUTS = 3;

    /** No model comes closer than these relative errors, so a polynomial that does ends the contest. */
    private static final double BEYOND_WINDOWS = 1e-11, BEYOND_PROCESSES = 1e-7, BEYOND_NETWORKS = 1e-5;

    private Contest() {}

    public static Seq<Candidate> polynomials(Evidence evidence, Context context) {
        Seq<Candidate> global = Regression.global(evidence, () -> Cancellation.check(context.executor()));
        boolean done = global.head().origin.claim() == Origin.Claim.INTERPOLATES
                || new Blend(global).relativeError() < BEYOND_WINDOWS;
        return done ? global : global.appendAll(Regression.local(evidence, context));
    }

    public static Seq<Candidate> all(Evidence evidence, int slot, Seed seed, Context context) {
        Seq<Candidate> candidates = polynomials(evidence, context);
        if (isOpen(candidates, BEYOND_PROCESSES)) {
            candidates = candidates.appendAll(
                    GaussianProcess.fit(evidence, seed, () -> Cancellation.check(context.executor())));
        }
        if (!isOpen(candidates, BEYOND_NETWORKS)) {
            return candidates;
        }
        Candidate leader = new Blend(candidates).leader();
        return candidates.appendAll(
                evidence.inputs() > FEW_INPUTS
                        ? Committee.fit(evidence, slot, seed, context)
                        : Committee.fitNarrowest(evidence, slot, seed, context)
                                .filter(narrow ->
                                        narrow.predictionError(leader.rows()) < leader.predictionError(leader.rows())));
    }

    /** AdamW loses to Levenberg–Marquardt wherever that can run. */
    public static boolean needsEnsembles(Evidence evidence, Seq<Candidate> candidates) {
        return Committee.isTooLarge(evidence) && isOpen(candidates, BEYOND_NETWORKS);
    }

    private static boolean isOpen(Seq<Candidate> candidates, double goal) {
        Blend blend = new Blend(candidates);
        Origin.Claim claim = blend.leader().origin.claim();
        return claim != Origin.Claim.WHOLE_TRUTH && claim != Origin.Claim.INTERPOLATES && blend.relativeError() > goal;
    }
}
